import { countWhile } from '#basics/sorted';
import { type LayoutEntity, isPlane, isPoint, isStraight } from '../system/layout';
import type { SolvedFigure } from './figure';
import type { Sequence } from './sequence';

/** How far afield the other entity of a measure is sought: among a few near ones, among many, or among later ones too. */
export type SearchRange = 'near' | 'wide' | 'any';

/** What an entity can be measured from. */
export interface Neighbourhood {
  /** What a constraint or an entity relates it to. */
  readonly tied: readonly LayoutEntity[];
  /** The points, and the lines and planes, that are tied or near to it, the likeliest first. */
  readonly points: readonly LayoutEntity[];
  readonly flats: readonly LayoutEntity[];
  /** The entities that it helps to define. */
  readonly users: readonly LayoutEntity[];
  /** Pairs of placed points from which an angle to it can be measured. `vertex` is a neighbour of the entity. */
  readonly corners: readonly (readonly [arm: LayoutEntity, vertex: LayoutEntity])[];
}

/** How many ties of an entity, and how many of the entities that come just before it, are looked at. */
const WINDOW = 48;
const HOW_MANY: Record<SearchRange, number> = { near: 3, wide: 12, any: 12 };

/** Finds the neighbourhood of an entity among those before it in a sequence, in a time that does not grow with the sketch. */
export class NeighbourFinder {
  /** In the order of the sequence. */
  private readonly points: LayoutEntity[];
  private readonly flats: LayoutEntity[];

  constructor(
    private readonly figure: SolvedFigure,
    private readonly sequence: Sequence,
  ) {
    this.points = sequence.order.filter(isPoint);
    const flats = figure.layout.entities.filter((entity) => isStraight(entity) || isPlane(entity));
    this.flats = flats.sort((a, b) => sequence.placeOf(a) - sequence.placeOf(b));
  }

  of(entity: LayoutEntity, range: SearchRange): Neighbourhood {
    const { figure, sequence } = this;
    const most = HOW_MANY[range];
    const until = range === 'any' ? Infinity : sequence.placeOf(entity);
    const there = (others: readonly LayoutEntity[]): LayoutEntity[] =>
      others
        .slice(0, WINDOW)
        .filter((other) => other !== entity && sequence.placeOf(other) <= until)
        .slice(0, most);
    const tied = there(figure.ties[entity.index]);
    const near = this.nearest(entity, this.points, until, most);
    const hangsOn = tied.some(isPoint) ? tied.filter(isPoint) : near.slice(0, 1);
    const corners = hangsOn.flatMap((vertex) => {
      const rigid = near.filter((other) => other !== vertex && figure.inOnePart([other, vertex]));
      const arms = [...new Set([...there(figure.ties[vertex.index]).filter(isPoint), ...rigid])].slice(0, most);
      const hungOn = arms.length ? [] : there(this.nearest(vertex, this.points, sequence.placeOf(vertex), 1));
      return [...arms, ...hungOn].map((arm) => [arm, vertex] as const);
    });
    const tiedFlats = tied.filter(({ type }) => type.unknowns === 'flat');
    return {
      tied,
      points: [...new Set([...hangsOn, ...near, ...corners.slice(0, most).map(([arm]) => arm)])],
      flats: [...new Set([...tiedFlats, ...this.nearest(entity, this.flats, until, most)])],
      users: there(figure.layout.usersOf(entity)),
      corners,
    };
  }

  /**
   * The nearest of `all` up to step `until`. To bound the time, only the first few and those near its own step are
   * compared.
   */
  private nearest(entity: LayoutEntity, all: readonly LayoutEntity[], until: number, most: number): LayoutEntity[] {
    const { figure, sequence } = this;
    const place = sequence.placeOf(entity);
    const before = countWhile(all, (other) => sequence.placeOf(other) <= place);
    const from = Math.max(0, before - WINDOW);
    const others = [
      ...all.slice(0, Math.min(from, most)),
      ...all.slice(from, until > place ? before + WINDOW : before),
    ];
    const originOf = (each: LayoutEntity): LayoutEntity => each.points[0] ?? each;
    return others
      .filter((other) => other !== entity)
      .map((other) => ({ other, distance: figure.distance(originOf(other), originOf(entity)) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, most)
      .map(({ other }) => other);
  }
}
