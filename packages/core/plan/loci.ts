import type { SlotEquation, Model } from '../decomposition/model';
import type { StatementId } from '../sketch/sketch';
import { type LayoutEntity, isRound, isStraight, nameOf } from '../system/layout';
import { DEGREE, type CompiledConstraint } from '../system/constraint';
import type { Locus } from './steps';

/** Says where the equations of a step put its one point. Lengths and angles are read from the solution. */
export class Loci {
  constructor(
    private readonly model: Model,
    private readonly point: LayoutEntity,
  ) {}

  ofConstraint(constraint: CompiledConstraint, id: StatementId): Locus {
    const entities = constraint.calls.map(({ args }) => args.map((name) => this.model.system.layout.entity(name)));
    const own = entities.filter((args) => args.some((entity) => this.has(entity)));
    const call = constraint.calls[entities.indexOf(own[0])];
    // The other measures of a linear equation are known by this step, so the one that involves the point acts as a
    // dimension.
    const alone = own.length === 1 && constraint.formula.type !== 'term';
    return (
      (alone && this.ofCall(call.entry.word, own[0], constraint)) ||
      this.ofPair(constraint, entities) || { type: 'statement', id }
    );
  }

  ofDistance(equation: SlotEquation): Locus {
    const { quantity } = equation.written ?? equation;
    return this.circleAbout(
      quantity.variables.map((slot) => this.model.entityOf(slot)).find((entity) => entity !== this.point)!,
    );
  }

  private ofCall(word: string, args: LayoutEntity[], constraint: CompiledConstraint): Locus | undefined {
    const { point, model } = this;
    const holders = args.filter((entity) => this.has(entity));
    if (holders.length > 1) return undefined;
    const [holder] = holders;
    const others = args.filter((entity) => entity !== holder);
    const isItself = holder === point;
    const end = this.otherEndOf(holder);
    const at = model.valuesAt(point.offset);
    switch (word) {
      case 'fix':
        return { type: 'position', at };
      case 'x':
      case 'y':
      case 'z':
      case 'dx':
      case 'dy':
      case 'dz':
        return { type: 'coordinate', axis: word.slice(-1), value: at['xyz'.indexOf(word.slice(-1))] };
      case 'coincident':
        return { type: 'coincident', with: nameOf(others[0]) };
      case 'concentric':
        return holder.points[0] === point ? { type: 'coincident', with: nameOf(others[0].points[0]) } : undefined;
      case 'horizontal':
      case 'vertical':
        return { type: word, through: nameOf(end ?? others[0]) };
      case 'on':
        return isItself ? { type: 'on', entity: nameOf(others[0]) } : this.onLineThrough(end, others[0]);
      case 'collinear':
      case 'coplanar':
        return isItself && others.length < 4 ? { type: 'through', points: others.map(nameOf) } : undefined;
      case 'midpoint': {
        if (isRound(args[1])) return undefined;
        const [a, b] = others.length === 2 ? others : others[0].points;
        return args[0] === point ? { type: 'midpoint', of: [nameOf(a), nameOf(b)] } : undefined;
      }
      case 'symmetric':
        if (args[2] === point) return { type: 'midpoint', of: [nameOf(args[0]), nameOf(args[1])] };
        return isItself ? { type: 'mirror', of: nameOf(others[0]), in: nameOf(others[1]) } : undefined;
      case 'length':
      case 'equal':
        return end && this.circleAbout(end);
      case 'arc':
      case 'radius':
      case 'diameter':
        return this.ofArc(holder, word === 'arc');
      case 'distance':
        return isItself ? this.atDistanceFrom(others[0], constraint) : undefined;
      case 'parallel':
      case 'perpendicular':
      case 'angle':
        return this.ofAngle(word, args, holder, constraint);
      case 'tangent':
      case 'touch':
        return this.ofTangent(holder, others[0]);
    }
    return undefined;
  }

