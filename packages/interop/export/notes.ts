import { append } from '#basics/collections';
import type { StatementId } from '#core';
import type { SketchDocument } from '#language';
import type { Count } from '../model/tally';

/** So many statements of one kind, and their lines, counted from 1. */
export interface ExportNote extends Count {
  readonly lines: readonly number[];
}

/** `doubtful` is what FreeCAD may call redundant, although it is needed. */
export type Heading = 'omitted' | 'approximated' | 'switchedOff' | 'doubtful';

/** What the export could not say as it is written. */
export class Notes {
  private readonly found: Record<Heading, Map<string, StatementId[]>> = {
    omitted: new Map(),
    approximated: new Map(),
    switchedOff: new Map(),
    doubtful: new Map(),
  };

  constructor(private readonly document: SketchDocument) {}

  add(heading: Heading, what: string, id: StatementId): void {
    append(this.found[heading], what, id);
  }

  under(heading: Heading): ExportNote[] {
    return [...this.found[heading]].map(([what, ids]) => ({
      what,
      count: new Set(ids).size,
      lines: [...new Set(ids.map((id) => this.document.lineOf(id) + 1))].sort((a, b) => a - b),
    }));
  }
}
