import { placeBefore } from '#basics/earlier';
import { type Frame, frameAround, Kinematics } from '../rigidity/kinematics';
import type { TwistConditions } from '../rigidity/placement';
import { isArc } from '../catalog/entities';
import type { Claim, Space, Term } from '../sketch/sketch';
import { measuredSideOf, slackOf } from '../sketch/terms';
import type { Extreme, Linkage } from '../solve/excursion';
import { releaseFactor } from '../solve/normal-equations';
import { completeDrawing } from '../solve/undrawn';
import { Layout } from '../system/layout';
import { meterRule } from '../system/meter';
import { isAbsolute, type Rule, ruleOf } from '../system/rule';
import { shapeOf } from '../system/shapes';
import { countingTurns, type Windings, windingsWithin } from '../system/turns';
import { Elimination } from '../witness/exact';
import type { Tangent } from '../witness/linearisation';
import { Work } from '../work';
import type { EntityState, Freedoms, Reading } from './analysis';
import { mobilityAgainstStops, mobilityAsWritten, rankNearby } from './as-written';
import { breachOf, linkageOf, withinStops } from './bounds';
import { type Piece, sameEntities } from './components';
import { Inquiry } from './inquiry';
import { readingsOf } from './readings';
import { type Resolution, resolve } from './resolution';
import type { Verdict } from './verdict';
import { weakerClaims } from './weaker';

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
  readonly rules: readonly Rule[];
  readonly windings: Windings;
  /** The windings with which its inequalities are read. */
  readonly stopWindings: Windings;
  /** The drawn positions, with a guess for whatever has no `near`. */
  readonly drawing: Float64Array;
  readonly resolution: Resolution;
  /** The inequalities in force. Each rule's residual is its slack. */
  readonly stops: readonly Rule[];
  readonly breaches: readonly (Extreme & { readonly rule: Rule })[];
  readonly unchecked: Inquiry['unchecked'];
  readonly kinematics: Kinematics;
  readonly twists: TwistConditions;
  readonly dof: Freedoms;
  readonly entities: readonly EntityState[];
  readonly parts: readonly (readonly string[])[];
  readonly readings: readonly Omit<Reading, 'id'>[];
  readonly forced = new Map<Verdict, number>();
  readonly weaker = new Map<Verdict, readonly Claim[] | undefined>();
  /** Each claim compiled on its own, before whole turns are counted. The next version reuses them. */
  private readonly plainRules: readonly Rule[];
  private knownFloats?: Tangent;

  constructor(
    space: Space,
    readonly piece: Piece,
    earlier: Component | undefined,
    work: Work,
  ) {
    const elimination = (this.elimination = earlier?.elimination ?? new Elimination());
    const alike = earlier && sameEntities(earlier.piece, piece) ? earlier : undefined;
    const layout = (this.layout = alike?.layout ?? new Layout(space, piece.entities));
    this.arcs = layout.bodies.filter(({ entity }) => isArc(entity) && !entity.implied).map(({ index }) => index);
    const claims = (this.claims = this.arcs
      .map((index): Claim => ({ type: 'relation', word: 'arc', args: [piece.entities[index].name] }))
      .concat(piece.constraints.map(({ claim }) => claim)));
    this.plainRules = claims.map((claim, order) => alike?.ruleFor(claims, order) ?? ruleOf(claim, order, layout));
    ({ rules: this.rules, windings: this.windings } = countingTurns(this.plainRules, claims));
    this.drawing = completeDrawing(layout, this.rules, work);

    const inquiry = new Inquiry(work);
    const inheritance = { elimination, system: alike?.resolution.settled.system };
    const resolution = resolve(layout, this.rules, this.drawing, inheritance, inquiry);
    this.stopWindings = piece.inequalities.length ? windingsWithin(piece.inequalities, this.windings) : this.windings;
    const bounds = piece.inequalities.map((each, i) =>
      meterRule(slackOf(each), claims.length + i, layout, this.stopWindings),
    );
    const isExpected = (_: Rule, i: number): boolean => piece.inequalities[i].expected;
    const stops = bounds.filter((rule, i) => !isExpected(rule, i));
    const mobility = mobilityAgainstStops(
      resolution.settled,
      mobilityAsWritten(resolution.settled, inquiry, alike?.resolution.settled),
      stops,
      work,
    );
    ({ kinematics: this.kinematics, twists: this.twists, dof: this.dof, parts: this.parts } = mobility);
    const stopped = stops.length ? withinStops(resolution, stops, this, inquiry) : undefined;
    [this.resolution, this.stops] = [stopped ?? resolution, stopped?.kept ?? stops];
    this.breaches = bounds.filter(isExpected).flatMap((rule) => {
      const worst = breachOf(this.linkageFor(rule), rule, inquiry);
      return worst ? { ...worst, rule } : [];
    });
    this.unchecked = inquiry.unchecked;

    const { system, x, redundant } = this.resolution.settled;
    this.entities = layout.bodies.map((body) => ({
      name: body.entity.name,
      dof: mobility.freedoms[body.index],
      shape: shapeOf(body, layout, x),
    }));
    this.readings = this.read(work);
    for (const verdict of redundant) this.weaker.set(verdict, weakerClaims(verdict, system, x, work));
    releaseFactor(system);
  }

  get exact(): boolean {
    return this.kinematics.tangent.exact;
  }

  /** The solved figure, free to move in all the ways that can change what a rule reads. */
  linkageFor(rule: Rule): Linkage {
    return linkageOf(this.resolution.settled, this.stops, this, !isAbsolute(rule));
  }

  /** Its motions in floats, at a typical solution: for when they are compared with those of a component in another field. */
  floatKinematics(frame: Frame): Kinematics {
    const { tangent } = this.kinematics;
    this.knownFloats ??= tangent.exact ? rankNearby(this.resolution.settled, 4, new Work()).tangent : tangent;
    return new Kinematics(this.layout, this.knownFloats, frame);
  }

  /** Reads the measurements, and with them the values that conflicts are forced to. */
  private read(work: Work): Omit<Reading, 'id'>[] {
    const { settled, faults } = this.resolution;
    const forced = faults.flatMap((fault): [Verdict, Term][] => {
      const side = fault.type === 'conflict' && measuredSideOf(this.claims[fault.rule.order]);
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
  private ruleFor(claims: readonly Claim[], order: number): Rule | undefined {
    const before = placeBefore(this.claims, claims, order, isSame);
    if (before < 0) return undefined;
    const { calls, formula, targets } = this.plainRules[before];
    return before === order ? this.plainRules[before] : { order, calls, formula, targets };
  }
}

/** The kinematics of several components, in one field and one frame. */
export function commonKinematics(components: readonly Component[]): Kinematics[] {
  if (components.length === 1 || components.every(({ kinematics }) => kinematics.tangent.exact))
    return components.map(({ kinematics }) => kinematics);
  const frame = frameAround(components.map(({ layout, resolution }) => ({ layout, at: resolution.settled.x })));
  return components.map((component) => component.floatKinematics(frame));
}
