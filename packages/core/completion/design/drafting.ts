import { clusters, leastBy } from '#basics/clusters';
import { dot, minus, quarterTurn } from '#basics/vector';
import { ownPointsOf } from '../../system/contacts';
import { type LayoutEntity, isRound } from '../../system/layout';
import { type Candidate, sizeOf } from '../candidates';
import type { Spoke } from '../spokes';
import type { Design } from './design';
import { type DesignFeature, directionOf, middleOf, sweepOf, withinTurn } from './features';
import { equalMarginsOf, marginsOfCopies, runsRound } from './margins';
import { sortKeyOf } from './places';
import { type Ring, ringsOf } from './rings';
import { rowsOf } from './rows';
import { slantBetween, typedAngle } from './slants';
import { mirrorIn, type Pair, pairsOf } from './symmetry';

/** How reluctant a draughtsman would be to write each kind of dimension. */
const COST = {
  overall: 0,
  round: 0.4,
  wall: 1.1,
  sweep: 1.15,
  size: 1.2,
  detail: 1.5,
  typedSlant: 1.6,
  depth: 1.65,
  slanted: 1.7,
  margin: 1.9,
  pitch: 2,
  across: 2.2,
  bevel: 2.4,
  angle: 2.6,
  spoke: 2.8,
  position: 3,
  inset: 3.2,
  side: 3.4,
  arc: 3.5,
  consequence: 7,
  fix: 9,
} as const;

/** A side that is shorter than this share of its feature is a detail, and keeps its size when the feature grows. */
const DETAIL = 0.25;

/** The dimensions that a draughtsman might write. `slanted` adds those not along x or y, which make larger blocks. */
export function dimensionsOf(
  design: Design,
  datum: LayoutEntity | undefined,
  slanted: boolean,
): { measures: Candidate[]; spokes: Spoke[] } {
  const drafting = new Drafting(design, datum);
  const rings = slanted ? ringsOf(design) : [];
  const rows = rowsOf(design)
    .flat()
    .filter(([P, Q]) => !design.levelOf(P, Q).includes(true));
  const spokes = spokesAmong(design, [
    ...rings.flatMap((ring) => directionsIn(design, ring)),
    ...rows.map(([P, Q]): Pair => [P, Q]),
    ...drafting.placements(),
  ]);
  const measures = [
    ...design.features.flatMap((feature) => drafting.sizesOf(feature)),
    ...design.curves
      .filter((curve) => isRound(curve) || curve.size === 1)
      .map((curve) => ({ ...sizeOf(curve), cost: COST.round })),
    ...marginsIn(design),
    ...rings.flatMap((ring) => sizesOfRing(design, ring)),
    ...sweepsIn(design),
    ...design.copies.flatMap((copies) => drafting.pitchesOf(copies)),
    ...rows.map(([P, Q]) => ifRound(placing('distance', [P, Q], COST.pitch))),
    ...spokes.map(({ ends }) => placing('distance', ends, COST.spoke)),
    ...design.features.flatMap((feature) => [
      ...drafting.spansOf(feature),
      ...drafting.sidesOf(feature, slanted),
      ...drafting.positionsOf(feature),
    ]),
    ...(datum
      ? [placing('fix', [datum], COST.fix), ...['x', 'y'].map((word) => placing(word, [datum], COST.fix + 4))]
      : []),
  ];
  return { measures, spokes };
}

/** The pairs that lie at a round distance and a round slant. */
function spokesAmong(design: Design, pairs: readonly Pair[]): Spoke[] {
  return pairs.flatMap((ends) => {
    const degrees = slantBetween(design, ...ends);
    return degrees === undefined ? [] : { ends, degrees, cost: COST.spoke };
  });
}

/** What may say how a ring is turned: the way to its first point from the x axis, and from that to the next. */
function directionsIn({ figure, places }: Design, { centre, points }: Ring): Pair[] {
  const hub = places.at(centre);
  const first = leastBy(points, (point) => withinTurn(directionOf(minus(figure.at(point), centre))))!;
  const chord: Pair = [first, points[(points.indexOf(first) + 1) % points.length]];
  return hub ? [[hub, first], chord] : [chord];
}

