import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curvePointAt } from '#basics/nurbs';
import { Engine } from '#core';
import { ImportError, importSketches } from '#interop';
import { readDocument } from '#language';
import { analyze, complete, render } from '../../packages/library';
import { arc, block, circle, dxf, insert, line, MIRRORED, polyline, record, roundedPanel, spline } from './dxf-text';
import { bytesOf, importOne } from './imported';

/** Each curve with the positions of its points in place of their names, to four decimals. */
function curvesOf({ text }) {
  const { entities } = readDocument(text).sketch;
  const short = (value) => Number(value.toFixed(4)) + 0;
  const at = (name) =>
    entities
      .find((each) => each.name === name)
      .near.points[0].map(short)
      .join(' ');
  return entities
    .filter(({ kind }) => kind !== 'point')
    .map(({ kind, through, near, construction }) =>
      [
        ...(construction ? ['guide'] : []),
        kind,
        through.map(at).join(', '),
        ...(near ? [`r${short(near.radius)}`] : []),
      ].join(' '),
    );
}

const imported = (entities, options) => importOne(dxf(entities, options), 'part.dxf');
const curves = (entities, options) => curvesOf(imported(entities, options));
const pointCount = ({ code }) => code.filter((each) => each.startsWith('point')).length;
const ellipse = (ratio, from, to, ...more) =>
  record('ELLIPSE', 10, 1, 20, 2, 11, 10, 21, 0, 40, ratio, 41, from, 42, to, ...more);

/** Positions along the free-form curves of a sketch. */
function samplesOf({ text }) {
  const { entities } = new Engine().study(readDocument(text).sketch).analysis;
  return entities.flatMap(({ shape: { spline } }) =>
    spline ? [0, 0.2, 0.5, 0.8, 1].map((t) => curvePointAt(spline, t).at) : [],
  );
}

