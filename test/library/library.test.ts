import { describe, expect, test } from 'vitest';
import * as library from '../../packages/library';
import { buildCommand } from '../cli/command';

const { analyze, Cancelled, complete, ImportError, importSketches, outlines, ranges, render, Session, solveAll } =
  library;
const { gcs, json } = await buildCommand();

const BAR = 'param w = 4\npoint A near (0, 0), B near (4, 0)\nfix(A)\nhorizontal(A, B)\ndistance(A, B) = w\n';

test('a text gives plain data', () => {
  const report = analyze(`\ufeff${BAR}`);
  expect(report).toMatchObject({
    status: 'fixed',
    entities: [{ at: [0, 0] }, { name: 'B', at: [4, 0] }],
    diagnostics: [],
  });
  expect(JSON.parse(JSON.stringify(report))).toStrictEqual(report);
});

test('parameters can be set to numbers and to expressions', () => {
  expect(analyze(BAR, { set: { w: 7.5 } }).entities[1].at).toEqual([7.5, 0]);
  expect(analyze(BAR, { set: { w: '1/2 in' } }).entities[1].at).toEqual([12.7, 0]);
});

test('a fault in the text is a diagnostic, and a fault in the call is thrown', () => {
  expect(analyze(`${BAR}fix(b)`).diagnostics).toEqual([
    { line: 6, column: 5, severity: 'error', code: 'unknown-name', message: 'There is no `b`. Did you mean `B`?' },
  ]);
  expect(() => analyze(BAR, { set: { W: 1 } })).toThrow(new RangeError('There is no parameter `W`. Did you mean `w`?'));
  expect(() => analyze(BAR, { set: { w: NaN } })).toThrow(RangeError);
  expect(() => analyze(Buffer.from(BAR))).toThrow(TypeError);
});

const HINGE = 'point A near (0, 0), B near (4, 0), C near (4, 3)\nfix(A, B)\ndistance(B, C) = 3\n';
const PLATE = 'point O near (0, 0)\nfix(O)\nrectangle plate(O, 60, 40)\nhole bore(O, 30), pin(O, 10)\n';

test('it exports these and no more', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'Cancelled ImportError Session analyze complete importSketches outlines ranges render solveAll',
  );
});

test('each call gives what the command does', () => {
  const ofCommand = (args, text) => (({ file, ...answer }) => answer)(json([...args, '-'], text));
  expect(complete(HINGE, { fixed: true })).toEqual(ofCommand(['complete', '--fixed'], HINGE));
  expect(ranges(HINGE)).toEqual(ofCommand(['range'], HINGE));
  expect(solveAll(BAR)).toEqual(ofCommand(['solve', '--all'], BAR));
  expect(render(PLATE, { format: 'dxf', cut: true })).toBe(
    gcs(['render', '-', '--format', 'dxf', '--cut'], { input: PLATE }).stdout,
  );
  expect(() => render(PLATE, { format: 'png' })).toThrow(RangeError);
});

test('a drawing goes out and comes in again', () => {
  const dxf = new TextEncoder().encode(render(PLATE, { format: 'dxf', cut: true }));
  const { program, sketches } = importSketches(dxf, 'plate.dxf', { complete: true });
  expect([program, analyze(sketches[0].text).status]).toEqual(['DXF', 'fixed']);
  expect(() => importSketches(new Uint8Array(9))).toThrow(ImportError);
});

test('outlines know their holes and islands, and have the material on their left', () => {
  const { contours, warnings } = outlines(PLATE, { tolerance: 1e-4 });
  const signedArea = ({ points }) =>
    points.reduce((sum, [x, y], i) => sum + (points.at(i - 1)[0] * y - points.at(i - 1)[1] * x) / 2, 0);
  const areas = [2400, -225 * Math.PI, 25 * Math.PI];
  expect(warnings).toEqual([]);
  expect(contours).toMatchObject([
    { hole: false, inside: null },
    { hole: true, inside: 0 },
    { hole: false, inside: 1 },
  ]);
  expect(contours.map(({ area }) => area)).toEqual(areas.map((area) => expect.closeTo(Math.abs(area), 6)));
  expect(contours.map(signedArea)).toEqual(areas.map((area) => expect.closeTo(area, 1)));
  expect(contours[1].edges.map(({ arc }) => arc.sweep)).toEqual([-180, -180]);
  expect(outlines(`${HINGE}path p(A, B, C)`)).toMatchObject({ contours: [], warnings: [{ line: 4 }, { line: 4 }] });
});

