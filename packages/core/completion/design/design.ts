import { clusters, groupedBy, leastBy } from '#basics/clusters';
import { append } from '#basics/collections';
import { dot, minus, norm, type Vector } from '#basics/vector';
import { type LayoutEntity, endPointsOf, isPoint, isRound, isStraight } from '../../system/layout';
import type { SolvedFigure } from '../figure';
import { SLACK } from '../hint';
import { digitsOf, shortest } from '../rounding';
import { type DesignFeature, featuresOf, isCircle, sweepOf } from './features';
import { type OutlineSide, sidesOfLoop } from './loops';
import { Places, sortKeyOf } from './places';

/**
 * What a circle or arc is for. A `boss` is a circle with something inside it, a `bore` is in the middle of one, and an
 * `end` rounds off a slot or an arm.
 */
export type RoundRole = 'hole' | 'bore' | 'boss' | 'fillet' | 'end' | 'arc';

/** A number with more digits than this was not typed by anyone. */
export const TYPED_DIGITS = 4;

/** A plane figure as a draughtsman reads it: which curves make one feature, what lies in what, and what each is for. */
export class Design {
  readonly places: Places;
  /** The largest first. */
  readonly features: readonly DesignFeature[];
  readonly curves: readonly LayoutEntity[];
  private readonly featureOfCurve = new Map<LayoutEntity, DesignFeature>();
  private readonly featuresAt = new Map<LayoutEntity, DesignFeature[]>();
  private readonly ending = new Map<LayoutEntity, LayoutEntity[]>();
  private readonly centred = new Map<LayoutEntity, LayoutEntity[]>();
  private readonly sides = new Map<LayoutEntity, OutlineSide>();
  private knownCopies?: DesignFeature[][];

  /** Positions that differ by no more than `tolerance` are the same. In a `rough` drawing, so are sizes within 1%. */
  constructor(
    readonly figure: SolvedFigure,
    entities: readonly LayoutEntity[],
    readonly tolerance: number,
    readonly rough: boolean = false,
  ) {
    this.places = new Places(figure, entities.filter(isPoint), tolerance);
    this.curves = entities.filter((entity) => !isPoint(entity));
    const drawn = entities.filter((entity) => !figure.isGuide(entity));
    this.features = featuresOf(figure, drawn, this.places, tolerance);
    for (const feature of this.features) {
      for (const curve of feature.curves) this.featureOfCurve.set(curve, feature);
      for (const [curve, side] of sidesOfLoop(figure, feature.curves, (end) => this.places.of(end)))
        this.sides.set(curve, side);
      for (const point of feature.points) append(this.featuresAt, point, feature);
    }
    for (const curve of this.curves) {
      if (curve.type.centred) append(this.centred, this.places.of(curve.points[0]), curve);
      for (const end of curve.type.endless ? curve.points : endPointsOf(curve))
        append(this.ending, this.places.of(end), curve);
    }
  }

  /** The largest feature that is no guide, if there is one. */
  get outline(): DesignFeature | undefined {
    return this.features.find(({ construction }) => !construction);
  }

  readonly samePlace = (a: number, b: number): boolean => Math.abs(a - b) <= this.tolerance;

  readonly sameSize = (a: number, b: number): boolean =>
    Math.abs(a - b) <= (this.rough ? SLACK.gap * Math.max(a, b) : Math.min(this.tolerance, 1e-3 * Math.max(a, b)));

  /** Whether a size is short enough to have been typed. Two such sizes can be equal by chance, and two long ones hardly. */
  isTyped(size: number): boolean {
    return this.rough || digitsOf(shortest(size, this.tolerance / 100)) <= TYPED_DIGITS;
  }

  /** For each coordinate, whether two points agree in it. */
  levelOf(P: LayoutEntity, Q: LayoutEntity): boolean[] {
    return minus(this.figure.at(P), this.figure.at(Q)).map((gap) => this.samePlace(gap, 0));
  }

