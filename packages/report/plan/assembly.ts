// A flexible sketch as a mechanism, in words: "blade2 turns about pivot".
import type { Assembly, Freedom, Joint, JointKind } from '#core';
import { count, listed, quoted, type SketchDocument } from '#language';
import { indented, paragraphs, table } from '../layout';
import { lineList, linesOf } from '../lines';
import { formatValue, rounded } from '../numbers';
import { callText } from '../source';

const MOST_NAMES = 12;
const MOST_ROWS = 200;

/** Words the joints of one assembly. `name` sets an entity's name off from the words around it. */
class Wording {
  /** For each entity, the number of parts that hold it. */
  private readonly holders = new Map<string, number>();

  constructor(
    private readonly document: SketchDocument,
    private readonly assembly: Assembly,
    private readonly name: (name: string) => string,
  ) {
    for (const entity of assembly.parts.flat()) this.holders.set(entity, (this.holders.get(entity) ?? 0) + 1);
  }

  /** A part is named after its only entity, or its only one that is not a point, unless another part shares that. */
  private ownName(part: number): string | undefined {
    const entities = this.assembly.parts[part];
    const isFigure = (entity: string): boolean => this.document.symbol(entity)!.kind !== 'point';
    const [only, ...others] = entities.length > 1 ? entities.filter(isFigure) : entities;
    return only && others.length === 0 && this.holders.get(only) === 1 ? this.name(only) : undefined;
  }

  part(index: number, opensSentence = false): string {
    return this.ownName(index) ?? `${opensSentence ? 'Part' : 'part'} ${index + 1}`;
  }

  joint({ kind, part, on, at, by }: Joint): string {
    const subject = this.part(part, true);
    if (kind === 'link') return `${subject} is tied to ${this.part(on)} by ${lineList(linesOf(this.document, by))}.`;
    const shared = at.length > 1 ? `the axis through ${listed(at.map(this.name))}` : this.name(at[0]);
    const carrier = at.length === 1 && this.ownName(on) === shared ? '' : `, on ${this.part(on)}`;
    return `${subject} ${MOTIONS[kind]} ${shared}${carrier}.`;
  }

  closure({ part, on, at, by }: Joint): string {
    const both = `${this.part(part, true)} and ${this.part(on)}`;
    return by.length > 0
      ? `${both} must also satisfy ${lineList(linesOf(this.document, by))}.`
      : `${both} must also share ${listed(at.map(this.name))}.`;
  }

  unjoined(part: number): string {
    return `${this.part(part, true)} is not joined to ${this.part(this.assembly.base!)}, and moves on its own.`;
  }
}

const MOTIONS: Record<Exclude<JointKind, 'link'>, string> = {
  pivot: 'turns about',
  slide: 'slides along',
  hinge: 'swings about',
  sleeve: 'slides along and turns about',
  plane: 'slides and turns in',
};

/** A sentence for each joint on which a part that holds the entity moves. Names stand in `backticks`. */
export function describeJoints(document: SketchDocument, assembly: Assembly, entity: string): string[] {
  const wording = new Wording(document, assembly, quoted);
  const holds = (part: number): boolean => assembly.parts[part].includes(entity);
  return [
    ...assembly.joints.filter(({ part }) => holds(part)).map((joint) => wording.joint(joint)),
    ...assembly.unjoined.filter(holds).map((part) => wording.unjoined(part)),
  ];
}

export function assemblyLines(document: SketchDocument, assembly: Assembly, freedoms: number): string[] {
  const { parts, base, joints, closures, unjoined, reference } = assembly;
  if (base === undefined) return [];
  const wording = new Wording(document, assembly, (name) => name);
  const members = parts.flatMap((entities, index) =>
    entities.length > 1 ? [[wording.part(index), listed(entities, MOST_NAMES)]] : [],
  );
  const unnamed = freedoms - reference.length;
  return paragraphs([
    section('Rigid parts', table(members)),
    section('Joints', [
      `${wording.part(base, true)} stands still.`,
      ...unjoined.map((part) => wording.unjoined(part)),
      ...joints.map((joint) => wording.joint(joint)),
    ]),
    section(
      'Closure conditions, one for each loop',
      closures.map((joint) => wording.closure(joint)),
    ),
    section('Reference: the values that, once given, place everything', [
      ...reference.map((freedom) => freedomText(document, freedom)),
      ...(unnamed > 0 ? [`${count(unnamed, 'freedom')} that no measure can name`] : []),
    ]),
  ]);
}

function section(heading: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return [];
  const rest = lines.length > MOST_ROWS ? [`and ${count(lines.length - MOST_ROWS, 'other')}, which --json lists`] : [];
  return [heading, ...indented([...lines.slice(0, MOST_ROWS), ...rest])];
}

function freedomText({ unit }: SketchDocument, { measure, yields, value }: Freedom): string {
  return `${callText(measure)}, now ${formatValue({ value, kind: yields }, unit)}`;
}

interface JointReport {
  kind: JointKind;
  /** The part that moves and the one that carries it, as indexes into `parts`. */
  part: number;
  on: number;
  /** The entities at which they meet. */
  at: string[];
  /** The lines that make the joint, if the parts share no entity. */
  by: number[];
}

export interface AssemblyReport {
  parts: string[][];
  base: number | null;
  joints: JointReport[];
  closures: JointReport[];
  unjoined: number[];
  reference: { measure: string; value: number }[];
}

export function toAssemblyReport(document: SketchDocument, assembly: Assembly): AssemblyReport {
  const toJointReport = ({ kind, part, on, at, by }: Joint): JointReport => ({
    kind,
    part,
    on,
    at: [...at],
    by: linesOf(document, by).map((line) => line + 1),
  });
  return {
    parts: assembly.parts.map((part) => [...part]),
    base: assembly.base ?? null,
    joints: assembly.joints.map(toJointReport),
    closures: assembly.closures.map(toJointReport),
    unjoined: [...assembly.unjoined],
    reference: assembly.reference.map(({ measure, value }) => ({
      measure: callText(measure),
      value: rounded(value, 12),
    })),
  };
}