describe('entities', () => {
  test('loose lines and arcs come out as one chain, in order, with shared ends', () => {
    const sketch = imported([
      line([0, 0], [10, 0]),
      line([0, 4], [10, 4]),
      arc([10, 2], 2, 270, 90),
      line([0, 0], [0, 4]),
    ]);
    expect(sketch.code.slice(1)).toEqual([
      ...['A near (0, 0)', 'B near (10, 0)', 'C near (10, 4)', 'D near (0, 4)', 'E near (10, 2)'].map(
        (each) => `point ${each}`,
      ),
      ...['segment line1(A, B)', 'arc arc1(E, B, C)', 'segment line2(C, D)', 'segment line3(D, A)'],
    ]);
    expect(sketch).toMatchObject({ faults: [], omitted: [], mended: [], approximated: [] });
  });

  test('a bulge turns left if it is positive, and may be more than half a turn', () => {
    expect(
      curves([
        polyline([
          [0, 0, 1],
          [4, 0, -2],
        ]),
      ]),
    ).toEqual(['arc 2 0, 0 0, 4 0', 'arc 2 -1.5, 0 0, 4 0']);
  });

  test('an old polyline has its vertices after it, even with no SEQEND', () => {
    const vertices = [
      record('VERTEX', 10, 0, 20, 0, 42, 1),
      record('VERTEX', 10, 4, 20, 0),
      record('VERTEX', 10, 9, 20, 9, 70, 16),
    ];
    expect(curves([record('POLYLINE', 70, 1), ...vertices, circle([9, 9], 0.5)])).toEqual([
      'arc 2 0, 0 0, 4 0',
      'segment 4 0, 0 0',
      'circle 9 9 r0.5',
    ]);
  });

  test('a normal of −z mirrors circles, arcs and polylines, but not lines', () => {
    expect(curves([circle([5, 1], 2, ...MIRRORED)])).toEqual(['circle -5 1 r2']);
    expect(curves([arc([5, 1], 2, 0, 90, ...MIRRORED)])).toEqual(['arc -5 1, -5 3, -7 1']);
    expect(
      curves([
        polyline(
          [
            [1, 0, 1],
            [5, 0],
          ],
          ...MIRRORED,
        ),
      ]),
    ).toEqual(['arc -3 0, -5 0, -1 0', 'segment -1 0, -5 0']);
    expect(curves([line([5, 1], [6, 2], ...MIRRORED)])).toEqual(['segment 5 1, 6 2']);
  });

  test('a whole ellipse stays one, and a round one is a circle', () => {
    expect(curves([ellipse(0.5, 0, 6.283185)])).toEqual(['ellipse 1 2, 11 2 r5']);
    expect(curves([ellipse(1, 0, Math.PI / 2, ...MIRRORED)])).toEqual(['arc 1 2, 1 -8, 11 2']);
  });

  test('an elliptical arc stays one, and runs counter-clockwise', () => {
    expect(curves([ellipse(0.5, 0, Math.PI / 2)])).toEqual(['elliptical_arc 1 2, 11 2, 11 2, 1 7 r5']);
    expect(curves([ellipse(0.5, 0, Math.PI / 2, ...MIRRORED)])).toEqual(['elliptical_arc 1 2, 11 2, 1 -3, 11 2 r5']);
  });

  test.each([
    'spline s(A, B, C, D, E, degree = 2, knots = (0, 1, 4, 5), weights = (1, 2, 1, 3, 1))',
    'spline s(A, B, C, D, E, closed)',
    'curve s(A, B, C, D, E)',
    'curve s(A, B, C, D, E, closed)',
    'point O near (0, 0), V near (0, 4), P near (8, 2.4), Q near (-6, -3.2)\nelliptical_arc s(O, V, P, Q) near 10',
  ])('%s comes back from a DXF as it was', (line) => {
    const text = `point A near (0, 0), B near (1, 7), C near (6, 9), D near (12, 5), E near (9, -2)\n${line}`;
    const back = importOne(render(text, { format: 'dxf' }), 'part.dxf');
    expect(back.approximated).toEqual([]);
    expect(samplesOf(back)).toEqual(samplesOf({ text }).map((at) => at.map((value) => expect.closeTo(value, 5))));
  });

  test('a cubic spline stays whole', () => {
    const sketch = imported([
      spline(
        3,
        [0, 0, 0, 0, 1, 2, 2, 2, 2],
        [
          [0, 0],
          [0, 4],
          [4, 8],
          [8, 4],
          [8, 0],
        ],
      ),
    ]);
    expect(curvesOf(sketch)).toEqual(['spline 0 0, 0 4, 4 8, 8 4, 8 0']);
    expect(sketch.approximated).toEqual([]);
  });

  test('a spline that is an arc or a segment becomes one', () => {
    expect(
      curves([
        spline(
          2,
          [0, 0, 0, 1, 1, 1],
          [
            [3, 0],
            [3, 3],
            [0, 3],
          ],
          [1, Math.SQRT1_2, 1],
        ),
      ]),
    ).toEqual(['arc 0 0, 3 0, 0 3']);
    expect(
      curves([
        spline(
          3,
          [0, 0, 0, 0, 1, 1, 1, 1],
          [
            [0, 0],
            [0, 0],
            [6, 3],
            [6, 3],
          ],
        ),
      ]),
    ).toEqual(['segment 0 0, 6 3']);
  });

  test('a spline of a higher degree keeps it', () => {
    const quartic = spline(
      4,
      [0, 0, 0, 0, 0, 1, 1, 1, 1, 1],
      [
        [0, 0],
        [2.5, 0],
        [5, 0],
        [7.5, 0],
        [10, 10],
      ],
    );
    const sketch = imported([quartic]);
    expect(sketch.approximated).toEqual([]);
    expect(samplesOf(sketch)[2]).toEqual([5, 0.625]);
  });

  test('a spline that has only points to go through does so', () => {
    const through = record('SPLINE', 71, 3, 11, 0, 21, 0, 11, 3, 21, 4, 11, 6, 21, 0);
    expect(curves([through])).toEqual(['spline 0 0, 1 2, 3 6, 5 2, 6 0']);
  });
});

