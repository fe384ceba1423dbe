import { cross, minus, norm } from '#basics/vector';
import { findSignature } from '../catalog/catalog';
import type { Candidate } from '../completion/candidates';
import type { SolvedFigure } from '../completion/figure';
import { Proposal } from '../completion/proposal';
import { type LayoutEntity, isPlane, isPoint, isStraight } from '../system/layout';
import type { Work } from '../work';
import type { Freedom, Joint } from './joint';
import type { Members } from './members';
import { turnsFully } from './sweep';

/** A linkage of up to so many unknowns is searched for a link that turns fully, at up to so many of its pivots. */
const SMALL = 120;
const MOST_CRANKS = 5;
const MOST_DRIVERS = 12;
/** How many of a part's points are looked at for an arm. */
const MOST_ARMS = 12;

/** One measure for each internal freedom: angles at pivots and travels along slides, and then whatever else holds the rest. */
export function referenceOf(
  figure: SolvedFigure,
  members: Members,
  joints: readonly Joint[],
  base: number,
  work: Work,
): Freedom[] {
  const { internal } = figure.study.analysis.dof;
  if (!internal) return [];
  const gauges = new Gauges(figure, members);
  // By Grashof's condition, the link of a four-bar that turns fully is its shortest.
  const onBase = joints.filter(({ on, kind }) => on === base && kind === 'pivot');
  onBase.sort((a, b) => gauges.armLength(a) - gauges.armLength(b));
  const candidates = [...new Set([...onBase, ...joints])].flatMap((joint) => gauges.for(joint));
  const first = freedomsFrom(figure, candidates, work);
  if (internal > 1 || figure.system.variableCount > SMALL) return first;

  const cranks = candidates.filter(({ word }) => word === 'angle').slice(0, MOST_CRANKS);
  if (figure.layout.space === 3 || cranks.length < 2) return first;
  for (const crank of cranks) {
    const reference = freedomsFrom(figure, [crank], work);
    if (reference.length && turnsFully(figure.study, reference, work)) return reference;
  }
  return first;
}

/** For a linkage with one freedom: each measure at a joint that could drive it alone, those at the base first. */
export function driversOf(
  figure: SolvedFigure,
  members: Members,
  joints: readonly Joint[],
  base: number,
  work: Work,
): Freedom[] {
  const gauges = new Gauges(figure, members);
  const outwards = joints.map((joint) => (joint.part === base ? { ...joint, part: joint.on, on: base } : joint));
  const candidates = outwards
    .sort((a, b) => Number(b.on === base) - Number(a.on === base))
    .flatMap((joint) => gauges.for(joint));
  return candidates
    .slice(0, MOST_DRIVERS)
    .flatMap((candidate) =>
      freedomsFrom(figure, [candidate], work).filter(
        ({ measure }) =>
          measure.word === candidate.word &&
          candidate.entities.every(({ declared }) => measure.args.includes(declared.name)),
      ),
    );
}

function freedomsFrom(figure: SolvedFigure, candidates: readonly Candidate[], work: Work): Freedom[] {
  const { study, layout } = figure;
  const proposal = new Proposal(figure, { aim: 'rigid', seed: 0, relations: 'none', rounding: 'none' }, work);
  const { drafts } = proposal.take(candidates).takeRadii(layout.entities).holdInSequence();
  return drafts.slice(0, study.analysis.dof.internal).flatMap(({ claim }) => {
    if (claim.type !== 'equation' || claim.left.type !== 'measure' || claim.right.type !== 'constant') return [];
    const kinds = claim.left.args.map((name) => layout.entity(name).declared.kind);
    const { yields } = findSignature(claim.left.word, kinds, layout.space)!;
    return { measure: claim.left, yields: yields!, value: claim.right.value };
  });
}

/** The measures that say where a part is on its joint. */
class Gauges {
  constructor(
    private readonly figure: SolvedFigure,
    private readonly members: Members,
  ) {}

