import { advance, dot, minus, norm, normalised } from '#basics/vector';
import { Engine } from '../engine';
import type { Entity, Position } from '../sketch/sketch';
import type { Study } from '../study';
import { frameOf } from '../system/coordinates';
import { type LayoutEntity, isPlane } from '../system/layout';
import type { SolvedFigure } from './figure';
import { nextIdOf } from './rehearsal';
import { shortest, STILL } from './rounding';
import type { Datum } from './suggestion';

/** How many free lines and planes are looked at for a place. */
const MOST_FLATS = 6;
/** Lines or planes whose angle has a smaller sine than this meet too far away to be of use. */
const CROSSING = 0.1;

/** Places for a point to measure free lines and planes from: where they meet, and then where they are drawn. */
export function datumPlaces(figure: SolvedFigure): Position[] {
  const { study, layout, size } = figure;
  const flats = layout.entities
    .filter(({ type, index }) => type.unknowns === 'flat' && study.analysis.entities[index].dof > 0)
    .slice(0, MOST_FLATS);
  const drawn = flats.map(({ index }) => study.analysis.entities[index].shape.points);
  const corners = flats.map((_, i) => cornerOf(figure, [...flats.slice(i), ...flats.slice(0, i)], drawn[i][0]));
  const places = [...corners, ...drawn.flat()];
  const isNew = (place: Position, i: number): boolean =>
    places.slice(0, i).every((other) => norm(minus(place, other)) > 0.01 * size);
  return places.filter(isNew).map((place) => place.map((value) => shortest(value, (STILL / 10) * size)));
}

/** The point nearest to `from` that is on the first flat, and on each later one that can still be met. */
function cornerOf(figure: SolvedFigure, flats: readonly LayoutEntity[], from: Position): Position {
  let corner = from;
  const used: Position[] = [];
  for (const flat of flats) {
    const axis = figure.axisOf(flat);
    const normals = isPlane(flat) ? [axis] : axis.length === 2 ? [[-axis[1], axis[0]]] : frameOf(axis);
    for (const normal of normals) {
      const free = used.reduce((rest, each) => advance(rest, each, -dot(rest, each)), normal);
      if (norm(free) < CROSSING) continue;
      corner = advance(corner, free, dot(normal, minus(figure.at(flat), corner)) / dot(normal, free));
      used.push(normalised(free));
    }
  }
  return corner;
}

export function datumAt(at: Position, before: readonly Datum[], isTaken: (name: string) => boolean): Datum {
  for (let number = 1; ; number++) {
    const name = `datum${number}`;
    if (!isTaken(name) && before.every((datum) => datum.name !== name)) return { name, at };
  }
}

export function withDatums({ sketch }: Study, datums: readonly Datum[], checkpoint?: () => void): Study {
  const firstId = nextIdOf(sketch);
  const points = datums.map(({ name, at }, i): Entity => ({
    id: firstId + i,
    name,
    kind: 'point',
    through: [],
    near: { points: [at] },
  }));
  return new Engine().study({ ...sketch, entities: [...sketch.entities, ...points] }, { checkpoint });
}