describe('blocks', () => {
  const blocks = [
    block('Hook', [1, 0], arc([1, 0], 2, 0, 90)),
    block('Outer', [0, 0], insert('HOOK', [10, 0], 50, 90)),
  ];

  test('are scaled about their base point, turned and nested, whatever the case of their names', () => {
    expect(curves([insert('hook', [5, 5], 41, 2, 42, 2, 50, 90)], { blocks })).toEqual(['arc 5 5, 5 9, 1 5']);
    expect(curves([insert('Outer', [0, 1], 50, 180)], { blocks })).toEqual(['arc -10 1, -10 -1, -8 1']);
  });

  test('are mirrored by a scale below zero, or by their normal', () => {
    expect(curves([insert('Hook', [5, 0], 41, -1)], { blocks })).toEqual(['arc 5 0, 5 2, 3 0']);
    expect(curves([insert('Hook', [5, 0], ...MIRRORED)], { blocks })).toEqual(['arc -5 0, -5 2, -7 0']);
  });

  test('stretch a circle to an ellipse, and step in turned rows that are not scaled', () => {
    const dot = { blocks: [block('Dot', [0, 0], circle([0, 0], 1))] };
    expect(curves([insert('Dot', [0, 0], 41, 3)], dot)).toEqual(['ellipse 0 0, 3 0 r1']);
    const array = insert('Dot', [0, 0], 41, 2, 42, 2, 50, 90, 70, 2, 44, 10);
    expect(curves([array], dot)).toEqual(['circle 0 0 r2', 'circle 0 10 r2']);
  });
});

describe('units', () => {
  test.each([
    [1, 'unit in', 2],
    [6, 'unit m', 2],
    [9, 'unit in', 0.002],
    [14, 'unit cm', 20],
  ])('code %i gives `%s`', (unit, setting, radius) => {
    const sketch = imported([circle([0, 0], 2)], { unit });
    expect([sketch.code[0], ...curvesOf(sketch)]).toEqual([setting, `circle 0 0 r${radius}`]);
  });

  test('a drawing that names none says so', () => {
    expect(imported([circle([0, 0], 2)], { unit: 0 }).text).toMatch(/names no unit.*\nunit mm/);
  });
});

describe('mending', () => {
  const sides = [line([0, 0], [100, 0]), line([100, 0], [100, 50]), line([100, 50], [0, 50]), line([0, 50], [0, 0])];
  const rectangle = curves(sides);

  test('lines that just miss are joined where they cross', () => {
    const sketch = imported([line([0, 0], [99.97, 0]), line([100, -0.02], [100, 50]), ...sides.slice(2)]);
    expect(curvesOf(sketch)).toEqual(rectangle);
    expect(sketch.mended).toEqual([{ what: 'gap that parted two ends', count: 1 }]);
    expect(sketch.text).toContain('// Mended: 1 gap that parted two ends.');
  });

  test('a line that just misses an arc goes to it, and two arcs stay round', () => {
    expect(curves([line([-50, 0], [-0.02, 0]), arc([0, 5], 5, 270, 90)])).toEqual([
      'segment -50 0, 0 0',
      'arc 0 5, 0 0, 0 10',
    ]);
    expect(pointCount(imported([arc([0, 0], 50, 0, 90), arc([0, 100.02], 50, 270, 0)]))).toBe(5);
  });

  test('a gap that could be meant stays, and so does a tiny side', () => {
    expect(imported([line([0, 0], [99.5, 0]), ...sides.slice(1)]).mended).toEqual([]);
    expect(
      curves([
        polyline([
          [0, 0],
          [100, 0],
          [100, 0.02],
          [0, 50],
        ]),
      ]),
    ).toHaveLength(4);
  });

  test('what is drawn twice, backwards, a hair off or in overlapping parts is there once', () => {
    const again = [line([100, 0], [0, 0]), line([100.01, 0], [100.01, 50]), line([20, 50], [60, 50])];
    const sketch = imported([
      ...sides.slice(0, 3),
      line([0, 50], [0, 20]),
      line([0, 30], [0, 0]),
      ...again,
      circle([9, 9], 2),
      circle([9, 9], 2),
    ]);
    expect(curvesOf(sketch)).toEqual([...rectangle, 'circle 9 9 r2']);
    expect(sketch.mended).toEqual([{ what: 'doubled curve', count: 5 }]);
  });
});