  /** As far from one point as from another. */
  private ofPair({ formula, calls, targets }: CompiledConstraint, entities: LayoutEntity[][]): Locus | undefined {
    const isEquality =
      formula.type === 'sum' &&
      calls.length === 2 &&
      !targets.length &&
      formula.factors[0].value === -formula.factors[1].value;
    const words = isEquality
      ? calls.map(({ entry }) => entry.word)
      : formula.type === 'word'
        ? [calls[0].entry.word]
        : [];
    if (!words.length || !words.every((word) => ['distance', 'length', 'equal'].includes(word))) return undefined;
    const ends = entities
      .flat()
      .filter((entity) => entity !== this.point)
      .map((entity) => (entity.type.kind === 'point' ? entity : this.otherEndOf(entity)));
    const [a, b] = ends;
    return a && b && ends.length === 2 && entities.every((args) => args.some((entity) => this.has(entity)))
      ? { type: 'bisector', of: [nameOf(a), nameOf(b)] }
      : undefined;
  }

  private ofArc({ type, points: [centre, start, end] }: LayoutEntity, isOwnEquation: boolean): Locus | undefined {
    if (type.kind !== 'arc') return undefined;
    if (this.point !== centre) return isOwnEquation || this.point === start ? this.circleAbout(centre) : undefined;
    return isOwnEquation ? { type: 'bisector', of: [nameOf(start), nameOf(end)] } : this.circleAbout(start);
  }

  private atDistanceFrom(other: LayoutEntity, { formula, calls, targets }: CompiledConstraint): Locus | undefined {
    const isPoint = other.type.kind === 'point';
    if (formula.type === 'incidence')
      return isPoint ? { type: 'coincident', with: nameOf(other) } : { type: 'on', entity: nameOf(other) };
    if (isPoint) return this.circleAbout(other);
    if (isRound(other)) return calls.length === 1 ? this.circleAbout(other.points[0]) : undefined;
    const isOffset = calls.length === 1 && (this.model.space === 2 || other.type.endless === 'plane');
    return isOffset ? { type: 'offset', from: nameOf(other), distance: targets[0] } : undefined;
  }

  private ofAngle(
    word: string,
    args: LayoutEntity[],
    holder: LayoutEntity,
    { formula, calls, targets }: CompiledConstraint,
  ): Locus | undefined {
    if (calls.length > 1 || this.model.space === 3 || holder.type.kind === 'arc') return undefined;
    const given = formula.type === 'incidence' ? formula.value : targets[0] / DEGREE;
    const degrees = word === 'angle' ? given : word === 'parallel' ? 0 : 90;
    const [a, b] = args.filter((entity) => entity !== holder);
    if (args.length === 1)
      return degrees % 90
        ? undefined
        : { type: degrees % 180 ? 'vertical' : 'horizontal', through: nameOf(this.otherEndOf(holder)!) };
    if (args.length === 2) return { type: 'angle', through: nameOf(this.otherEndOf(holder)!), degrees, to: nameOf(a) };
    if (degrees % 180 === 0) return { type: 'through', points: [nameOf(a), nameOf(b)] };
    if (args[1] === holder) return { type: 'seeing', points: [nameOf(a), nameOf(b)], degrees };
    return { type: 'angle', through: nameOf(args[1]), degrees, to: nameOf(args[1] === a ? b : a) };
  }

  /** The centre of a circle of known radius keeps its distance from what the circle touches. */
  private ofTangent(holder: LayoutEntity, other: LayoutEntity): Locus | undefined {
    const isWhole = (entity: LayoutEntity): boolean => isRound(entity) && entity.type.kind !== 'arc';
    return isWhole(holder) && isWhole(other) ? this.circleAbout(other.points[0]) : undefined;
  }

  private onLineThrough(end: LayoutEntity | undefined, other: LayoutEntity): Locus | undefined {
    return end && other.type.kind === 'point' ? { type: 'through', points: [nameOf(end), nameOf(other)] } : undefined;
  }

  private circleAbout(centre: LayoutEntity): Locus {
    const { system, state } = this.model;
    return {
      type: 'circle',
      centre: nameOf(centre),
      radius: system.layout.distance(state, centre.offset, this.point.offset),
    };
  }

  private has(entity: LayoutEntity): boolean {
    return entity === this.point || entity.points.includes(this.point);
  }

  private otherEndOf(entity: LayoutEntity): LayoutEntity | undefined {
    const { points } = entity;
    return isStraight(entity) && points.includes(this.point) ? points.find((each) => each !== this.point) : undefined;
  }
}
