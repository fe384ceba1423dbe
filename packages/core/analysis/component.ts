import { placeBefore } from '#basics/list-diff';
import { type ReferenceFrame, frameAround, Kinematics } from '../rigidity/kinematics';
import type { TwistConditions } from '../rigidity/placement';
import { isArc } from '../catalog/entities';
import type { Claim, Space, Term } from '../sketch/sketch';
import { measuredSideOf, slackOf } from '../sketch/terms';
import type { Extreme, Linkage } from '../solve/excursion';
import { releaseFactor } from '../solve/normal-equations';
import { completeDrawing } from '../solve/undrawn';
import { Layout } from '../system/layout';
import { meterConstraint } from '../system/meter';
import { isAbsolute, type CompiledConstraint, constraintOf } from '../system/constraint';
import { type Drawing, drawingOf } from '../system/shapes';
import { countingTurns, type Windings, windingsWithin } from '../system/turns';
import { Elimination } from '../witness/exact';
import type { Tangent } from '../witness/linearisation';
import { Work } from '../work';
import type { EntityState, Freedoms, Reading } from './analysis';
import { mobilityAgainstStops, mobilityAtValues, rankNearby } from './mobility-at-values';
import { breachOf, linkageOf, withinStops } from './inequalities';
import { type Subsketch, sameEntities } from './partition';
import { CheckBudget } from './check-budget';
import { asksParallel } from './compile';
import { readingsOf } from './readings';
import { type Resolution, resolve } from './resolution';
import { SolvedEntity } from './solved-entity';
import type { Verdict } from './verdict';
import { replacementClaims } from './replacements';

const isSame = (a: Claim, b: Claim): boolean => a === b;

/**
 * All that is known of one connected piece of a sketch. In the order of blame come its arcs' own equations, its
 * constraints, and its inequalities.
 */
export class Component {
  readonly elimination: Elimination;
  readonly layout: Layout;
  /** For each arc, in order, its place among the piece's entities. */
  readonly arcs: readonly number[];
  readonly claims: readonly Claim[];
  readonly constraints: readonly CompiledConstraint[];
  readonly windings: Windings;
  /** The windings with which its stops are read. */
  readonly stopWindings: Windings;
  /** The drawn positions, with a guess for whatever has no `near`. */
  readonly drawing: Float64Array;
  readonly resolution: Resolution;
  /** The inequalities in force. Each constraint's residual is its slack. */
  readonly stops: readonly CompiledConstraint[];
  readonly breaches: readonly (Extreme & { readonly constraint: CompiledConstraint })[];
  readonly unchecked: CheckBudget['unchecked'];
  readonly kinematics: Kinematics;
  readonly twists: TwistConditions;
  readonly dof: Freedoms;
  readonly entities: readonly EntityState[];
  readonly parts: readonly (readonly string[])[];
  readonly readings: readonly Omit<Reading, 'id'>[];
  readonly forced = new Map<Verdict, number>();
  readonly replacements = new Map<Verdict, readonly Claim[] | undefined>();
  /** Each claim compiled on its own, before whole turns are counted. The next version reuses them. */
  private readonly plainConstraints: readonly CompiledConstraint[];
  private readonly drawn: Drawing;
  private knownFloats?: Tangent;

