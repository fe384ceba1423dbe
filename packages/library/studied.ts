import { Engine, type Study } from '#core';
import { type Files, Reader, type SketchDocument } from '#language';
import { diagnose, type Diagnostic, type DiagnosticReport, toDiagnosticReport } from '#report';

/** One version of a sketch, read and analysed. Every call of the library, and every command, starts from one. */
export interface Studied {
  readonly document: SketchDocument;
  readonly study: Study;
  readonly diagnostics: readonly Diagnostic[];
  /** Long work calls it often, and it may throw to cancel. */
  readonly checkpoint: () => void;
  /** Another version of the text, at the cost of what differs. */
  readonly edited: (text: string) => Studied;
}

export interface StudyTextOptions {
  readonly overrides?: ReadonlyMap<string, string>;
  readonly files: Files;
  readonly checkpoint: () => void;
}

export function studyText(text: string, { overrides, files, checkpoint }: StudyTextOptions): Studied {
  const [reader, engine] = [new Reader({ overrides, files }), new Engine()];
  const edited = (version: string): Studied => {
    const document = reader.read(version, { checkpoint });
    return studiedOf(document, engine.study(document.sketch, { checkpoint }), { checkpoint, edited });
  };
  return edited(text);
}

export function studiedOf(
  document: SketchDocument,
  study: Study,
  { checkpoint, edited }: Pick<Studied, 'checkpoint' | 'edited'>,
): Studied {
  let known: readonly Diagnostic[] | undefined;
  return {
    document,
    study,
    checkpoint,
    edited,
    get diagnostics() {
      return (known ??= diagnose(document, study.analysis));
    },
  };
}

/** An answer, with all that was found in the sketch that it is about. */
export function withFindings<Answer>(
  answer: Answer,
  { diagnostics }: Studied,
): Answer & { diagnostics: DiagnosticReport[] } {
  return { ...answer, diagnostics: diagnostics.map(toDiagnosticReport) };
}
