import { allSolutions, Drag as Hand, type Shape } from '#core';
import { faultInOverrides } from '#language';
import type { AllSolutionsReport, CompletionReport, OutlinesReport, Positions, RangesReport, Report } from '#report';
import { applyEdits, toPositions, toReport, toSolutionsReport, writePositions } from '#report';
import { completed, toCompletionReport } from './completion';
import { drawingOf, toOutlinesReport } from './drawing';
import { filesFrom, withoutMark } from './files';
import type { Aim, AnalyzeOptions, Fineness, Look, Search } from './options';
import { toRangesReport } from './ranges';
import { type Studied, studyText, withFindings } from './studied';

/** Ends a call whose `cancelled` has said true. A session stays usable. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

/** A point that is being dragged. The rest moves as little as it can, on its branch and within its inequalities. */
export interface Drag {
  /** Brings the point as near to a position as it can come, and gives where everything then is. */
  to(position: readonly number[]): Positions;
  /** Writes the positions into the session's text, and analyses that. */
  finish(): Report;
}

/** The engine moves a dragged point only so far in one call, so a long move takes up to this many. */
const MOST_PULLS = 20;

/** All that a session's answers depend on. */
interface Version {
  readonly text: string;
  readonly overrides: ReadonlyMap<string, string>;
  /** The files that it uses, as they were first read. */
  readonly files: Map<string, string | undefined>;
}

/**
 * One sketch through its edits. Each call costs only what has changed, and answers as a new session would. A call that
 * throws leaves it as it was.
 */
export class Session {
  readonly #options: AnalyzeOptions;
  #version: Version;
  /** The last study, whose work the next one takes over. It is spent once that has begun, and then has no `version`. */
  #latest: { studied: Studied; overrides: Version['overrides']; version?: Version } | undefined;

  constructor(text: string, options: AnalyzeOptions = {}) {
    this.#options = { ...options };
    this.#version = versionOf(text, overridesOf(options.set));
  }

  get text(): string {
    return this.#version.text;
  }

  /** Takes a new version of the text, reads the files that it uses again, and analyses it. */
  update(text: string, { set }: Pick<AnalyzeOptions, 'set'> = {}): Report {
    const before = this.#version;
    this.#version = versionOf(text, set ? overridesOf(set) : before.overrides);
    try {
      return this.analyze();
    } catch (error) {
      this.#version = before;
      throw error;
    }
  }

  analyze(): Report {
    const { document, study, diagnostics } = this.#studied();
    return toReport(document, study.analysis, diagnostics);
  }

  /** The session's own text stays as it is: give the result's `text` to `update` to keep it. */
  complete(aim: Aim = {}): CompletionReport {
    checkChoice('only', aim.only, ['relations', 'dimensions']);
    const sketch = this.#studied();
    return toCompletionReport(sketch, completed(sketch, this.text, aim));
  }

  solveAll({ limit, prove, progress }: Search = {}): AllSolutionsReport {
    if (limit !== undefined && !(limit >= 1)) throw new RangeError('`limit` must be 1 or more.');
    const sketch = this.#studied();
    const { document, study, checkpoint } = sketch;
    const found = allSolutions(study, { limit, prove, progress, checkpoint });
    return withFindings(toSolutionsReport(document, study.analysis, found), sketch);
  }

  ranges(): RangesReport {
    return toRangesReport(this.#studied());
  }

  render(look: Look = {}): string {
    checkChoice('format', look.format, ['svg', 'dxf']);
    checkChoice('theme', look.theme, ['light', 'dark', 'high-contrast', 'high-contrast-light']);
    return drawingOf(this.#studied(), look).content;
  }

  outlines({ tolerance }: Fineness = {}): OutlinesReport {
    if (tolerance !== undefined && !(tolerance > 0)) throw new RangeError('`tolerance` must be above 0.');
    return toOutlinesReport(this.#studied(), tolerance);
  }

  drag(point: string): Drag {
    const [text, { document, study, checkpoint }] = [this.text, this.#studied()];
    const { kind, name = point } = document.symbol(point) ?? {};
    if (kind !== 'point') throw new RangeError(`There is no point \`${point}\`.`);
    const hand = new Hand(study, name);
    const shapes = new Map<string, Shape>(study.analysis.entities.map((entity) => [entity.name, entity.shape]));
    const { space } = document.sketch;
    return {
      to(position) {
        if (position.length !== space || !position.every(Number.isFinite))
          throw new RangeError(`A position is ${space} numbers.`);
        for (let pulls = 0, before = ''; pulls < MOST_PULLS && before !== String(shapes.get(name)!.points); pulls++) {
          checkpoint();
          before = String(shapes.get(name)!.points);
          for (const [each, shape] of hand.to(position)) shapes.set(each, shape);
        }
        return toPositions(document, shapes);
      },
      finish: () => {
        if (this.text !== text) throw new Error('The text has changed since this drag began.');
        return this.update(applyEdits(text, writePositions(document, shapes)));
      },
    };
  }

  #studied(): Studied {
    const [version, latest] = [this.#version, this.#latest];
    if (latest?.version === version) return latest.studied;
    const { text, overrides } = version;
    const reused = latest?.overrides === overrides ? latest : undefined;
    if (reused) reused.version = undefined;
    const studied = reused?.studied.edited(text) ?? this.#studiedAnew();
    const fault = faultInOverrides(studied.document, overrides);
    if (fault) throw new RangeError(fault);
    this.#latest = { studied, overrides, version };
    return studied;
  }

  #studiedAnew(): Studied {
    const { readFile, cancelled } = this.#options;
    const { text, overrides } = this.#version;
    const checkpoint = (): void => {
      if (cancelled?.()) throw new Cancelled('The call was cancelled.');
    };
    const readOnce = (path: string): string | undefined => {
      const { files } = this.#version;
      if (!files.has(path)) files.set(path, readFile?.(path));
      return files.get(path);
    };
    return studyText(text, { overrides, files: filesFrom(readFile && readOnce), checkpoint });
  }
}

function versionOf(text: string, overrides: Version['overrides']): Version {
  if (typeof text !== 'string') throw new TypeError("A sketch is a string. To read a file as one, give it 'utf8'.");
  return { text: withoutMark(text), overrides, files: new Map() };
}

const overridesOf = (set: AnalyzeOptions['set'] = {}): Version['overrides'] =>
  new Map(Object.entries(set).map(([name, value]) => [name, String(value)]));

function checkChoice(option: string, given: string | undefined, choices: readonly string[]): void {
  if (given !== undefined && !choices.includes(given))
    throw new RangeError(`\`${option}\` must be one of: ${choices.join(', ')}.`);
}