/** The round sweeps of arcs. That of a curved slot or a band is its length, and that of another arc only a way to end it. */
function sweepsIn(design: Design): Candidate[] {
  const { figure } = design;
  return design.curves.flatMap((arc) => {
    if (arc.declared.kind !== 'arc') return [];
    const degrees = typedAngle(design, sweepOf(figure, arc), figure.sizeOf(arc));
    if (degrees === undefined || degrees % 90 === 0) return [];
    const isOtherSide = (other: LayoutEntity): boolean =>
      design.featureOf(other) === design.featureOf(arc) && !design.sameSize(figure.sizeOf(other), figure.sizeOf(arc));
    const cost = design.curvesAbout(arc.points[0]).some(isOtherSide) ? COST.sweep : COST.arc;
    return ifRound({ ...sizeOf(arc), word: 'angle', cost });
  });
}

/** Margins as dimensions: one that is the same on several sides, and the distance of a feature from a slanted edge. */
function marginsIn(design: Design): Candidate[] {
  const repeated = equalMarginsOf(design)
    .filter((equal) => runsRound(design, equal))
    .map(([{ point, edge }]) =>
      placing('distance', [point, edge], design.curvesAbout(point).length ? COST.margin : COST.wall, point),
    );
  const slanted = marginsOfCopies(design)
    .flat()
    .filter(({ edge }) => design.levelAxisOf(edge) === undefined);
  return [
    ...repeated,
    ...slanted.map(({ point, edge }) => ifRound(placing('distance', [point, edge], COST.inset, point))),
  ];
}

/** The radius of a ring, and the angles between neighbours that no relation gives. */
function sizesOfRing(design: Design, { centre, points, even, whole }: Ring): Candidate[] {
  const hub = design.places.at(centre);
  if (!hub) return [];
  const steps = (whole ? [] : points.slice(1, even ? 2 : undefined)).map((point, i) =>
    placing('angle', [points[i], hub, point], COST.size),
  );
  return [placing('distance', [hub, points[0]], COST.across), ...steps].map(ifRound);
}

const ifRound = (candidate: Candidate): Candidate => ({ ...candidate, onlyIfRound: true });

/** The one point that a design is held by: one that is fixed, or its centre, or else its lower left corner. */
export function datumOf(design: Design): LayoutEntity | undefined {
  const { figure, places, samePlace } = design;
  const outline = design.outline ?? design.features[0];
  if (!outline) return undefined;
  const origin = places.at([0, 0]);
  const fixed = places.all.filter((point) => figure.isFixed(point));
  if (fixed.length) return origin && fixed.includes(origin) ? origin : fixed[0];
  const middle = middleOf(outline);
  const onAxis = (point: LayoutEntity): boolean =>
    !figure.isFarOff(point) &&
    figure.at(point).some((value, axis) => samePlace(value, 0) && samePlace(middle[axis], 0));
  return origin ?? places.at(middle) ?? places.all.find(onAxis) ?? design.anchorOf(outline);
}

function placing(
  word: string,
  entities: readonly LayoutEntity[],
  cost: number,
  subject: LayoutEntity = entities.at(-1)!,
): Candidate {
  return { word, entities, cost, subject, motion: 'moving' };
}

/** Lists the candidate dimensions of each feature. A _mark_ is what they run between: a point, or an edge along x or y. */
class Drafting {
  private readonly bases = new Map<DesignFeature, (LayoutEntity | undefined)[]>();

  constructor(
    private readonly design: Design,
    private readonly datum: LayoutEntity | undefined,
  ) {}

  /** The width and height between its outer edges, and where the centres of its arcs are. */
  sizesOf(feature: DesignFeature): Candidate[] {
    const cost = feature.parent || feature.construction ? COST.size : COST.overall;
    const centres = this.centresOf(feature);
    const bounds = [0, 1].map((axis) => [feature.low, feature.high].map((at) => this.markAt(feature, axis, at[axis])));
    // The width of a slot is that of its ends.
    const isSlot = feature.curves.length === 4 && centres.length === 2;
    const overall = bounds
      .flatMap(([from, to], axis) => (from && to && !isSlot ? this.between(axis, from, to, cost, feature) : []))
      // The box round a slanted outline is no real size, so at least one end must be an edge.
      .filter(({ entities }) => entities.some(({ points }) => points.length));
    if (overall.length < 2)
      return [...overall, ...centres.slice(1).flatMap((centre) => this.apart(centres[0], centre, COST.size))];

    // A notch in an edge keeps its depth when the edge moves.
    const depths = bounds.flatMap((marks, axis) =>
      marks.flatMap((mark) =>
        centres.flatMap((centre) =>
          this.isDetail(feature, axis, mark!, centre) ? this.between(axis, mark!, centre, COST.depth) : [],
        ),
      ),
    );
    return [...overall, ...depths];
  }

