// FreeCAD itself made the sketches, with fixtures/build.py.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { importSketches } from '#interop';
import { examined, freeCadFile } from './imported';

const named = (file, name) =>
  examined(importSketches(file, 'sketches.FCStd').sketches.find((each) => each.name === name));
const sketch = (name) => named(freeCadFile, name);

/** The fixture as another version of FreeCAD would have saved it. */
function edited(change) {
  const xml = strFromU8(unzipSync(freeCadFile)['Document.xml']);
  expect(change(xml)).not.toBe(xml);
  return zipSync({ 'Document.xml': strToU8(change(xml)) });
}

test('names, numbers, guides, reference dimensions and expressions are kept', () => {
  const { text, fileName, measured } = sketch('Plate <Ø12> & co');
  expect(fileName).toBe('Plate-Ø12-co.gcs');
  expect(measured).toEqual([expect.closeTo(Math.hypot(80, 40))]);
  expect(text).toBe(`// Plate <Ø12> & co, imported from sketches.FCStd (FreeCAD).
unit mm
param width = 80

point origin near (0, 0)
point A near (80, 0)
point B near (80, 40)
point C near (0, 40)
point D near (40, 20)

segment line1(origin, A)
segment line2(A, B)
segment line3(B, C)
segment line4(C, origin)
circle circle5(D) near 6
construction segment line6(origin, B)

// The origin, the axes and outside geometry are fixed.
fix(origin) = (0, 0)

horizontal(line1)                  // Constraint5
vertical(line2)                    // Constraint6
horizontal(line3)                  // Constraint7
vertical(line4)                    // Constraint8
dx(origin, A) = width              // Constraint10
length(line2) = width / 2          // Constraint11
midpoint(D, origin, B)             // Constraint14
hole_size: diameter(circle5) = 12  // Constraint15
length(line6) = ?                  // Constraint16
// Switched off: a parallel constraint on line1 and line2 (Constraint17).
`);
});

test.each(['slot', 'blocked', 'angles', 'refraction', 'ellipse'])(
  '"%s", fully constrained in FreeCAD, is fixed',
  (name) => {
    expect(sketch(name)).toMatchObject({ freedoms: 0, faults: [], omitted: [] });
  },
);

test.each([
  ['redundant', 'redundant: parallel(line1, line3) // Constraint12'],
  ['conflict', 'conflict: length(line3) = 70 // Constraint12'],
  ['joined twice', 'redundant: coincident(A, B) // Constraint12'],
])('the fault in "%s" is found, with the number that FreeCAD shows', (name, fault) => {
  expect(sketch(name).faults).toEqual([fault]);
});

test('a B-spline of one cubic piece is a Bézier curve', () => {
  const { code, omitted } = sketch('bezier');
  expect(code).toEqual(expect.arrayContaining(['bezier bezier1(A, B, C, D)', 'tangent(bezier1, line2)']));
  expect(omitted).toEqual([]);
});

test('splines and elliptical arcs come over whole, and other conics are counted', () => {
  const { omitted, lines, faults } = sketch('other curves');
  expect(omitted.map(({ what }) => what)).toEqual(['arc of a parabola', 'arc of a hyperbola']);
  expect(lines).toContain('tangent(spline1, line5) // Constraint1');
  expect(faults).toEqual([]);
});

test('what is tied to outside geometry that is not stored is pinned', () => {
  const { code, freedoms, pinned } = sketch('tied');
  expect(code.slice(-3)).toEqual(['fix(A) = (80, 0)', 'horizontal(line1)', 'vertical(line2)']);
  expect([freedoms, pinned]).toEqual([1, 3]);
});

test('outside geometry that is stored, as since FreeCAD 1.0, is fixed and used', () => {
  const edges = [
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [80, 0, 80, 40],
  ].map(
    ([x1, y1, x2, y2]) => `<Geometry><LineSegment StartX="${x1}" StartY="${y1}" EndX="${x2}" EndY="${y2}"/></Geometry>`,
  );
  const property = `<Property name="ExternalGeo"><GeometryList>${edges.join('')}</GeometryList></Property>`;
  const file = edited((xml) => xml.replaceAll('<Property name="Geometry"', `${property}$&`));
  const { code, freedoms, pinned } = named(file, 'tied');
  expect(code).toEqual(expect.arrayContaining(['fix(outside2) = (80, 40)', 'parallel(line2, outsideSegment)']));
  expect([freedoms, pinned]).toEqual([1, 0]);
});

test('a type of constraint from a later FreeCAD is counted', () => {
  const file = edited((xml) => xml.replaceAll('Type="4"', 'Type="77"'));
  expect(named(file, 'redundant')).toMatchObject({
    faults: [],
    omitted: [{ what: 'constraint of type 77', count: 1 }],
  });
});