  for(joint: Joint): Candidate[] {
    const at = joint.at.map((name) => this.figure.layout.entity(name));
    if (joint.kind === 'pivot') return this.atPivot(joint, at[0]);
    if (joint.kind === 'hinge') return this.atHinge(joint, at);
    return at.length === 1 && isStraight(at[0]) ? this.alongSlide(joint, at[0]) : [];
  }

  armLength({ part, at }: Joint): number {
    const pivot = this.figure.layout.entity(at[0]);
    const [arm] = this.armsOf(part, pivot);
    return arm ? this.figure.distance(arm, pivot) : Infinity;
  }

  private atPivot({ part, on }: Joint, pivot: LayoutEntity): Candidate[] {
    const { layout } = this.figure;
    const [[fixedArm], [arm]] = [this.armsOf(on, pivot), this.armsOf(part, pivot)];
    const lineOf = (each: number): LayoutEntity | undefined => this.members.parts[each].find(isStraight);
    const [fixedLine, line] = [lineOf(on), arm && this.figure.through(pivot, arm).find(isStraight)];
    // A line's direction covers a whole turn, while an angle between three points folds back at 180°.
    if (line && on === this.members.ground && layout.space === 2 && !this.figure.study.analysis.dof.placement)
      return [gauge('angle', [line])];
    if (fixedArm && arm) return [gauge('angle', [fixedArm, pivot, arm])];
    const moving = line ?? lineOf(part);
    return fixedLine && moving ? [gauge('angle', [fixedLine, moving])] : [];
  }

  private atHinge({ part, on }: Joint, at: readonly LayoutEntity[]): Candidate[] {
    const { figure, members } = this;
    const planes = [on, part].flatMap(
      (each) => members.parts[each].find((entity) => isPlane(entity) && !at.includes(entity)) ?? [],
    );
    if (planes.length === 2) return [gauge('angle', planes)];
    const vertex = members.shared(part, on).find(isPoint);
    if (!vertex) return [];
    const other = at[at.length - 1];
    const axis = isPoint(other) ? minus(figure.at(other), figure.at(vertex)) : figure.axisOf(other);
    const leverOf = (point: LayoutEntity): number =>
      norm(cross(axis, minus(figure.at(point), figure.at(vertex)))) / figure.distance(point, vertex);
    const [from, to] = [on, part].map((each) => this.armsOf(each, vertex).sort((a, b) => leverOf(b) - leverOf(a))[0]);
    return from && to && from !== to ? [gauge('angle', [from, vertex, to])] : [];
  }

  private alongSlide({ part, on }: Joint, line: LayoutEntity): Candidate[] {
    const { figure, members } = this;
    const offLine = (point: LayoutEntity): number =>
      norm(cross(figure.axisOf(line), minus(figure.at(point), figure.at(line))));
    const pointsOf = (each: number): LayoutEntity[] =>
      members.parts[each]
        .slice(0, MOST_ARMS)
        .filter(isPoint)
        .sort((a, b) => Math.round((1e6 * (offLine(a) - offLine(b))) / figure.system.size));
    const [from] = pointsOf(on);
    const to = pointsOf(part).find((point) => !members.has(on, point));
    return from && to ? [gauge('distance', [from, to])] : [];
  }

  /** The points of a part that are not at the pivot, with those first at which it is joined to others. */
  private armsOf(part: number, pivot: LayoutEntity): LayoutEntity[] {
    const { figure, members } = this;
    const apart = (point: LayoutEntity): boolean =>
      figure.distance(point, pivot) > 1e-6 * figure.roomAround([point, pivot]);
    const isJoint = ({ index }: LayoutEntity): number => Number(members.partsOf[index].length > 1);
    const points = members.parts[part].slice(0, MOST_ARMS).filter((entity) => isPoint(entity) && apart(entity));
    return points.sort((a, b) => isJoint(b) - isJoint(a));
  }
}

function gauge(word: string, entities: readonly LayoutEntity[]): Candidate {
  return { word, entities, cost: 0, subject: entities[entities.length - 1], motion: 'moving' };
}
