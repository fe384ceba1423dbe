import { type Frame, frameAround, Kinematics } from '../motion/kinematics';
import { Parts } from '../motion/parts';
import { placementOf, twistConditionsOf, type TwistConditions } from '../motion/placement';
import type { Claim, Space, Term } from '../sketch/sketch';
import { measuredSideOf } from '../sketch/terms';
import { releaseFactor } from '../solve/jacobian';
import { completeDrawing } from '../solve/undrawn';
import { wander } from '../solve/wander';
import { type Body, isPoint, Layout } from '../system/layout';
import { type Rule, ruleOf } from '../system/rule';
import { shapeOf } from '../system/shapes';
import type { Elimination } from '../witness/exact';
import { freedomsOf, type Tangent } from '../witness/linearisation';
import { NumericRank, SHARP } from '../witness/numeric';
import { Work } from '../work';
import type { EntityState, Freedoms, Reading } from './analysis';
import type { Piece } from './components';
import { readingsOf } from './readings';
import { Resolution, type Verdict } from './resolution';
import { weakerClaims } from './weaker';

/** All that is known of one connected piece of a sketch. Its rules are its arcs' own equations and then its constraints. */
export class Component {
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
  private knownFloats?: Tangent;

  constructor(
    space: Space,
    readonly piece: Piece,
    readonly elimination: Elimination,
    work: Work,
  ) {
    const layout = (this.layout = new Layout(space, piece.entities));
    this.arcs = layout.bodies.filter(({ entity }) => entity.kind === 'arc').map(({ index }) => index);
    const claims = [
      ...this.arcs.map((index): Claim => ({ type: 'relation', word: 'arc', args: [piece.entities[index].name] })),
      ...piece.constraints.map(({ claim }) => claim),
    ];
    this.rules = claims.map((claim, order) => ruleOf(claim, order, layout));
    this.resolution = new Resolution(layout, this.rules, completeDrawing(layout, this.rules, work), elimination, work);
    const { settled, conflicts } = this.resolution;
    const { system, x, linear } = settled;

    this.kinematics = new Kinematics(layout, linear.tangent, frameAround([{ layout, at: x }]));
    this.twists = twistConditionsOf(this.kinematics);
    const total = Math.max(0, freedomsOf(linear));
    const placement = Math.min(total, placementOf(this.kinematics, [this.twists]));
    this.dof = { total, placement, internal: total - placement };
    this.entities = layout.bodies.map((body) => ({
      name: body.entity.name,
      dof: this.freedomsOf(body),
      shape: shapeOf(body, layout, x),
    }));
    const parts = this.dof.internal
      ? new Parts(this.kinematics, system).list()
      : layout.bodies.length > 1
        ? [layout.bodies]
        : [];
    this.parts = parts.map((part) => part.map(({ entity }) => entity.name));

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
    const { system, x, basis, linear } = this.resolution.settled;
    const work = new Work();
    this.knownFloats ??= linear.tangent.exact
      ? new NumericRank(system, wander(system, x, basis, 4, work), basis, { tolerance: SHARP }, work).tangent
      : linear.tangent;
    return new Kinematics(this.layout, this.knownFloats, frame);
  }

  private freedomsOf(body: Body): number {
    if (isPoint(body) && !this.twists.allowed.length) return body.size;
    return this.kinematics.freedomsOf(body, this.dof.total);
  }
}

/** The kinematics of several components, in one field and one frame. */
export function commonKinematics(components: readonly Component[]): Kinematics[] {
  if (components.length === 1 || components.every(({ kinematics }) => kinematics.tangent.exact))
    return components.map(({ kinematics }) => kinematics);
  const frame = frameAround(components.map(({ layout, resolution }) => ({ layout, at: resolution.settled.x })));
  return components.map((component) => component.floatKinematics(frame));
}