  /** From each column of copies to the next, and from each row. */
  pitchesOf(copies: readonly DesignFeature[]): Candidate[] {
    const { design } = this;
    const centres = copies.length > 1 ? copies.flatMap((copy) => this.centresOf(copy).slice(0, 1)) : [];
    if (centres.length === 2) return this.apart(centres[0], centres[1], COST.pitch);
    return [0, 1].flatMap((axis) => {
      const lines = clusters(centres, (centre) => this.coordinate(centre, axis), design.samePlace);
      const steps = lines
        .slice(1)
        .map((line, i) => this.coordinate(line[0], axis) - this.coordinate(lines[i][0], axis));
      if (!steps.every((step) => design.sameSize(step, steps[0])) || !steps.length) return [];
      const [from] = lines[0];
      return this.between(
        axis,
        from,
        leastBy(lines[1], (to) => design.figure.distance(from, to))!,
        COST.pitch,
      );
    });
  }

  /** Between mirror images in the middle lines of the outline that it belongs to. */
  spansOf(feature: DesignFeature): Candidate[] {
    const { design } = this;
    const marks = this.centresOf(feature).length && feature.parent ? this.centresOf(feature) : feature.points;
    return [0, 1].flatMap((axis) =>
      pairsOf(design, marks, mirrorIn(middleOf(rootOf(feature)), [axis, 1 - axis])).flatMap((pair) => {
        const [from, to] = pair.map((point) => this.edgeThrough(point, axis) ?? point);
        const isPlain = [from, to].every((mark) => mark.points.length || !this.isOnFillet(mark));
        return isPlain ? this.between(axis, from, to, COST.across, feature) : [];
      }),
    );
  }

  sidesOf(feature: DesignFeature, slanted: boolean): Candidate[] {
    const { design } = this;
    return feature.curves.flatMap((side) => {
      if (side.declared.kind !== 'segment') return [];
      const level = design.levelAxisOf(side);
      if (level === undefined) return this.slantOf(feature, side, slanted);
      const axis = 1 - level;
      const [from, to] = side.points.map((end) => this.edgeBeyond(side, end, axis) ?? end);
      const size = Math.abs(this.coordinate(from, axis) - this.coordinate(to, axis));
      const isAt = (mark: LayoutEntity, each: number): boolean =>
        [feature.low, feature.high].some((at) => design.samePlace(at[each], this.coordinate(mark, each)));
      // The piece of an outer edge beside a notch follows from other sizes, however short it is.
      const isRest = isAt(side, level) && (isAt(from, axis) || isAt(to, axis));
      const isDetail = (this.isDetail(feature, axis, from, to) && !isRest) || this.isTip(side);
      // Where either of two small sides would do, the designer more likely chose the smaller.
      const cost = isDetail ? COST.detail + (0.1 * size) / design.figure.size : COST.side;
      return this.between(axis, from, to, cost, feature);
    });
  }

  /** Where its edges and centres are. An outline is placed from the datum, and all else from the outline. */
  positionsOf(feature: DesignFeature): Candidate[] {
    const { design, datum } = this;
    const root = rootOf(feature);
    const centres = this.centresOf(feature);
    return [0, 1].flatMap((axis) => {
      const base = this.baseOf(root, axis);
      const edges = feature.curves.filter((curve) => design.levelAxisOf(curve) === axis);
      edges.sort((a, b) => this.coordinate(a, axis) - this.coordinate(b, axis));
      const marks = [...centres, ...edges, ...(edges.length ? [] : [design.anchorOf(feature)])];
      const own = base ? marks.flatMap((mark) => this.between(axis, base, mark, COST.position)) : [];
      return feature === root && datum && base ? [...own, ...this.between(axis, datum, base, COST.position)] : own;
    });
  }

