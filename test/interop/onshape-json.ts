// Writes Onshape's JSON. Lengths are given in millimetres and angles in degrees.
const typed = (typeName, message) => ({ typeName, message });
const metres = (millimetres) => millimetres / 1000;
const radians = (degrees) => (degrees * Math.PI) / 180;

const part = (entityId, geometry, startParam, endParam, more = {}) =>
  typed('BTMSketchCurveSegment', { entityId, geometry, startParam, endParam, ...more });

const round = (x, y, radius) => ({ xCenter: metres(x), yCenter: metres(y), radius: metres(radius), xDir: 1, yDir: 0 });

export const point = (entityId, x, y) => typed('BTMSketchPoint', { entityId, x: metres(x), y: metres(y) });

export function line(id, [x1, y1], [x2, y2], more = {}) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const [dirX, dirY] = length > 0 ? [(x2 - x1) / length, (y2 - y1) / length] : [0, 1];
  return part(
    id,
    typed('BTCurveGeometryLine', { pntX: metres(x1), pntY: metres(y1), dirX, dirY }),
    0,
    metres(length),
    more,
  );
}

export const circle = (entityId, x, y, radius) =>
  typed('BTMSketchCurve', { entityId, geometry: typed('BTCurveGeometryCircle', round(x, y, radius)) });

export const arc = (id, x, y, radius, from, to, clockwise = false) =>
  part(id, typed('BTCurveGeometryCircle', { ...round(x, y, radius), clockwise }), radians(from), radians(to));

export const ellipse = (entityId, x, y, major, minor) =>
  typed('BTMSketchCurve', {
    entityId,
    geometry: typed('BTCurveGeometryEllipse', { ...round(x, y, major), minorRadius: metres(minor) }),
  });

export function spline(id, points, [startX, startY] = [0, 0], [endX, endY] = [0, 0]) {
  const geometry = typed('BTCurveGeometryInterpolatedSpline', {
    interpolationPoints: points.flat().map(metres),
    startDerivativeX: metres(startX),
    startDerivativeY: metres(startY),
    endDerivativeX: metres(endX),
    endDerivativeY: metres(endY),
  });
  return part(id, geometry, 0, 1);
}

export const text = (entityId) => typed('BTMSketchTextEntity', { entityId });

const parameters = (values) =>
  Object.entries(values).map(([parameterId, value]) =>
    /^(length|angle|lengthValue)$/.test(parameterId)
      ? typed('BTMParameterQuantity', { parameterId, expression: value })
      : typed('BTMParameterString', { parameterId, value }),
  );

export const OUTSIDE = { externalSecond: '' };

/** `ids` are what it refers to in the sketch. */
export function constraint(constraintType, ids, options = {}) {
  const references = Object.fromEntries(ids.map((id, index) => [`local${index}`, id]));
  return typed('BTMSketchConstraint', { constraintType, parameters: parameters({ ...references, ...options }) });
}

export const sketch = (entities, constraints, name = 'Sketch 1') =>
  typed('BTMSketch', { featureType: 'newSketch', name, entities, constraints });

export const variable = (name, lengthValue) =>
  typed('BTMFeature', {
    featureType: 'assignVariable',
    parameters: parameters({ variableType: 'LENGTH', name, lengthValue }),
  });

/** A plate of 2 by 1 inches with a hole, at the origin. */
export const plate = sketch(
  [
    line('k7Qx.bottom', [0, 0], [50.8, 0]),
    line('k7Qx.right', [50.8, 0], [50.8, 25.4]),
    line('k7Qx.top', [50.8, 25.4], [0, 25.4]),
    line('k7Qx.left', [0, 25.4], [0, 0]),
    line('9fT2', [0, 0], [50.8, 25.4], { isConstruction: true }),
    circle('3bZ8', 25.4, 12.7, 2.5),
  ],
  [
    constraint('COINCIDENT', ['k7Qx.bottom.end', 'k7Qx.right.start']),
    constraint('COINCIDENT', ['k7Qx.right.end', 'k7Qx.top.start']),
    constraint('COINCIDENT', ['k7Qx.top.end', 'k7Qx.left.start']),
    constraint('COINCIDENT', ['k7Qx.left.end', 'k7Qx.bottom.start']),
    constraint('COINCIDENT', ['9fT2.start', 'k7Qx.bottom.start']),
    constraint('COINCIDENT', ['9fT2.end', 'k7Qx.top.start']),
    constraint('COINCIDENT', ['k7Qx.bottom.start'], OUTSIDE),
    constraint('HORIZONTAL', ['k7Qx.bottom']),
    constraint('PERPENDICULAR', ['k7Qx.bottom', 'k7Qx.left']),
    constraint('PARALLEL', ['k7Qx.left', 'k7Qx.right']),
    constraint('DISTANCE', ['k7Qx.bottom', 'k7Qx.top'], { length: '1.0*inch' }),
    constraint('LENGTH', ['k7Qx.top'], { length: '(1 + 4/4) in' }),
    constraint('MIDPOINT', ['3bZ8.center', '9fT2']),
    constraint('DIAMETER', ['3bZ8'], { length: '5 mm' }),
    constraint('LENGTH', ['9fT2'], { driven: true }),
  ],
  'Plätte',
);