  /** The coordinate that is the same all along a segment, if one is. */
  levelAxisOf({ declared, points }: LayoutEntity): number | undefined {
    const axis = declared.kind === 'segment' ? this.levelOf(points[0], points[1]).indexOf(true) : -1;
    return axis < 0 ? undefined : axis;
  }

  featureOf(curve: LayoutEntity): DesignFeature | undefined {
    return this.featureOfCurve.get(curve);
  }

  /** Nothing for a segment that is not in a plain closed outline. */
  sideOf(segment: LayoutEntity): OutlineSide | undefined {
    return this.sides.get(segment);
  }

  /** The features that a place helps to define, the largest first. */
  featuresThrough(point: LayoutEntity): readonly DesignFeature[] {
    return this.featuresAt.get(this.places.of(point)) ?? [];
  }

  curvesEndingAt(point: LayoutEntity): readonly LayoutEntity[] {
    return this.ending.get(this.places.of(point)) ?? [];
  }

  curvesAbout(point: LayoutEntity): readonly LayoutEntity[] {
    return this.centred.get(this.places.of(point)) ?? [];
  }

  /** The curve of the same feature that goes on from one end of a curve. */
  nextTo(curve: LayoutEntity, end: LayoutEntity): LayoutEntity | undefined {
    return this.curvesEndingAt(end).find((other) => other !== curve && this.featureOf(other) === this.featureOf(curve));
  }

  roleOf(round: LayoutEntity): RoundRole {
    if (round.declared.kind === 'arc') {
      if (!endPointsOf(round).every((end) => this.runsOnAt(round, end))) return 'arc';
      return sweepOf(this.figure, round) < Math.PI - SLACK.square ? 'fillet' : 'end';
    }
    if (this.featureOf(round)?.children.some(({ construction }) => !construction)) return 'boss';
    const surrounds = (other: LayoutEntity): boolean =>
      other.declared.kind === 'circle' &&
      !other.declared.construction &&
      this.figure.sizeOf(other) > this.figure.sizeOf(round) + this.tolerance;
    return this.curvesAbout(round.points[0]).some(surrounds) ? 'bore' : 'hole';
  }

  /** The features in groups of one kind and size, such as all 5 mm holes. */
  get copies(): readonly (readonly DesignFeature[])[] {
    const sizes = [
      ({ low, high }: DesignFeature): number => high[0] - low[0],
      ({ low, high }: DesignFeature): number => high[1] - low[1],
    ];
    const formOf = (feature: DesignFeature): string =>
      [feature.construction, isCircle(feature) && this.roleOf(feature.curves[0]), feature.curves.length].join();
    return (this.knownCopies ??= sizes.reduce(
      (groups, size) => groups.flatMap((group) => clusters(group, size, this.samePlace)),
      groupedBy(this.features, formOf),
    ));
  }

  /** The point that says where a feature is: a centre if it has one, and else its lower left corner. */
  anchorOf({ curves, points }: DesignFeature): LayoutEntity {
    const rounds = curves.filter((curve) => curve.size || (isRound(curve) && this.roleOf(curve) !== 'fillet'));
    const centres = rounds
      .map((round) => this.places.of(round.points[0]))
      .filter((centre) => !this.figure.isFarOff(centre));
    const corners = points.filter((point) => this.curvesEndingAt(point).length);
    const choices = [centres, corners, points].find(({ length }) => length)!;
    return leastBy(choices, (point) => sortKeyOf(this.figure.at(point))) ?? points[0];
  }

  private runsOnAt(arc: LayoutEntity, end: LayoutEntity): boolean {
    const { figure } = this;
    const next = this.nextTo(arc, end);
    if (!next || !(isRound(next) || isStraight(next))) return false;
    const spoke = (round: LayoutEntity): Vector => minus(figure.at(end), figure.at(round));
    const [own, other] = [spoke(arc), isRound(next) ? spoke(next) : figure.axisOf(next)];
    const cosine = Math.abs(dot(own, other)) / (norm(own) * norm(other));
    return isRound(next) ? cosine > Math.cos(SLACK.square) : cosine < Math.sin(SLACK.square);
  }
}