  /** Which centre may be placed from which point: from the other of two copies, of its own feature, or from the outline's base. */
  placements(): Pair[] {
    const { design } = this;
    const fromFirst = ([first, ...others]: readonly LayoutEntity[]): Pair[] => others.map((other) => [first, other]);
    const twins = design.copies.filter(({ length }) => length === 2);
    return [
      ...twins.flatMap((copies) => fromFirst(copies.flatMap((copy) => this.centresOf(copy).slice(0, 1)))),
      ...design.features.flatMap((feature) => fromFirst(this.centresOf(feature))),
      ...design.features.flatMap((feature) => {
        const base = this.baseOf(rootOf(feature), 0);
        return base && !base.points.length ? fromFirst([base, ...this.centresOf(feature)]) : [];
      }),
    ];
  }

  /** What an outline's positions are measured from: the datum if that is its centre, and else its left or lower edge. */
  private baseOf(root: DesignFeature, axis: number): LayoutEntity | undefined {
    const { design, datum } = this;
    const find = (each: number): LayoutEntity | undefined => {
      const places = [root.low[each], middleOf(root)[each]];
      if (datum && places.some((place) => design.samePlace(this.coordinate(datum, each), place))) return datum;
      const anchor = design.anchorOf(root);
      if (design.samePlace(this.coordinate(anchor, each), root.low[each])) return anchor;
      return design.curvesAbout(anchor).length ? anchor : (this.markAt(root, each, root.low[each]) ?? anchor);
    };
    if (!this.bases.has(root)) this.bases.set(root, [0, 1].map(find));
    return this.bases.get(root)![axis];
  }

  /** A slanted side is given by whichever of its measures are round numbers. */
  private slantOf(feature: DesignFeature, side: LayoutEntity, slanted: boolean): Candidate[] {
    const [P, Q] = side.points;
    const isChamfer = [0, 1].every((axis) => this.isDetail(feature, axis, P, Q));
    const steps = [0, 1].flatMap((axis) => this.between(axis, P, Q, isChamfer ? COST.detail : COST.bevel));
    // A round slope is no chance, though the side's length or a step may be round because of it.
    const { figure } = this.design;
    const isTyped = typedAngle(this.design, directionOf(figure.axisOf(side)), figure.sizeOf(side)) !== undefined;
    const turning = (entities: readonly LayoutEntity[], cost: number): Candidate => ({
      word: 'angle',
      entities,
      cost: isTyped ? COST.typedSlant : cost,
      subject: side,
      motion: 'turning',
    });
    const neighbours = side.points.flatMap((end) => this.straightBeyond(side, end) ?? []);
    const angles = neighbours.map((other): Candidate => {
      const corner = side.points.find((end) => other.points.includes(end));
      const arms = [other, side].map(({ points }) => points.find((end) => end !== corner)!);
      return turning(corner ? [arms[0], corner, arms[1]] : [other, side], COST.angle);
    });
    const curved = slanted ? [{ ...sizeOf(side), cost: COST.slanted }, ...angles, turning([side], COST.inset)] : [];
    return [...steps, ...curved].map(ifRound);
  }

  private apart(P: LayoutEntity, Q: LayoutEntity, cost: number): Candidate[] {
    const level = this.design.levelOf(P, Q).indexOf(true);
    const steps = [0, 1].flatMap((axis) => this.between(axis, P, Q, level < 0 ? COST.inset : cost + 0.1));
    return [{ ...placing('distance', [P, Q], cost), onlyIfRound: level < 0 }, ...steps];
  }

  /** The dimension between two marks along an axis. It is the length of a side of the feature, if one spans just that. */
  private between(
    axis: number,
    from: LayoutEntity,
    to: LayoutEntity,
    cost: number,
    feature?: DesignFeature,
  ): Candidate[] {
    const { design } = this;
    const [start, end] = [from, to].map((mark) => this.coordinate(mark, axis));
    if (design.samePlace(start, end)) return [];
    const touches = (point: LayoutEntity, mark: LayoutEntity): boolean =>
      [mark, ...mark.points].some((each) => design.places.of(each) === design.places.of(point));
    const [side] = [from, ...from.points]
      .flatMap((point) => (feature ? design.curvesEndingAt(point) : []))
      .filter((curve) => design.levelAxisOf(curve) === 1 - axis && curve.points.some((point) => touches(point, to)))
      .sort((a, b) => a.index - b.index);
    if (side) return [{ ...sizeOf(side), cost }];
    if (from.points.length) return [placing('distance', to.points.length ? [from, to] : [to, from], cost, to)];
    if (to.points.length) return [placing('distance', [from, to], cost)];
    // At 30 degrees a step is half the distance, and so round without having been chosen.
    const follows = slantBetween(design, from, to) !== undefined;
    return [placing(axis ? 'dy' : 'dx', start < end ? [from, to] : [to, from], follows ? COST.consequence : cost, to)];
  }

