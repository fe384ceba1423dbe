import { sharedEnds } from '#basics/list-diff';
import type { Files, ReadOptions, SketchDocument } from '../document';
import { Collector } from '../elaboration/collector';
import { Elaborator } from '../elaboration/elaborator';
import type { Cell, Emitted, Product } from '../elaboration/model';
import { FileTooLarge } from './file-size';
import { Loader, type Used } from './imports';
import { Locator } from './locator';
import { BuiltInModule, differInClaims, FileModule } from './module';
import { overriding } from './overrides';
import { Snapshot } from './snapshot';
import type { Tick } from './source-file';
import { Version } from './version';

export interface ReaderOptions extends Pick<ReadOptions, 'overrides'> {
  /** Without them, a `use` is an error. */
  readonly files?: Files;
}

const CHARACTERS_PER_CHECKPOINT = 10_000;
/** What a line costs apart from its length, in characters. */
const LINE_COST = 30;

/** Reads the versions of one document. The result never depends on earlier versions, except in its ids. */
export class Reader {
  private readonly main: FileModule;
  private readonly builtIn = new BuiltInModule();
  private readonly loader: Loader;
  private readonly elaborator: Elaborator;
  private readonly assembler: Collector;
  private readonly locator = new Locator(({ statement }: Emitted) => statement.id);
  private settings = '';
  /** The last version, unless a read has been cancelled since. */
  private latest: Version | undefined;

  constructor(private readonly options: ReaderOptions = {}) {
    const { files, overrides = new Map() } = options;
    this.main = new FileModule(files?.address ?? '');
    this.loader = new Loader(files, this.builtIn);
    this.elaborator = new Elaborator(overriding(overrides, this.main.address));
    this.assembler = new Collector(() => this.elaborator.newId());
  }

  read(text: string, { checkpoint }: Pick<ReadOptions, 'checkpoint'> = {}): SketchDocument {
    const { main, loader, elaborator } = this;
    const { latest } = this;
    this.latest = undefined;
    const tick = ticker(checkpoint);
    try {
      main.parse(text, tick);
    } catch (error) {
      if (error instanceof FileTooLarge) return refusedDocument(text, error.message);
      throw error;
    }
    loader.load(main, tick);
    const settings = [main.space, ...[...loader.loaded.keys()].map(({ scope }) => scope.unit)].join();
    if (settings !== this.settings) for (const module of loader.loaded.keys()) module.forget();
    this.settings = settings;
    loader.link();

    Object.assign(elaborator, { space: main.space, unit: main.scope.unit });
    const claims = latest && this.newClaimsSince(latest);
    const isSettled = claims && elaborator.settleMore(claims, tick);
    if (!isSettled) elaborator.settleAll(main.cells, tick);
    const elaboration =
      (isSettled && this.assembler.splice(main.cells)) || this.assembler.assemble(main.cells, main.space);
    const version = new Version(main, loader.loaded, this.builtIn, elaboration);
    this.latest = version;
    return new Snapshot(version, this.locator, (other, { checkpoint, overrides = [] } = {}) => {
      const all = new Map([...(this.options.overrides ?? []), ...overrides]);
      return new Reader({ ...this.options, overrides: all }).read(other, { checkpoint });
    });
  }

  /** The new cells, if only claims without a label have come and gone. */
  private newClaimsSince({ cells: before, files, loaded: earlier }: Version): Cell<Product>[] | undefined {
    const { cells } = this.main;
    const { loaded } = this.loader;
    const hasFailed = (uses: readonly Used[]): boolean => uses.some(({ failure }) => failure);
    const isAlike = (module: FileModule): boolean => module === this.main || module.file === files.get(module);
    if (loaded.size !== files.size || ![...loaded.keys()].every(isAlike)) return undefined;
    if ([...loaded.values(), ...earlier.values()].some(hasFailed)) return undefined;
    const { head, tail } = sharedEnds(before, cells);
    return differInClaims(before, cells, ({ source }) => source) ? cells.slice(head, cells.length - tail) : undefined;
  }
}

/** The checkpoint is called only after some work is done, so even a read that is cancelled every time makes progress. */
function ticker(checkpoint: ReadOptions['checkpoint']): Tick {
  let done = 0;
  return (characters) => {
    if (done >= CHARACTERS_PER_CHECKPOINT) {
      done = 0;
      checkpoint?.();
    }
    done += characters + LINE_COST;
  };
}

/** Reads a text that will not be edited. */
export function readDocument(text: string, options?: ReaderOptions): SketchDocument {
  return new Reader(options).read(text);
}

/** Stands for a text that is too large to be read or analysed. */
export function refusedDocument(text: string, message: string): SketchDocument {
  const start = { line: 0, character: 0 };
  const problems = [{ code: 'too-large', message, range: { start, end: start }, takesAlong: [] }];
  return Object.assign(readDocument(''), { text, problems, refused: true });
}