describe('mending doubled curves', () => {
  const box = (x, y, width, height) =>
    polyline([
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ]);
  const plate = box(0, 0, 200, 100);
  const kerf = polyline([
    [0, 0],
    [100, 0],
    [100, 30],
    [100.09, 30],
    [100.09, 0],
    [200, 0],
    [200, 100],
    [0, 100],
  ]);
  const doubled = (count) => [{ what: 'doubled curve', count }];

  test.each([
    ['a narrow slit', [plate, box(20, 20, 50, 0.08)], 8],
    ['a kerf', [kerf], 8],
    ['parts a hair apart', [plate, box(200.05, 0, 50, 100)], 8],
    ['a part that lies against a longer side', [plate, box(200, 20, 50, 30)], 8],
    ['parts whose sides overlap in part', [plate, box(200, 60, 50, 80)], 8],
    ['a line that runs along a side and past its corner', [plate, line([150, 0], [250, 0])], 5],
    ['a sector on a circle', [circle([0, 0], 9), arc([0, 0], 9, 0, 90), line([0, 9], [0, 0]), line([0, 0], [9, 0])], 4],
  ])('does not open %s', (_, entities, count) => {
    const sketch = imported(entities);
    expect([curvesOf(sketch).length, sketch.mended]).toEqual([count, []]);
  });

  test.each([
    ['a stray that comes before its contour', [line([0, 0.01], [200, 0.01]), plate], [plate], 1],
    ['a stray that overshoots a corner by a hair', [plate, line([50, 0], [200.01, 0])], [plate], 1],
    ['a whole contour a hair off', [plate, box(0.01, 0.01, 200, 100)], [plate], 4],
    ['a slit that is drawn twice', [kerf, kerf], [kerf], 8],
    ['an arc on a fillet', [...roundedPanel, arc([55, 35], 5, 20, 70)], roundedPanel, 1],
    [
      'a circle again as two halves',
      [circle([1, 2], 6), arc([1, 2], 6, 0, 180), arc([1, 2], 6, 180, 0)],
      [circle([1, 2], 6)],
      2,
    ],
    [
      'arcs that overlap on the left',
      [arc([0, 0], 6, 90, 200), arc([0, 0], 6, 190, 270)],
      [arc([0, 0], 6, 90, 270)],
      1,
    ],
    [
      'arcs that overlap on the right',
      [arc([0, 0], 6, 350, 90), arc([0, 0], 6, 270, 10)],
      [arc([0, 0], 6, 270, 90)],
      1,
    ],
    ['arcs that overlap all the way round', [arc([0, 0], 6, 0, 200), arc([0, 0], 6, 180, 20)], [circle([0, 0], 6)], 1],
  ])('drops %s', (_, entities, clean, count) => {
    const sketch = imported(entities);
    expect([curvesOf(sketch), sketch.mended]).toEqual([curves(clean), doubled(count)]);
  });
});

test('a frozen layer hides an insert, and one that is off hides only its entities on layer 0', () => {
  const tables = [record('LAYER', 2, 'Off', 62, -7), record('LAYER', 2, 'Frozen', 70, 1)];
  const blocks = [
    block('Inner', [0, 0], circle([0, 0], 1), circle([0, 0], 2, 8, 'Cut')),
    block('Outer', [0, 0], insert('Inner', [0, 0])),
  ];
  const inserts = [insert('Outer', [10, 0], 8, 'Off'), insert('Outer', [20, 0], 8, 'Frozen')];
  expect(curves(inserts, { tables, blocks })).toEqual(['circle 10 0 r2']);
});