  private isDetail({ low, high }: DesignFeature, axis: number, from: LayoutEntity, to: LayoutEntity): boolean {
    return Math.abs(this.coordinate(from, axis) - this.coordinate(to, axis)) < DETAIL * (high[axis] - low[axis]);
  }

  private coordinate(mark: LayoutEntity, axis: number): number {
    return this.design.figure.at(mark)[axis];
  }

  /** The longest edge at a coordinate, or else a corner there. */
  private markAt({ curves, points }: DesignFeature, axis: number, value: number): LayoutEntity | undefined {
    const { design } = this;
    const isThere = (mark: LayoutEntity): boolean => design.samePlace(this.coordinate(mark, axis), value);
    const edges = curves.filter((curve) => design.levelAxisOf(curve) === axis && isThere(curve));
    const corner = points.find((point) => isThere(point) && design.curvesEndingAt(point).length);
    return leastBy(edges, (edge) => -Math.round(design.figure.sizeOf(edge) / (100 * design.tolerance))) ?? corner;
  }

  /** The centres of its circles and arcs, from the lower left. That of a fillet or a shallow arc follows from its ends. */
  private centresOf({ curves }: DesignFeature): LayoutEntity[] {
    const { design } = this;
    const rounds = curves.filter((curve) => isRound(curve) && !this.roundsCorner(curve));
    const centres = new Set(rounds.map(({ points }) => design.places.of(points[0])));
    return [...centres]
      .filter((centre) => !design.figure.isFarOff(centre))
      .sort((a, b) => sortKeyOf(design.figure.at(a)) - sortKeyOf(design.figure.at(b)));
  }

  /** Whether an arc merely rounds a corner. The small end of a lever looks like one, but shares its centre with a hole. */
  private roundsCorner(curve: LayoutEntity): boolean {
    const { design } = this;
    if (curve.declared.kind !== 'arc' || design.roleOf(curve) !== 'fillet') return false;
    const isLevel = (end: LayoutEntity): boolean => design.levelAxisOf(design.nextTo(curve, end)!) !== undefined;
    return ownPointsOf(curve).some(isLevel) || design.curvesAbout(curve.points[0]).length === 1;
  }

  private isOnFillet(point: LayoutEntity): boolean {
    const { design } = this;
    return [...design.curvesEndingAt(point), ...design.curvesAbout(point)].some((curve) => this.roundsCorner(curve));
  }

  private edgeThrough(point: LayoutEntity, axis: number): LayoutEntity | undefined {
    return this.design.curvesEndingAt(point).find((curve) => this.design.levelAxisOf(curve) === axis);
  }

  /** The segment that follows a side at one end, past a fillet if there is one. */
  private straightBeyond(side: LayoutEntity, end: LayoutEntity): LayoutEntity | undefined {
    const { design } = this;
    let next = design.nextTo(side, end);
    if (next && this.roundsCorner(next)) {
      const far = ownPointsOf(next).find((each) => design.places.of(each) !== design.places.of(end));
      next = far && design.nextTo(next, far);
    }
    return next?.declared.kind === 'segment' ? next : undefined;
  }

  private edgeBeyond(side: LayoutEntity, end: LayoutEntity, axis: number): LayoutEntity | undefined {
    const next = this.straightBeyond(side, end);
    return next && this.design.levelAxisOf(next) === axis ? next : undefined;
  }

  /** The end of a tab or the bottom of a notch: both of its neighbours leave it on the same side, and are no shorter. */
  private isTip(side: LayoutEntity): boolean {
    const { figure } = this.design;
    const normal = quarterTurn(figure.axisOf(side));
    const heights = side.points.map((end) => {
      const ends = this.straightBeyond(side, end)?.points ?? [];
      return ends.reduce((total, each) => total + dot(normal, minus(figure.at(each), figure.at(side))), 0);
    });
    return heights[0] * heights[1] > 0 && Math.min(...heights.map(Math.abs)) >= figure.sizeOf(side);
  }
}

function rootOf(feature: DesignFeature): DesignFeature {
  return feature.parent ? rootOf(feature.parent) : feature;
}
