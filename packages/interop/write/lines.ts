// A draft as the lines of a file, in paragraphs.
import { indefinite, listed } from '#language';
import type { Draft, Section, SourceConstraint, DraftStatement, ShapeSubstitution } from '../model/draft';
import { call } from '../model/formula';
import { type Foreign, isPoint } from '../model/entities';
import { instanced, type Membership } from './instances';
import { type Merged, merge } from './merge';
import { oneLine } from './names';
import { Printer } from './printer';

export interface OutputLine {
  /** Absent from a line that is only a comment. */
  readonly code?: string;
  readonly comment?: string;
  readonly label?: string;
  /** The constraint that it is part of. */
  readonly source?: SourceConstraint;
  /** It is left out if it says nothing new. If only some of it is new, its parts take its place. */
  readonly optional?: { readonly parts?: readonly string[]; readonly crosswise?: string };
  /** What takes its place if the language will not have the formula in it. */
  readonly plain?: readonly OutputLine[];
  /** What it stands in for that was not carried over. */
  readonly loss?: { readonly what: string; readonly keepsFreedoms?: boolean };
}

export interface Paragraph {
  readonly title?: string;
  readonly lines: readonly OutputLine[];
}

export const NOT_CARRIED_OVER = 'Not carried over';

const TITLES: Record<Section, string | undefined> = {
  datum: 'The origin, the axes and outside geometry are fixed.',
  stated: undefined,
  derived: 'Locks, copies and offsets, as far as the lines above do not already hold them.',
  pinned: 'What is tied to geometry outside the sketch is pinned where it lies.',
};

/** The instances of `offers` take the place of what they stand for. */
export function paragraphsOf(
  draft: Draft,
  offers: readonly ShapeSubstitution[],
): { paragraphs: Paragraph[]; printer: Printer } {
  const merged = merge(draft);
  const shapes = instanced(draft, offers, merged);
  const printer = new Printer(draft, merged, shapes);
  const statements = draft.statements.filter(
    (each) => each.type === 'join' || !offers.some(({ replaces }) => replaces(each)),
  );
  const { space, unit = 'mm' } = draft.heading;
  const settings = [...(space === 3 ? ['space 3d'] : []), `unit ${unit}`];
  const parameters = printer.parameters.map((each) => `param ${printer.name(each)} = ${printer.print(each.value)}`);
  const declarations = [printer.things.filter(isPoint), printer.things.filter((thing) => !isPoint(thing))];

  const [points, curves] = declarations.map((things) =>
    things.map((thing) =>
      thing.kind === 'foreign' ? foreignLine(thing, printer) : { code: printer.declaration(thing) },
    ),
  );
  const instances = offers
    .flatMap((offer) => offer.instances)
    .map((instance) => ({
      code: `${instance.construction ? 'construction ' : ''}${instance.word} ${printer.name(instance)}(${printer.print(instance.args)})`,
    }));
  const paragraphs = [
    { lines: [...settings.map((code) => ({ code })), ...parameters.map((code) => ({ code, plain: [] }))] },
    { lines: points },
    { lines: [...curves, ...instances] },
    ...Object.entries(TITLES).map(([section, title]) => ({
      title,
      lines: [
        ...statements.filter((each) => each.section === section).flatMap((each) => linesOf(each, printer, merged)),
        ...(section === 'derived' ? shapes.meetings.map((each) => meetingLine(each, printer)) : []),
      ],
    })),
  ];
  return { paragraphs, printer };
}

/** A point that falls on its own mirror image lies on the mirror. */
function meetingLine(membership: Membership, printer: Printer): OutputLine {
  const { instance, member } = membership;
  const [own, other] = [printer.member(membership), printer.name(member.thing)];
  if (instance.word === 'mirror' && printer.name(member.copies![0]) === other)
    return { code: `on(${other}, ${printer.name(instance.inputs[1])})`, optional: {} };
  const [code, ...parts] = ['coincident', 'horizontal', 'vertical'].map((word) => `${word}(${other}, ${own})`);
  return { code, optional: { parts } };
}

function foreignLine(thing: Foreign, printer: Printer): OutputLine {
  const what = oneLine(thing.what);
  const points = [...new Set(thing.through.map((point) => printer.name(point)))];
  const rest = points.length > 0 ? `, given by ${listed(points, 12)}` : '';
  const comment = `${NOT_CARRIED_OVER}: ${printer.name(thing)}, ${indefinite(what)}${rest}.`;
  return { comment, loss: { what, keepsFreedoms: thing.keepsFreedoms } };
}

function linesOf(statement: DraftStatement, printer: Printer, { unmerged }: Merged): OutputLine[] {
  const { source, section } = statement;
  const own = { source, label: source && printer.label(source), comment: source?.note && oneLine(source.note) };
  switch (statement.type) {
    case 'join': {
      const [P, Q] = statement.points;
      if (printer.name(P) !== printer.name(Q) && unmerged.has(statement.points)) {
        return [{ ...own, code: printer.print(call('coincident', P, Q)) }];
      }
      return own.label ? [{ comment: `${own.label} is the coincidence at ${printer.name(P)}.` }] : [];
    }
    case 'claim': {
      const { formula, parts, crosswise } = statement.claim;
      const isOurs = section === 'derived' || section === 'pinned';
      const optional =
        isOurs || source?.byTool
          ? { parts: parts?.map((part) => printer.print(part)), crosswise: crosswise && printer.print(crosswise) }
          : undefined;
      const comment = isOurs && source ? detailsOf(source.what, source.value, source.note) : own.comment;
      const [code, plainCode] = [printer.print(formula), printer.print(formula, true)];
      const driver = source?.driver && oneLine([comment, source.driver].filter(Boolean).join(' = '));
      const plain = { ...own, comment: driver || comment, code: plainCode, optional };
      return [code === plainCode ? plain : { ...own, comment, code, optional, plain: [plain] }];
    }
    case 'omission': {
      const reason = statement.reason && `: ${oneLine(statement.reason)}`;
      const comment = `${NOT_CARRIED_OVER}: ${describe(statement.source, printer)}${reason}.`;
      return [{ comment, loss: { what: oneLine(statement.source.what) } }];
    }
    case 'remark':
      return [{ comment: oneLine(statement.text) + (source ? `: ${describe(source, printer)}.` : '') }];
  }
}

const detailsOf = (...details: (string | undefined)[]): string => oneLine(details.filter(Boolean).join(', '));

/** "a tangent constraint on line1 and curve2 (Constraint7)". */
function describe({ what, of, label, value, note, driver }: SourceConstraint, printer: Printer): string {
  const names = [...new Set(of.flatMap((thing) => (thing ? [printer.name(thing)] : [])))];
  const details = detailsOf(label, value, note, driver);
  return indefinite(oneLine(what)) + (names.length > 0 ? ` on ${listed(names, 6)}` : '') + (details && ` (${details})`);
}
