import { placeBefore } from '#basics/earlier';
import { type Frame, frameAround, Kinematics } from '../rigidity/kinematics';
import { type Mobility, mobilityOf, sameMobility } from '../rigidity/mobility';
import type { TwistConditions } from '../rigidity/placement';
import type { Claim, Space, Term } from '../sketch/sketch';
import { measuredSideOf } from '../sketch/terms';
import { releaseFactor } from '../solve/normal-equations';
import { completeDrawing } from '../solve/undrawn';
import { wander } from '../solve/wander';
import { Layout } from '../system/layout';
import { type Rule, ruleOf } from '../system/rule';
import { shapeOf } from '../system/shapes';
import { Elimination } from '../witness/exact';
import { freedomsOf, type Linearisation, type Tangent } from '../witness/linearisation';
import { NumericRank, SHARP } from '../witness/numeric';
import { Work } from '../work';
import type { EntityState, Freedoms, Reading } from './analysis';
import { type Piece, sameEntities } from './components';
import type { Verdict } from './conclusion';
import { readingsOf } from './readings';
import { Resolution } from './resolution';
import { weakerClaims } from './weaker';

const MOST_RULES_AS_WRITTEN = 120;

const isSame = (a: Claim, b: Claim): boolean => a === b;

/** All that is known of one connected piece of a sketch. Its rules are its arcs' own equations and then its constraints. */
export class Component {
  readonly elimination: Elimination;
  readonly layout: Layout;
  /** For each arc, in order, its place among the piece's entities. */
  readonly arcs: readonly number[];
  readonly rules: readonly Rule[];
  readonly resolution: Resolution;
  readonly kinematics: Kinematics;
  readonly twists: TwistConditions;
  readonly dof: Freedoms;
  readonly entities: readonly EntityState[];
  readonly parts: readonly (readonly string[])[];
  readonly readings: readonly Omit<Reading, 'id'>[];
  readonly forced = new Map<Verdict, number>();
  readonly weaker = new Map<Verdict, readonly Claim[] | undefined>();
  private readonly claims: readonly Claim[];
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
    this.arcs = layout.bodies.filter(({ entity }) => entity.kind === 'arc').map(({ index }) => index);
    this.claims = this.arcs
      .map((index): Claim => ({ type: 'relation', word: 'arc', args: [piece.entities[index].name] }))
      .concat(piece.constraints.map(({ claim }) => claim));
    const { claims } = this;
    this.rules = claims.map((claim, order) => alike?.ruleFor(claims, order) ?? ruleOf(claim, order, layout));
    const drawing = completeDrawing(layout, this.rules, work);
    const inheritance = { elimination, system: alike?.resolution.settled.system };
    this.resolution = new Resolution(layout, this.rules, drawing, inheritance, work);
    const { settled, conflicts } = this.resolution;
    const { system, x } = settled;

    const mobility = this.mobilityAsWritten(work);
    ({ kinematics: this.kinematics, twists: this.twists, dof: this.dof, parts: this.parts } = mobility);
    this.entities = layout.bodies.map((body) => ({
      name: body.entity.name,
      dof: mobility.freedoms[body.index],
      shape: shapeOf(body, layout, x),
    }));

    const forced = conflicts.flatMap((verdict): [Verdict, Term][] => {
      const side = measuredSideOf(claims[verdict.rule.order]);
      return side ? [[verdict, side]] : [];
    });
    const readings = readingsOf(
      [...piece.measurements.map(({ term }) => term), ...forced.map(([, side]) => side)],
      settled,
      this.dof,
      work,
    );
    readings
      .splice(piece.measurements.length)
      .forEach(({ value, determined }, i) => determined && this.forced.set(forced[i][0], value));
    this.readings = readings;
    for (const verdict of settled.redundant) this.weaker.set(verdict, weakerClaims(verdict, system, x, work));
    releaseFactor(system);
  }

  get exact(): boolean {
    return this.kinematics.tangent.exact && !this.resolution.settled.singular.length;
  }

  /** Its motions in floats, at a typical solution: for when they are compared with those of a component in another field. */
  floatKinematics(frame: Frame): Kinematics {
    const { tangent } = this.kinematics;
    this.knownFloats ??= tangent.exact ? this.rankNearby(4, new Work()).tangent : tangent;
    return new Kinematics(this.layout, this.knownFloats, frame);
  }

  /**
   * Special values can hold an entity still, or two together, while no rank changes: the middles of a parallelogram's
   * cranks keep their distance. That counts if two solutions agree on it.
   */
  private mobilityAsWritten(work: Work): Mobility {
    const { layout, rules } = this;
    const { system, x, linear, blurred } = this.resolution.settled;
    const frame = frameAround([{ layout, at: x }]);
    const total = Math.max(0, freedomsOf(linear));
    const at = ({ tangent }: Linearisation): Mobility =>
      mobilityOf(new Kinematics(layout, tangent, frame), system, total);
    const usual = at(linear);
    const mayDiffer = usual.dof.internal > 0 || (total > 0 && usual.twists.allowed.length > 0);
    if (
      !mayDiffer ||
      blurred ||
      rules.length > MOST_RULES_AS_WRITTEN ||
      rules.filter(({ targets }) => targets.length).length < 2
    )
      return usual;
    const first = this.rankNearby(4, work);
    if (first.x === x || first.dependentRows.length) return usual;
    const special = at(first);
    return sameMobility(special, usual) || !sameMobility(special, at(this.rankNearby(5, work))) ? usual : special;
  }

  /** Its own rule for a claim of a later version. */
  private ruleFor(claims: readonly Claim[], order: number): Rule | undefined {
    const before = placeBefore(this.claims, claims, order, isSame);
    if (before < 0) return undefined;
    const { calls, formula, targets } = this.rules[before];
    return before === order ? this.rules[before] : { order, calls, formula, targets };
  }

  private rankNearby(seed: number, work: Work): NumericRank {
    const { system, x, basis } = this.resolution.settled;
    return new NumericRank(system, wander(system, x, basis, seed, work), basis, { tolerance: SHARP }, work);
  }
}

/** The kinematics of several components, in one field and one frame. */
export function commonKinematics(components: readonly Component[]): Kinematics[] {
  if (components.length === 1 || components.every(({ kinematics }) => kinematics.tangent.exact))
    return components.map(({ kinematics }) => kinematics);
  const frame = frameAround(components.map(({ layout, resolution }) => ({ layout, at: resolution.settled.x })));
  return components.map((component) => component.floatKinematics(frame));
}
