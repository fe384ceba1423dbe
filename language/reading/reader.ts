import type { SketchDocument } from '../document';
import type { Settings } from '../lowering/meaning';
import { quoted } from '../phrases';
import { Rejection } from '../rejection';
import { spanOf } from '../syntax/stencil';
import { FileTooLarge } from './file-size';
import { LineStore } from './line-store';
import { Names } from './names';
import { overrideLine } from './overrides';
import { updateParameters } from './parameters';
import { Scope } from './scope';
import { Snapshot } from './snapshot';
import { SourceLine, type Stage, type Tick } from './source-line';

export interface ReaderOptions {
  /** Expressions, by the name of the parameter whose value they replace. */
  readonly overrides?: ReadonlyMap<string, string>;
}

export interface ReadOptions {
  /** Called often. It may throw to cancel, and the next read goes on from there. */
  readonly checkpoint?: () => void;
}

const DEFAULTS: Settings = { space: 2, unit: 'mm' };
const CHARACTERS_PER_CHECKPOINT = 10_000;
/** What a line costs apart from its length, in characters. */
const LINE_COST = 30;

/** Reads the versions of one document. The result never depends on earlier versions, except in its ids. */
export class Reader {
  private settings = DEFAULTS;
  private readonly names = new Names();
  private readonly store = new LineStore(this.names);
  private readonly overrides = new Map<string, SourceLine>();

  constructor({ overrides = new Map() }: ReaderOptions = {}) {
    for (const [name, value] of overrides) this.overrides.set(name, this.store.parse(overrideLine(value)));
  }

  read(text: string, { checkpoint }: ReadOptions = {}): SketchDocument {
    const tick = ticker(checkpoint);
    try {
      const lines = this.store.linesOf(text, tick);
      this.names.declare(lines.filter(({ bindings }) => bindings.length > 0));
      this.lower(lines, tick);
      this.names.settle();
      return new Snapshot(text, lines, this.names.scope, this.settings);
    } catch (error) {
      if (error instanceof FileTooLarge) return refusedDocument(text, error.message);
      throw error;
    }
  }

  private lower(lines: readonly SourceLine[], tick: Tick): void {
    const { clashes } = this.names.scope;
    for (const [line, { rejection }] of clashes) line.settle(rejection);
    const stages: Record<Stage, SourceLine[]> = { settings: [], parameters: [], points: [], figures: [], claims: [] };
    for (const line of lines) if (line.stage && !(clashes.size > 0 && clashes.has(line))) stages[line.stage].push(line);

    this.applySettings(stages.settings);
    const sourceOf = (line: SourceLine): SourceLine => (this.overrideOf(line)?.tree ? this.overrideOf(line)! : line);
    updateParameters(stages.parameters, sourceOf, (line) => this.updateParameter(line, tick));
    for (const stage of [stages.points, stages.figures, stages.claims]) {
      for (const line of stage) line.update(this.settings, tick);
    }
  }

  private applySettings(lines: readonly SourceLine[]): void {
    const chosen: Partial<Settings> = {};
    for (const line of lines) {
      line.update(DEFAULTS);
      if (!line.outcome || !('setting' in line.outcome)) continue;
      const earlier = contradictedBy(line.outcome.setting, chosen);
      if (earlier) {
        const message = `A line above says ${quoted(earlier)}, and that holds for the whole file.`;
        line.settle(new Rejection('bad-value', message, spanOf(line.statement!)));
      } else Object.assign(chosen, line.outcome.setting);
    }
    const settings = { ...DEFAULTS, ...chosen };
    if (settings.space !== this.settings.space || settings.unit !== this.settings.unit) this.settings = settings;
  }

  private overrideOf({ bindings: [{ name }] }: SourceLine): SourceLine | undefined {
    return this.overrides.get(name);
  }

  private updateParameter(line: SourceLine, tick: Tick): void {
    const override = this.overrideOf(line);
    if (!override) return line.update(this.settings, tick);

    if (override.tree) override.update(this.settings);
    const outcome = override.outcome!;
    if (!(outcome instanceof Rejection)) return line.settle(outcome);
    const [binding] = line.bindings;
    const message = `The value that was set for ${quoted(binding.name)} cannot be used. ${outcome.message}`;
    line.settle(new Rejection(outcome.code, message, spanOf(binding)));
  }
}

/** The statement of a chosen setting that a new one contradicts. */
function contradictedBy({ space, unit }: Partial<Settings>, chosen: Partial<Settings>): string | undefined {
  if (space && chosen.space && space !== chosen.space) return `space ${chosen.space}d`;
  return unit && chosen.unit && unit !== chosen.unit ? `unit ${chosen.unit}` : undefined;
}

/** It asks about the work before each line, so that even a read that is always cancelled gets on. */
function ticker(checkpoint: ReadOptions['checkpoint']): Tick {
  let done = 0;
  return (line) => {
    if (done >= CHARACTERS_PER_CHECKPOINT) {
      done = 0;
      checkpoint?.();
    }
    done += line.length + LINE_COST;
  };
}

/** Reads a text that will not be edited. */
export function readDocument(text: string, options?: ReaderOptions): SketchDocument {
  return new Reader(options).read(text);
}

/** Stands for a text that is too large to be read or analysed. */
export function refusedDocument(text: string, message: string): SketchDocument {
  const line = new SourceLine('', 1, new Names());
  line.settle(new Rejection('too-large', message, { start: 0, end: 0 }));
  return new Snapshot(text, [line], new Scope([]), DEFAULTS, true);
}