test('a ring of elliptical arcs is an ellipse', () => {
  const halves = [ellipse(0.5, 0, Math.PI), ellipse(0.5, Math.PI, 2 * Math.PI)];
  expect(curves(halves)).toEqual(curves([ellipse(0.5, 0, 2 * Math.PI)]));
  expect(curves([halves[0], ellipse(0.3, Math.PI, 2 * Math.PI)])).toHaveLength(2);
});

describe('arcs that close a ring', () => {
  const halves = polyline([
    [0, 0, 1],
    [10, 0, 1],
  ]);
  const quarters = [0, 90, 180, 270].map((from) => arc([30, 0], 4, from, from + 90));
  const warningsOf = ({ text }) => analyze(text).diagnostics.filter(({ severity }) => severity !== 'info');

  test('are a circle', () => {
    const sketch = imported([halves, ...quarters]);
    expect(curvesOf(sketch)).toEqual(['circle 5 0 r5', 'circle 30 0 r4']);
    expect(sketch.mended).toEqual([{ what: 'circle that came as arcs', count: 2 }]);
  });

  test('stay arcs where something else ends on them, and none is redundant', () => {
    const sketch = imported([halves, line([10, 0], [26, 0]), ...quarters]);
    expect(curvesOf(sketch).filter((curve) => curve.startsWith('arc'))).toHaveLength(6);
    expect(warningsOf(sketch)).toEqual([]);
    expect(complete(sketch.text, { fixed: true })).toMatchObject({ status: 'fixed', diagnostics: [] });
  });

  test('are not one circle if their centres differ', () => {
    const lens = polyline([
      [0, 0, 0.5],
      [10, 0, 0.5],
    ]);
    expect(curvesOf(imported([lens])).map((curve) => curve.split(' ')[0])).toEqual(['arc', 'arc']);
  });
});

test('dashed lines are guides, and what is left out is counted', () => {
  const tables = [
    record('LTYPE', 2, 'Chain', 49, 5, 49, -1),
    record('LAYER', 2, 'Axes', 6, 'CHAIN'),
    record('LAYER', 2, 'Off', 62, -7),
  ];
  const others = [
    record('MTEXT', 1, 'a\\P// b'),
    record('TEXT'),
    record('HATCH'),
    record('WIDGET'),
    insert('Elsewhere', [0, 0]),
  ];
  const unseen = [circle([0, 0], 1, 8, 'off'), circle([0, 0], 2, 67, 1), line([1, 1], [1, 1])];
  const sketch = imported([line([0, 0], [9, 0], 8, 'axes'), circle([0, 0], 3), ...others, ...unseen], { tables });
  expect(curvesOf(sketch)).toEqual(['circle 0 0 r3', 'guide segment 0 0, 9 0']);
  expect(sketch.lines[1]).toBe(
    '// Not carried over: 2 texts, 1 hatched area, 1 object of type WIDGET, 1 insert of a block from elsewhere, 1 hidden object, 1 object that belongs to a paper layout and 1 curve of no size.',
  );
});

describe('a part', () => {
  const partOf = (text) => importSketches(bytesOf(text), 'panel.dxf', { complete: true }).sketches[0];
  const valuesOf = ({ text }) => [...text.matchAll(/= ([\d.]+)$/gm)].map(([, value]) => Number(value));

  test('can be widened, and keeps its middle and its margins', () => {
    const part = partOf(dxf(roundedPanel));
    expect(valuesOf(part)).toEqual([120, 80, 5, 4, 8]);
    const { status, diagnostics, entities } = analyze(part.text.replace('= 120', '= 144'));
    expect([status, diagnostics]).toEqual(['fixed', []]);
    const centres = entities.filter(({ kind }) => kind === 'circle').map(({ points: [[x]] }) => Number(x.toFixed(6)));
    expect(centres).toEqual([-64, -64, 64, 64]);
  });

  test('is found even if its numbers were cut off at three decimals', () => {
    const at = (degrees) => [Math.cos, Math.sin].map((part) => (35 * part((degrees * Math.PI) / 180)).toFixed(3));
    const part = partOf(dxf([circle([0, 0], 50), ...[0, 72, 144, 216, 288].map((degrees) => circle(at(degrees), 3))]));
    expect(valuesOf(part)).toEqual([100, 6, 70]);
  });
});

