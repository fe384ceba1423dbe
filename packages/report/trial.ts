// A quick fix does what its title says, because the sketch that it would leave is analysed before it is offered.
import { type Analysis, Engine, type StudyOptions } from '#core';
import type { SketchDocument, TextEdit } from '#language';
import type { Diagnostic } from './diagnostic';
import { applyEdits } from './edits';

/** How many constraints the trials for one finding may analyse in all. A large sketch thus gets fewer trials. */
const MOST_TRIED_CONSTRAINTS = 5000;

/** The lines with an error, those with a flip, and those that are redundant. */
function faultyLines(document: SketchDocument, analysis: Analysis): number[][] {
  const { dependent, unsolvable, undecided, flips } = analysis;
  const lines = (faults: readonly { id: number }[]): number[] => faults.map(({ id }) => document.lineOf(id));
  const conflicts = dependent.filter(({ verdict }) => verdict === 'conflict');
  const errors = [
    ...document.problems.map(({ range }) => range.start.line),
    ...lines([...conflicts, ...unsolvable, ...undecided.map((id) => ({ id }))]),
  ];
  return [errors, lines(flips), lines(dependent.filter(({ verdict }) => verdict === 'redundant'))];
}

/** Tries edits against the fault on one line. */
export class FixTrial {
  private readonly engine = new Engine();
  private readonly before: number[][];
  private left = MOST_TRIED_CONSTRAINTS;

  constructor(
    private readonly document: SketchDocument,
    analysis: Analysis,
    private readonly finding: Diagnostic,
    private readonly options: StudyOptions = {},
  ) {
    this.before = faultyLines(document, analysis);
  }

  /** True if the edits leave no fault as grave on the finding's line, and give no other line an error or a flip. */
  mends(edits: readonly TextEdit[]): boolean {
    const { document, before, finding, options } = this;
    if (edits.length === 0 || this.left <= 0) return false;
    this.left -= document.sketch.constraints.length;
    const edited = document.reread(applyEdits(document.text, edits), options);
    const after = faultyLines(edited, this.engine.study(edited.sketch, options).analysis);
    const removed = edits.filter(({ range }) => range.start.line < range.end.line).map(({ range }) => range.start.line);
    const moved = (old: number): number => old - removed.filter((each) => each < old).length;
    const asGrave = finding.code === 'redundant' ? after : after.slice(0, 2);
    const known = new Set([...before[0], ...before[1]].map(moved));
    return (
      !asGrave.flat().includes(moved(finding.range.start.line)) &&
      [...after[0], ...after[1]].every((each) => known.has(each))
    );
  }
}
