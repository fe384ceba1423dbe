// One line can stand for many statements: a list, a loop, an instance. This decides where a finding about one of them
// is said, and makes one finding of those that share a line.
import { append } from '#basics/collections';
import type { Analysis, Dependent, StatementId } from '#core';
import { count, describeTurns, type Enclosure, listed, quoted, type SketchDocument, type Statement } from '#language';
import type { Diagnostic, Related } from './diagnostic';
import { MOST_RELATED } from './lines';
import { roundedClaimText } from './source';

const definitionFaults = new WeakMap<Analysis, ReadonlyMap<StatementId, Enclosure>>();

/** Finds the faults that lie in a shape's definition, and not in how it is used. Each maps to its line in the shape. */
function definitionFaultsOf(document: SketchDocument, analysis: Analysis): ReadonlyMap<StatementId, Enclosure> {
  if (!definitionFaults.has(analysis)) definitionFaults.set(analysis, findDefinitionFaults(document, analysis));
  return definitionFaults.get(analysis)!;
}

const lineKey = ({ key, line }: Enclosure): string => `${key} ${line.range.start.line}`;

function findDefinitionFaults(
  document: SketchDocument,
  { dependent, unsolvable, singular }: Analysis,
): Map<StatementId, Enclosure> {
  const shapesOf = (id: StatementId): readonly Enclosure[] => document.statement(id).origin?.shapes ?? [];
  const faults = [...dependent, ...unsolvable, ...singular].filter(({ id }) => shapesOf(id).length > 0);
  /** The instances in which a line of a shape is at fault, and those in which it stands. */
  const [faulty, all] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
  const note = (instances: typeof all, id: StatementId): void => {
    for (const shape of shapesOf(id))
      instances.set(lineKey(shape), (instances.get(lineKey(shape)) ?? new Set()).add(shape.name));
  };
  for (const { id } of faults) note(faulty, id);
  if (faults.length > 0) for (const { id } of document.sketch.constraints) note(all, id);

  const found = new Map<StatementId, Enclosure>();
  const conflicts = new Map<string, Set<string>>();
  for (const { id, verdict } of dependent) if (verdict === 'conflict') note(conflicts, id);
  for (const fault of faults) {
    const { verdict, forTheseValues } = fault as Partial<Dependent>;
    const home = shapesOf(fault.id).findLast((shape) => {
      const isAlways = (instances: typeof all): boolean =>
        (instances.get(lineKey(shape))?.size ?? 0) >= (all.get(lineKey(shape))?.size ?? 0);
      const holdsReason = fault.because.every((id) => shapesOf(id).some(({ name }) => name === shape.name));
      const isTheValues = shape.isGivenValues && (!verdict || forTheseValues);
      return !shape.isBuiltIn && holdsReason && !isTheValues && isAlways(verdict === 'conflict' ? conflicts : faulty);
    });
    if (home) found.set(fault.id, home);
  }
  return found;
}

/** If the fault lies in a shape of this file, a view in which statements have the lines of that shape's definition. */
function viewFor(id: StatementId, document: SketchDocument, analysis: Analysis): SketchDocument {
  const home = definitionFaultsOf(document, analysis).get(id);
  return home && !home.line.file ? document.within(home.key) : document;
}

/** The `use` line that brings in the shape whose own fault this is, if that is in another file. */
function useFor(
  id: StatementId,
  document: SketchDocument,
  analysis: Analysis,
): SketchDocument['uses'][number] | undefined {
  const file = definitionFaultsOf(document, analysis).get(id)?.line.file;
  return file === undefined ? undefined : document.uses.find((use) => use.file === file);
}

export interface DependentLine {
  /** The view of the document in which the ids of `dependent` are to be looked up. */
  readonly view: SketchDocument;
  readonly line: number;
  /** The line's first conflict, or else its first redundancy, with the equations and causes of the whole line. */
  readonly dependent: Dependent;
}