describe('files', () => {
  const text = dxf(roundedPanel);
  const plain = importOne(text).text;

  test.each([
    ['Windows line ends and padded codes', text.replace(/(.*)\n(.*)\n/g, '  $1\r\n$2 \r\n')],
    ['old Mac line ends', text.replaceAll('\n', '\r')],
    ['a byte-order mark, a blank line and a comment first', `\ufeff\n999\nmade by hand\n${text}`],
    ['no EOF', text.replace('0\nEOF\n', '')],
    ['decimal commas', text.replaceAll('.', ',')],
    ['UTF-16', Buffer.from(text, 'utf16le')],
  ])('with %s read the same', (_, variant) => expect(importOne(variant).text).toBe(plain));

  const nested = Array.from({ length: 30 }, (_, i) =>
    block(`B${i}`, [0, 0], insert(`B${i + 1}`, [0, 0]), insert(`B${i + 1}`, [1, 0])),
  );
  test.each([
    [text.slice(0, 400), 'it ends in the middle of its ENTITIES section.'],
    [text.replace('\n-55\n', '\nwide\n'), 'line 34 should be a number, but is "wide".'],
    [text.replace('\n-55\n', '\n'), 'should be a group code'],
    [dxf([record('CIRCLE', 10, 0, 20, 0)]), 'group 40 of the CIRCLE on line 28 is missing'],
    [
      dxf([
        spline(
          3,
          [0, 1],
          [
            [0, 0],
            [1, 1],
          ],
        ),
      ]),
      'the SPLINE on line 28 has 2 control points and 2 knots',
    ],
    [dxf([insert('A', [0, 0])], { blocks: [block('A', [0, 0], insert('A', [1, 0]))] }), 'its block "A" holds itself'],
    [dxf([insert('B0', [0, 0])], { blocks: nested }), 'more than 100,000 curves.'],
    [dxf([insert('A', [0, 0], 70, 30000, 71, 30000)], { blocks: [block('A', [0, 0])] }), 'more than 100,000 curves.'],
    [dxf([record('TEXT')]), 'there are no lines, curves or points in it, only 1 text.'],
    ['AutoCAD Binary DXF\r\n\x1a\0', 'it is a binary DXF.'],
    ['AC1032\0\0', 'it is a DWG.'],
    ['<html>', 'it is damaged or no DXF'],
  ])('bad case %# gets a message that names the cause', (content, message) => {
    const attempt = () => importSketches(bytesOf(content), 'a.dxf');
    expect(attempt).toThrow(ImportError);
    expect(attempt).toThrow(message);
  });

  test('with any few lines changed give a sketch that reads, or a message', () => {
    const blocks = [block('Hook', [1, 0], arc([1, 0], 2, 0, 90))];
    const entities = [
      ...roundedPanel,
      ellipse(0.5, 0, 2),
      insert('Hook', [3, 3], 41, 2),
      spline(
        2,
        [0, 0, 0, 1, 1, 1],
        [
          [3, 0],
          [3, 3],
          [0, 3],
        ],
        [1, 2, 1],
      ),
    ];
    const lines = dxf(entities, { blocks }).split('\n');
    const change = fc.tuple(
      fc.nat(lines.length - 1),
      fc.constantFrom('', '0', '-1', '1e14', '1e-30', '10', '42', '230', 'ENDSEC', 'BLOCK', 'POLYLINE'),
    );
    const holds = (changes) => {
      const changed = changes.reduce((all, [place, value]) => all.with(place, value), lines).join('\n');
      try {
        expect(readDocument(importSketches(bytesOf(changed), 'a.dxf').sketches[0].text).problems).toEqual([]);
      } catch (error) {
        if (!(error instanceof ImportError)) throw error;
      }
    };
    fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), holds), { seed: 1, numRuns: 400 });
  });
});