  constructor(
    space: Space,
    readonly piece: Subsketch,
    previous: Component | undefined,
    work: Work,
  ) {
    const elimination = (this.elimination = previous?.elimination ?? new Elimination());
    const alike = previous && sameEntities(previous.piece, piece) ? previous : undefined;
    const layout = (this.layout = alike?.layout ?? new Layout(space, piece.entities));
    this.arcs = layout.entities
      .filter(({ declared }) => isArc(declared) && !declared.implied)
      .map(({ index }) => index);
    const claims = (this.claims = this.arcs
      .map((index): Claim => ({ type: 'relation', word: 'arc', args: [piece.entities[index].name] }))
      .concat(piece.constraints.map(({ claim }) => claim)));
    this.plainConstraints = claims.map(
      (claim, order) => alike?.constraintFor(claims, order) ?? constraintOf(claim, order, layout),
    );
    ({ constraints: this.constraints, windings: this.windings } = countingTurns(this.plainConstraints, claims));
    const drawn = (this.drawn = alike?.drawn ?? drawingOf(layout));
    this.drawing = completeDrawing(layout, this.constraints, work, drawn);

    const inquiry = new CheckBudget(work);
    const inheritance = { elimination, system: alike?.resolution.settled.system };
    const resolution = resolve(layout, this.constraints, this.drawing, inheritance, inquiry);
    const binding = piece.inequalities.filter(({ expected }) => !expected);
    this.stopWindings = windingsWithin(binding, binding, this.windings);
    // An expectation holds nothing back, so it has no say in how a stop is read.
    const bounds = piece.inequalities.map((each, i) =>
      meterConstraint(
        slackOf(each),
        claims.length + i,
        layout,
        windingsWithin([each], piece.inequalities, this.stopWindings),
      ),
    );
    const isExpected = (_: CompiledConstraint, i: number): boolean => piece.inequalities[i].expected;
    const stops = bounds.filter((constraint, i) => !isExpected(constraint, i));
    const mobility = mobilityAgainstStops(
      resolution.settled,
      mobilityAtValues(resolution.settled, inquiry, alike?.resolution.settled),
      stops,
      work,
    );
    ({ kinematics: this.kinematics, twists: this.twists, dof: this.dof, parts: this.parts } = mobility);
    const stopped = stops.length ? withinStops(resolution, stops, this, inquiry) : undefined;
    [this.resolution, this.stops] = [stopped ?? resolution, stopped?.kept ?? stops];
    this.breaches = bounds.filter(isExpected).flatMap((constraint) => {
      const worst = breachOf(this.linkageFor(constraint), constraint, inquiry);
      return worst ? { ...worst, constraint } : [];
    });
    this.unchecked = inquiry.unchecked;

    const { system, x, redundant } = this.resolution.settled;
    const figure = { layout, x };
    this.entities = layout.entities.map((entity) => new SolvedEntity(entity, mobility.freedoms[entity.index], figure));
    this.readings = this.read(work);
    for (const verdict of redundant) this.replacements.set(verdict, replacementClaims(verdict, system, x, work));
    releaseFactor(system);
  }

  get exact(): boolean {
    return this.kinematics.tangent.exact;
  }

  /** The solved figure, free to move in all the ways that can change what a constraint reads. */
  linkageFor(constraint: CompiledConstraint): Linkage {
    const { settled } = this.resolution;
    // Lines in space that only happen to be parallel are nearer to each other after the slightest turn.
    const x = asksParallel(constraint) && !this.stops.length ? settled.nearby(1, new Work()) : settled.x;
    return linkageOf({ ...settled, x }, this.stops, this, !isAbsolute(constraint));
  }

  /** Its motions in floats, at a typical solution: for when they are compared with those of a component in another field. */
  floatKinematics(frame: ReferenceFrame): Kinematics {
    const { tangent } = this.kinematics;
    this.knownFloats ??= tangent.exact ? rankNearby(this.resolution.settled, 4, new Work()).tangent : tangent;
    return new Kinematics(this.layout, this.knownFloats, frame);
  }

  /** Reads the measurements, and with them the values that conflicts are forced to. */
  private read(work: Work): Omit<Reading, 'id'>[] {
    const { settled, faults } = this.resolution;
    const forced = faults.flatMap((fault): [Verdict, Term][] => {
      const side = fault.type === 'conflict' && measuredSideOf(this.claims[fault.constraint.order]);
      return side ? [[fault, side]] : [];
    });
    const terms = [...this.piece.measurements.map(({ term }) => term), ...forced.map(([, side]) => side)];
    const readings = readingsOf(terms, settled, this, work);
    readings
      .splice(this.piece.measurements.length)
      .forEach(({ value, determined }, i) => determined && this.forced.set(forced[i][0], value));
    return readings;
  }

  /** Reuses what this component compiled, for an unchanged claim of the next version. */
  private constraintFor(claims: readonly Claim[], order: number): CompiledConstraint | undefined {
    const before = placeBefore(this.claims, claims, order, isSame);
    if (before < 0) return undefined;
    const { calls, formula, targets } = this.plainConstraints[before];
    return before === order ? this.plainConstraints[before] : { order, calls, formula, targets };
  }
}

/** The kinematics of several components, in one field and one frame. */
export function commonKinematics(components: readonly Component[]): Kinematics[] {
  if (components.length === 1 || components.every(({ kinematics }) => kinematics.tangent.exact))
    return components.map(({ kinematics }) => kinematics);
  const frame = frameAround(components.map(({ layout, resolution }) => ({ layout, at: resolution.settled.x })));
  return components.map((component) => component.floatKinematics(frame));
}