/** One for each line that has dependent statements. */
export function dependentLines(document: SketchDocument, analysis: Analysis): DependentLine[] {
  const byLine = new Map<number, DependentLine[]>();
  const lines: DependentLine[][] = [];
  for (const dependent of analysis.dependent) {
    const { origin } = document.statement(dependent.id);
    const view = origin ? viewFor(dependent.id, document, analysis) : document;
    const line = (origin && useFor(dependent.id, document, analysis)?.range.start.line) ?? view.lineOf(dependent.id);
    if (origin) append(byLine, line, { view, line, dependent });
    if (!origin || byLine.get(line)!.length === 1) lines.push(origin ? byLine.get(line)! : [{ view, line, dependent }]);
  }
  const removes = new Map(byLine.size > 0 ? analysis.effects.map(({ id, removes }) => [id, removes]) : []);
  return lines.map((all) => {
    const first = all.find(({ dependent }) => dependent.verdict === 'conflict') ?? all[0];
    if (byLine.get(first.line) !== all) return first;
    const { view, dependent } = first;
    // A fault in a shape's definition repeats in every instance, so only one instance is counted.
    const instance = definitionFaultsOf(document, analysis).get(dependent.id)?.name;
    const counts = (id: StatementId): boolean =>
      !instance || document.statement(id).origin!.shapes.some(({ name }) => name === instance);
    const counted = all.map((each) => each.dependent).filter(({ id }) => counts(id));
    const equations = counted.reduce((sum, each) => sum + each.equations, 0);
    const others = view
      .idsOn(view.lineOf(dependent.id))
      .filter(counts)
      .reduce((sum, id) => sum + (removes.get(id) ?? 0), 0);
    return {
      ...first,
      dependent: {
        ...dependent,
        equations,
        of: equations + others,
        because: [...new Set(counted.flatMap(({ because }) => because))],
      },
    };
  });
}

const GRAVITY = { info: 0, warning: 1, error: 2 };

/** Moves each finding from `word` to the line where it can be mended, and merges those that share a line. */
export function placeFindings(
  document: SketchDocument,
  analysis: Analysis,
  word: (view: SketchDocument) => Diagnostic[],
): Diagnostic[] {
  const findings = word(document);
  const isShared = ({ id }: Diagnostic): boolean => id !== undefined && document.statement(id).origin !== undefined;
  const shared = findings.filter(isShared);
  if (shared.length === 0) return findings;

  const reworded = new Map<string, Map<string, Diagnostic>>();
  const nameOf = ({ id, code }: Diagnostic): string => `${id} ${code}`;
  const groups = new Map<string, { finding: Diagnostic; view: SketchDocument }[]>();
  for (let finding of shared) {
    const id = finding.id!;
    const isLoose = finding.code === 'under-constrained';
    const view = isLoose ? document : viewFor(id, document, analysis);
    if (view !== document) {
      const { key } = definitionFaultsOf(document, analysis).get(id)!;
      if (!reworded.has(key)) reworded.set(key, new Map(word(view).map((each) => [nameOf(each), each])));
      finding = reworded.get(key)!.get(nameOf(finding))!;
    }
    const use = isLoose ? undefined : useFor(id, document, analysis);
    if (use) finding = { ...finding, range: use.range };
    append(groups, `${finding.range.start.line} ${isLoose}`, { finding, view });
  }

  const partial = new Map(
    dependentLines(document, analysis).map(({ line, dependent }) => [line, dependent.equations < dependent.of]),
  );
  const merged = [...groups.values()].map((group) => {
    const { finding, view } = group.reduce((a, b) =>
      GRAVITY[b.finding.severity] > GRAVITY[a.finding.severity] ? b : a,
    );
    const ofCode = group.filter((each) => each.finding.code === finding.code);
    const alike = ofCode.map((each) => each.view.statement(each.finding.id!));
    if (finding.code === 'under-constrained') return looseAsOne(finding, alike);
    const isUsed = useFor(finding.id!, document, analysis) !== undefined;
    const isPartial = isUsed || partial.get(finding.range.start.line) === true;
    const differs = ofCode.some((each) => each.finding.message !== finding.message);
    return asOne(finding, view, alike, { isUsed, isPartial, differs });
  });
  return [...findings.filter((each) => !isShared(each)), ...merged];
}

