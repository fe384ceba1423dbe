// A draft as the lines of a file, in paragraphs.
import { indefinite, listed } from '#language';
import type { Draft, Section, Source, Statement } from '../model/draft';
import { call } from '../model/formula';
import { type Foreign, isPoint } from '../model/things';
import { type Merged, merge } from './merge';
import { oneLine } from './names';
import { Printer } from './printer';

export interface Line {
  /** Absent from a line that is only a comment. */
  readonly code?: string;
  readonly comment?: string;
  readonly label?: string;
  /** The constraint that it is part of. */
  readonly source?: Source;
  /** It is left out if it says nothing new. If only some of it is new, its parts take its place. */
  readonly optional?: { readonly parts?: readonly string[] };
  /** What it stands in for that was not carried over. */
  readonly loss?: { readonly what: string; readonly keepsFreedoms?: boolean };
}

export interface Paragraph {
  readonly title?: string;
  readonly lines: readonly Line[];
}

export const NOT_CARRIED_OVER = 'Not carried over';

const TITLES: Record<Section, string | undefined> = {
  datum: 'The origin, the axes and outside geometry are fixed.',
  stated: undefined,
  derived: 'Locks, copies and offsets, as far as the lines above do not already hold them.',
  pinned: 'What is tied to geometry outside the sketch is pinned where it lies.',
};

export function paragraphsOf(draft: Draft): Paragraph[] {
  const merged = merge(draft);
  const printer = new Printer(draft, merged);
  const { space, unit = 'mm' } = draft.heading;
  const settings = [...(space === 3 ? ['space 3d'] : []), `unit ${unit}`];
  const parameters = printer.parameters.map((each) => `param ${printer.name(each)} = ${printer.print(each.value)}`);
  const declarations = [printer.things.filter(isPoint), printer.things.filter((thing) => !isPoint(thing))];

  return [
    { lines: [...settings, ...parameters].map((code) => ({ code })) },
    ...declarations.map((things) => ({
      lines: things.map((thing) =>
        thing.kind === 'foreign' ? foreignLine(thing, printer) : { code: printer.declaration(thing) },
      ),
    })),
    ...Object.entries(TITLES).map(([section, title]) => ({
      title,
      lines: draft.statements
        .filter((statement) => statement.section === section)
        .flatMap((statement) => linesOf(statement, printer, merged)),
    })),
  ];
}

function foreignLine(thing: Foreign, printer: Printer): Line {
  const what = oneLine(thing.what);
  const points = [...new Set(thing.through.map((point) => printer.name(point)))];
  const rest = points.length > 0 ? `, given by ${listed(points, 12)}` : '';
  const comment = `${NOT_CARRIED_OVER}: ${printer.name(thing)}, ${indefinite(what)}${rest}.`;
  return { comment, loss: { what, keepsFreedoms: thing.keepsFreedoms } };
}

function linesOf(statement: Statement, printer: Printer, { unmerged }: Merged): Line[] {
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
      const { formula, parts } = statement.claim;
      const isOurs = section === 'derived' || section === 'pinned';
      const optional = isOurs ? { parts: parts?.map((part) => printer.print(part)) } : undefined;
      const comment = isOurs && source ? detailsOf(source.what, source.value, source.note) : own.comment;
      return [{ ...own, comment, code: printer.print(formula), optional }];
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
function describe({ what, of, label, value, note }: Source, printer: Printer): string {
  const names = [...new Set(of.flatMap((thing) => (thing ? [printer.name(thing)] : [])))];
  const details = detailsOf(label, value, note);
  return indefinite(oneLine(what)) + (names.length > 0 ? ` on ${listed(names, 6)}` : '') + (details && ` (${details})`);
}
