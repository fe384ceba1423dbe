import { point3d, type DxfWriter, SplineFlags, type vec3_t } from '@tarikjabiri/dxf';
import { clamped, type Nurbs, parametersOfArc } from '#basics/nurbs';
import { roundOf, semiAxes } from '../figure/curves';
import type { DrawnEntity } from '../figure/figure';
import { patchOf } from '../figure/planes';
import { advance, DEGREE, norm, towards, TURN, withinTurn, type Vector } from '../vector';

export const vertex = ([x, y, z = 0]: Vector): vec3_t => point3d(x, y, z);

export function addEntity(dxf: DxfWriter, entity: DrawnEntity, sketchSize: number): void {
  const points = entity.shape.points.map(vertex);
  const [first, second] = points;
  switch (entity.kind) {
    case 'point':
      dxf.addPoint(first.x, first.y, first.z);
      return;
    case 'segment':
      dxf.addLine(first, second);
      return;
    case 'line': {
      const [from, to] = entity.shape.points;
      const past = (end: Vector, other: Vector): vec3_t => vertex(advance(end, towards(other, end), sketchSize / 4));
      dxf.addLine(past(from, to), past(to, from));
      return;
    }
    case 'circle':
      dxf.addCircle(first, roundOf(entity).radius);
      return;
    case 'arc': {
      const { radius, start, sweep } = roundOf(entity);
      if (sweep === TURN) dxf.addCircle(first, radius);
      else dxf.addArc(first, radius, withinTurn(start) / DEGREE, withinTurn(start + sweep) / DEGREE);
      return;
    }
    case 'ellipse':
    case 'elliptical_arc': {
      // The format wants the longer axis first.
      const [major, minor] = semiAxes(entity.shape).sort((a, b) => norm(b) - norm(a));
      const [centre, , start, end] = entity.shape.points;
      const [from, to] = start
        ? parametersOfArc({ centre, axis: major, radius: norm(minor) }, start, end).map(withinTurn)
        : [0, TURN];
      dxf.addEllipse(first, vertex(major), norm(minor) / norm(major), from, to || TURN);
      return;
    }
    case 'plane': {
      const corners = patchOf(entity, sketchSize).map((corner) => ({ point: vertex(corner) }));
      dxf.addPolyline3D([...corners, corners[0]]);
      return;
    }
    case 'sphere':
      addGreatCircles(dxf, entity);
      return;
    default:
      addSpline(dxf, clamped(entity.shape.spline!));
  }
}

function addSpline(dxf: DxfWriter, { degree, points, knots, weights }: Nurbs): void {
  const flags = SplineFlags.Planar | (weights ? SplineFlags.Rational : 0);
  dxf.addSpline({
    controlPoints: points.map(vertex),
    degreeCurve: degree,
    knots: [...knots],
    weights: weights && [...weights],
    flags,
  });
}

/** The format has no sphere. A circle's centre is given in the axes of its own plane, which follow from the normal. */
function addGreatCircles(dxf: DxfWriter, sphere: DrawnEntity): void {
  const { centre, radius } = roundOf(sphere);
  const [x, y, z] = centre;
  dxf.addCircle(point3d(x, y, z), radius);
  dxf.addCircle(point3d(y, z, x), radius, { extrusion: point3d(1, 0, 0) });
  dxf.addCircle(point3d(-x, z, y), radius, { extrusion: point3d(0, 1, 0) });
}