function looseAsOne(first: Diagnostic, statements: readonly Statement[]): Diagnostic {
  const names = statements.slice(1).flatMap((each) => (each.type === 'entity' ? quoted(each.entity.name) : []));
  return names.length > 0 ? { ...first, message: `${first.message} So can ${listed(names, 4)}.` } : first;
}

function asOne(
  finding: Diagnostic,
  view: SketchDocument,
  statements: readonly Statement[],
  { isUsed, isPartial, differs }: Record<'isUsed' | 'isPartial' | 'differs', boolean>,
): Diagnostic {
  const statement = view.statement(finding.id!);
  const { instance, turn, shapes = [], argument } = statement.origin ?? {};
  const claim = statement.type === 'constraint' ? roundedClaimText(statement.constraint.claim) : undefined;
  const inner = shapes.at(-1)?.line.text ?? claim;
  const turns = isUsed ? [] : [...new Set(statements.flatMap(({ origin }) => origin?.turn ?? []))];
  const ofThisTurn = statements.filter(({ origin }) => origin?.turn === turn && origin?.instance === instance);
  const instances = new Set(statements.map(({ origin }) => origin?.shapes.at(-1)?.name));

  const places = [
    ...(turns.length > 0 ? [describeTurns(turns)] : []),
    // The lines and values in the message are those of one turn.
    ...(turns.length > 1 && differs ? [`as for ${turn}`] : []),
    ...(instance && !isUsed ? [`in ${quoted(instance)}`] : isUsed ? [`in the shape ${quoted(shapes[0].shape)}`] : []),
    ...(inner && (instance || argument) ? [`at ${quoted(inner)}`] : []),
  ];
  const place = places.join(', ').replace(/^./, (first) => first.toUpperCase());
  const isOneOfMany = isPartial && finding.code === 'redundant' && !isUsed && !argument;
  const told = isOneOfMany ? finding.message.replace(/^Redundant/, 'Partly redundant') : finding.message;
  const more =
    (instance || argument) && !isUsed && ofThisTurn.length > instances.size
      ? ` The same goes for ${count(ofThisTurn.length - 1, 'other')} on this line.`
      : '';
  const trail = shapes.map(({ name, line }): Related => ({
    file: line.file,
    range: line.range,
    message: `In ${name}: ${line.text}`,
  }));
  return {
    ...finding,
    message: `${place && `${place}: `}${told}${more}`,
    range: argument && isPartial ? argument : finding.range,
    related: [...trail, ...finding.related].slice(0, MOST_RELATED),
    ...(isPartial && { isPartial }),
  };
}

/** The constraints that a drawing hides: those that only hold a built-in shape together, and repeats of its sizes. */
export function innerConstraints(document: SketchDocument): Set<StatementId> {
  const { entities, constraints } = document.sketch;
  const shown = new Set<string>();
  const isInner = (id: StatementId): boolean => {
    const statement = document.statement(id);
    const { origin } = statement;
    if (!origin?.instance || statement.type !== 'constraint') return false;
    const { claim } = statement.constraint;
    if (origin.isWritten) return false;
    if (claim.type !== 'equation' || !origin.isSize) return true;
    const size = `${origin.instance} ${origin.shapes.map(({ line }) => line.text)} ${claim.left.type === 'measure' && claim.left.word}`;
    return shown.has(size) || !shown.add(size);
  };
  return new Set(entities.some(({ name }) => /[.[]/.test(name)) ? constraints.map(({ id }) => id).filter(isInner) : []);
}
