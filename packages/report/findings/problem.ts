import { type Ambiguity, type Problem, rangeOn, type SketchDocument } from '#language';
import type { Diagnostic, Related } from '../diagnostic';
import { capitalized } from '../layout';
import { lineList, MOST_RELATED } from '../lines';

export function problemDiagnostic(document: SketchDocument, problem: Problem): Diagnostic {
  const { code, range, clashesWith, takesAlong, trail = [] } = problem;
  const related: Related[] = takesAlong.slice(0, MOST_RELATED).map((line) => ({
    range: rangeOn(line, { start: 0, end: document.lines[line].length }),
    message: 'Left out until that is mended',
  }));
  related.unshift(...trail.map(({ file, range, text }) => ({ file, range, message: text })));
  if (clashesWith) related.unshift({ range: clashesWith, message: 'Declared here first' });

  const verb = takesAlong.length === 1 ? 'depends on this line and is' : 'depend on this line and are';
  const losses = takesAlong.length > 0 ? ` ${capitalized(lineList(takesAlong))} ${verb} left out too.` : '';
  return { code, severity: 'error', message: problem.message + losses, range, related };
}

export function ambiguityDiagnostic({ message, range }: Ambiguity): Diagnostic {
  return { code: 'ambiguous', severity: 'warning', message, range, related: [] };
}
