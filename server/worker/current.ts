import { type Analysis, Engine, type Study } from '#core';
import { Reader, type SketchDocument } from '#language';
import { diagnose } from '#report';
import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type Contents, filesFor } from '../used-files';

/** The newest version of a sketch, read and analysed. */
export interface Current {
  readonly uri: string;
  readonly version: number;
  readonly document: SketchDocument;
  readonly study: Study;
  readonly analysis: Analysis;
  /** Throws when the running query should stop. Long work calls it often. */
  readonly checkpoint: () => void;
}

/** Makes `work` run at most once for each version of a sketch. */
export function oncePerVersion<Result>(work: (current: Current) => Result): (current: Current) => Result {
  const results = new WeakMap<Current, Result>();
  return (current) => {
    if (!results.has(current)) results.set(current, work(current));
    return results.get(current) as Result;
  };
}

export const findingsOf = oncePerVersion(({ document, analysis }) => diagnose(document, analysis));

/** One open sketch in the worker. Its reader and its engine live across edits, and reuse their work. */
export class LiveSketch {
  private readonly reader: Reader;
  private contents: Contents = {};
  private readonly engine = new Engine();
  private latest: Current | undefined;

  constructor(
    private readonly text: TextDocument,
    private readonly checkpoint: () => void,
  ) {
    this.reader = new Reader({ files: filesFor(text.uri, () => this.contents) });
  }

  use(contents: Contents): void {
    this.contents = contents;
    this.latest = undefined;
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.text, changes, version);
    this.latest = undefined;
  }

  current(): Current {
    return (this.latest ??= this.analyse());
  }

  private analyse(): Current {
    const { text, checkpoint } = this;
    const document = this.reader.read(text.getText(), { checkpoint });
    const study = this.engine.study(document.sketch, { checkpoint });
    return { uri: text.uri, version: text.version, document, study, analysis: study.analysis, checkpoint };
  }
}
