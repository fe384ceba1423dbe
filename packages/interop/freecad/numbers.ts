// The numbers by which a FreeCAD document names things.

/** Of a constraint. */
export const TYPE = {
  coincident: 1,
  horizontal: 2,
  vertical: 3,
  parallel: 4,
  tangent: 5,
  distance: 6,
  distanceX: 7,
  distanceY: 8,
  angle: 9,
  perpendicular: 10,
  radius: 11,
  equal: 12,
  pointOnObject: 13,
  symmetric: 14,
  alignment: 15,
  refraction: 16,
  block: 17,
  diameter: 18,
  weight: 19,
  group: 20,
  text: 21,
} as const;

/** What a helping element is to its ellipse or spline. */
export const ALIGNMENTS = { majorAxis: 1, minorAxis: 2, firstFocus: 3, secondFocus: 4, pole: 9, knot: 10 } as const;

/** Which point of an element is meant. */
export const POSITION = { whole: 0, start: 1, end: 2, centre: 3 } as const;

/** Ids of elements. The start of the x axis is the origin. */
export const [X_AXIS, Y_AXIS, UNUSED] = [-1, -2, -2000];
