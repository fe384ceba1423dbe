import type { Analysis } from '#core';
import { count, listed, type SketchDocument, MILLIMETRES } from '#language';
import { oneLine } from '../write/names';
import { describeOmitted } from '../write/write';
import { forcedTangencies, pinsOf } from './consequences';
import { constraintsOf } from './constraints';
import { withDatums } from './datums';
import { documentOf } from './document';
import { Elements } from './elements';
import { solvedEntities, trim, type Trim } from './entities';
import { Formulas } from './formulas';
import { type Heading, type ExportNote, Notes } from './notes';
import { Parameters } from './parameters';
import { ReducedSketch, type ReducedConstraint } from './reduced-sketch';
import { withoutSpare } from './spare';
import { REDUNDANT, Translation } from './translation';

export interface FreeCadOptions {
  /** The label of the sketch. */
  readonly title: string;
  /** What is drawn of the edges that fillets and chamfers shorten. */
  readonly trims: readonly Trim[];
  readonly checkpoint?: () => void;
}

export interface ExportedSketch extends Readonly<Record<Heading, readonly ExportNote[]>> {
  /** The .FCStd file. */
  readonly bytes: Uint8Array;
  readonly elements: number;
  readonly constraints: number;
  readonly parameters: number;
  /** Those of the exported sketch. They are the text's, unless something is omitted or approximated. */
  readonly freedoms: number;
}

/** A flat sketch as a FreeCAD document, at its solved positions. */
export function toFreeCad(
  document: SketchDocument,
  analysis: Analysis,
  { title, trims, checkpoint }: FreeCadOptions,
): ExportedSketch {
  const plain = new ReducedSketch(solvedEntities(document.sketch, analysis), MILLIMETRES[document.unit]);
  const [parameters, notes] = [new Parameters(document), new Notes(document)];
  const translation = new Translation(document, analysis, plain, parameters, notes, checkpoint);
  trim(plain, trims);
  const datums = withDatums(plain, translation.steps);
  let needed = withoutSpare(plain, datums.steps, checkpoint);
  // FreeCAD counts freedoms to first order. Where that leaves more, whatever else is true of the sketch may take them.
  const isRedundant = ({ source }: ReducedConstraint): boolean => translation.leftOut.get(source!) === REDUNDANT;
  const remedies = [
    (): ReducedConstraint[] => datums.steps.filter(isRedundant).map((each) => ({ ...each, role: undefined })),
    (): ReducedConstraint[] => forcedTangencies(plain, document.sketch, checkpoint),
    (): ReducedConstraint[] => pinsOf(document.sketch, analysis),
  ];
  for (const remedy of remedies)
    if (needed.freedoms > analysis.dof.total) needed = withoutSpare(plain, [...needed.steps, ...remedy()], checkpoint);
  const inForce = new Set(needed.steps.flatMap(({ role, source }) => (role ? [] : source)));
  const steps = needed.steps.filter(({ role, source }) => role !== 'switched off' || !inForce.has(source));
  for (const { role, source } of steps) {
    if (role === 'pin') notes.add('approximated', 'pinned point', source!);
    if (role === 'switched off') notes.add('switchedOff', translation.leftOut.get(source!)!, source!);
  }
  for (const { source } of needed.doubtful) if (source !== undefined) notes.add('doubtful', 'constraint', source);
  const elements = new Elements(plain, datums);
  const constraints = constraintsOf(plain, elements, steps);
  const formulas = new Formulas(parameters.known.values(), translation.referred, constraints, document.unit);
  return {
    bytes: documentOf(oneLine(title) || 'Sketch', elements.all, constraints, formulas),
    elements: elements.all.length,
    constraints: constraints.length,
    parameters: formulas.aliases.size,
    freedoms: needed.freedoms,
    omitted: notes.under('omitted'),
    approximated: notes.under('approximated'),
    switchedOff: notes.under('switchedOff'),
    doubtful: notes.under('doubtful'),
  };
}

const TITLES: Readonly<Record<Heading, string>> = {
  omitted: 'FreeCAD cannot say',
  approximated: 'Approximated',
  switchedOff: 'Switched off',
  doubtful: 'FreeCAD may call this redundant',
};

/** A sentence for each way in which the document is not the text. `freedoms` are the text's. */
export function describeExport(exported: ExportedSketch, freedoms: number): string[] {
  const sentences = (Object.keys(TITLES) as Heading[]).flatMap((heading) =>
    exported[heading].map(
      ({ lines, ...amount }) =>
        `${TITLES[heading]}: ${describeOmitted([amount])}, on line${lines.length > 1 ? 's' : ''} ${listed(lines.map(String), 8)}.`,
    ),
  );
  if (exported.freedoms === freedoms) return sentences;
  return [...sentences, `So it has ${count(exported.freedoms, 'freedom')} there, and ${freedoms} here.`];
}