describe('a session', () => {
  test('answers as a new one would, and reads its used files again', () => {
    let length = 2;
    const readFile = (path) =>
      path === 'parts/arm.gcs' ? `shape arm(P: point) {\npoint Q near P + (1, 0)\ndx(P, Q) = ${length}\n}` : undefined;
    const text = `use "parts/arm.gcs"\n${BAR}arm a(B)\n`;
    const session = new Session(text, { readFile });
    expect(session.analyze().entities[2].at).toEqual([6, 0]);
    length = 3;
    expect(session.update(text).entities[2].at).toEqual([7, 0]);
    expect(session.update(text, { set: { w: 1 } })).toEqual(analyze(text, { readFile, set: { w: 1 } }));
    expect(session.update('use "other.gcs"\nparam w = 2').diagnostics[0].message).toContain('no such file');
  });

  test('can be cancelled, and goes on afterwards', () => {
    let isCancelled = true;
    const session = new Session(HINGE, { cancelled: () => isCancelled });
    expect(() => session.analyze()).toThrow(Cancelled);
    isCancelled = false;
    expect(session.analyze()).toEqual(analyze(HINGE));
    isCancelled = true;
    expect(() => session.complete()).toThrow(Cancelled);
    expect(() => session.ranges()).toThrow(Cancelled);
  });

  test('is left as it was by an update that is refused or cancelled', () => {
    let [isCancelled, part] = [false, 'shape pin(P: point) {\n  fix(P) = (1, 2)\n}'];
    const text = `use "pin.gcs"\n${BAR}point Q\npin p(Q)\n`;
    const session = new Session(text, { set: { w: 7 }, cancelled: () => isCancelled, readFile: () => part });
    const before = session.analyze();
    expect(before.diagnostics).toEqual([]);
    part = part.replace('(1, 2)', '(3, 4)');
    const leavesNoTrace = (call, error) => {
      expect(call).toThrow(error);
      isCancelled = false;
      expect([session.text, session.analyze()]).toEqual([text, before]);
    };
    leavesNoTrace(() => session.update(BAR, { set: { zz: 1 } }), RangeError);
    leavesNoTrace(() => session.update('point A'), RangeError);
    leavesNoTrace(() => session.update(5), TypeError);
    for (const set of [undefined, { w: 9 }]) {
      isCancelled = true;
      leavesNoTrace(() => session.update(`${BAR}point C\ndistance(B, C) = 2`, { set }), Cancelled);
    }
    expect(session.update(text).entities.map(({ at }) => at)).toEqual([
      [0, 0],
      [7, 0],
      [3, 4],
    ]);
  });

  test('drags a point all the way, and writes it down only at the end', () => {
    const session = new Session(HINGE);
    const drag = session.drag('C');
    expect(drag.to([-10, 0]).C).toEqual([expect.closeTo(1, 4), expect.closeTo(0, 3)]);
    expect(session.text).toBe(HINGE);
    expect(drag.finish().entities[2].at[0]).toBeCloseTo(1, 3);
    expect(() => drag.finish()).toThrow('has changed');
    expect(() => session.drag('Z')).toThrow(RangeError);
    expect(() => session.drag('C').to([1])).toThrow(RangeError);
  });

  function dragged(text, point, to) {
    const session = new Session(text);
    const drag = session.drag(point);
    drag.to(to);
    expect(drag.finish().diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
    return session.text;
  }

  test('a slot that is dragged through itself is a slot again', () => {
    const slot = 'point P near (0, 0), Q near (30, 0)\nslot s(P, Q, 10)\nfix(P)\nhorizontal(P, Q)';
    expect(dragged(slot, 'Q', [-30, 0])).toBe(slot.replace('(30, 0)', '(-30, 0)'));
  });

  test('the offset of an open path keeps its side when a drag changes which leg is longer', () => {
    const zed =
      'point A near (0, 0), B near (20, 0), C near (20, 20), D near (50, 20)\npath p(A, B, C, D)\nfix(A, B, C)\noffset k(p, 1)';
    const startOf = (text) => analyze(text).entities.find(({ name }) => name === 'k.corner[1]').at;
    expect(startOf(dragged(zed, 'D', [35, 20]))).toEqual(startOf(zed).map((each) => expect.closeTo(each)));
  });

  test('a circle that is dragged to nothing keeps a radius', () => {
    const pair =
      'point O near (0, 0), P near (15, 0)\ncircle c(O) near 10, e(P) near 5\nfix(O)\nradius(c) = 10\ntangent(c, e)';
    expect(dragged(pair, 'P', [5, 1])).toContain('e(P) near 0.001');
  });
});
