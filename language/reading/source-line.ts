import type { StatementId } from '#core';
import type { SketchSymbol } from '../document';
import type { Identifier, Statement, Use } from '../generated/ast';
import { limits } from '../limits';
import { type Facts, factsOf, type Settings, type Target } from '../lowering/meaning';
import { lower, type Outcome } from '../lowering/statement';
import type { Span } from '../range';
import { Casualty, Rejection } from '../rejection';
import { namesIn } from '../syntax/outline';
import { parseLine } from '../syntax/parse';
import type { Tree } from '../syntax/stencil';
import { codeTokens } from '../syntax/tokens';
import { entityKindOf } from '../words';
import type { Names } from './names';

/** A declared name, with the line that declares it. */
export interface Binding extends Target {
  readonly line: SourceLine;
}

/** A line can only depend on lines of an earlier stage, and a parameter on other parameters. */
export type Stage = 'settings' | 'parameters' | 'points' | 'figures' | 'claims';

/** Called before work on the text of a line. It may throw to cancel. */
export type Tick = (line: string) => void;

const NO_BINDINGS: readonly Binding[] = [];

/** One line of a document. It is parsed once, and lowered again only when something that it depends on has changed. */
export class SourceLine {
  readonly tokenCount: number;
  readonly form: string | undefined;
  readonly tree: Tree | undefined;
  /** A line that does not parse still declares its names, so that the lines that use them are not blamed. */
  readonly bindings: readonly Binding[];
  /** Nothing for a line that does not parse, or has no statement. */
  readonly stage: Stage | undefined;
  /** Nothing for a line without a statement. */
  outcome: Outcome | undefined;
  private loweredWith: Settings | undefined;
  private factsSeen: (Facts | undefined)[] = [];

  constructor(
    readonly text: string,
    /** The first of the ids that are set aside for its statements. */
    readonly id: StatementId,
    private readonly names: Names,
  ) {
    const { tokenCount, form, tree, rejection } = parseLine(text, names.resolve);
    this.tokenCount = tokenCount;
    this.form = form;
    this.tree = tree;
    this.outcome = rejection;
    this.stage = this.statement && stageOf(this.statement);
    this.bindings = rejection ? salvagedBindings(this) : declaredBindings(this);
  }

  get idCount(): number {
    return Math.max(1, this.bindings.length);
  }

  get statement(): Statement | undefined {
    return this.tree?.root.statement;
  }

  get uses(): readonly Use[] {
    return this.tree!.uses;
  }

  /** Brings `outcome` up to date. The lines that this one depends on must be so already. */
  update(settings: Settings, tick?: Tick): void {
    if (this.loweredWith === settings && !this.factsHaveChanged()) return;
    tick?.(this.text);
    this.factsSeen = this.uses.map(factsOf);
    this.settle(lower(this.statement!, { space: settings.space, unit: settings.unit, text: this.text, id: this.id }));
    this.loweredWith = settings;
  }

  private factsHaveChanged(): boolean {
    return this.names.mayAffect(this.text) && this.uses.some((use, index) => factsOf(use) !== this.factsSeen[index]);
  }

  /** Gives the line an outcome that comes from outside it, until the next `update`. */
  settle(outcome: Outcome): void {
    this.outcome = outcome;
    this.loweredWith = undefined;
    this.bindings.forEach((binding, index) => {
      const facts = factsFrom(outcome, binding.facts.kind, index);
      if (facts !== binding.facts) this.names.noteChange(binding.name);
      binding.facts = facts;
    });
  }
}

function stageOf(statement: Statement): Stage {
  switch (statement.$type) {
    case 'SpaceSetting':
    case 'UnitSetting':
      return 'settings';
    case 'Parameter':
      return 'parameters';
    case 'Declaration':
      return kindDeclaredBy(statement) === 'point' ? 'points' : 'figures';
    default:
      return 'claims';
  }
}

function kindDeclaredBy(statement: Statement): SketchSymbol['kind'] {
  if (statement.$type === 'Declaration') return entityKindOf(statement.kind.text)!;
  return statement.$type === 'Parameter' ? 'parameter' : 'label';
}

function bind(identifier: Identifier, kind: SketchSymbol['kind'], line: SourceLine): Binding {
  return Object.assign(identifier, { line, facts: sharedFacts(kind, 'left out') });
}

function declaredBindings(line: SourceLine): readonly Binding[] {
  if (!line.tree?.identifiers.length) return NO_BINDINGS;
  return line.tree.identifiers.map((each) => bind(each, kindDeclaredBy(line.statement!), line));
}

function salvagedBindings(line: SourceLine): Binding[] {
  return namesIn(codeTokens(line.text, limits.lineCharacters)).flatMap(({ token: { text, start, end }, declares }) =>
    declares ? [bind({ $type: 'Identifier', name: text, start, end } as Identifier & Span, declares, line)] : [],
  );
}

function factsFrom(outcome: Outcome, kind: SketchSymbol['kind'], index: number): Facts {
  if (outcome instanceof Rejection || outcome instanceof Casualty) return sharedFacts(kind, 'left out');
  if (outcome.type === 'parameter') return { kind, leftOut: false, quantity: outcome.quantity };
  return sharedFacts(kind, outcome.type === 'entities' && outcome.entities[index].near ? 'drawn' : 'undrawn');
}

type State = 'left out' | 'drawn' | 'undrawn';
const SHARED: Partial<Record<SketchSymbol['kind'], Record<State, Facts>>> = {};

/** Equal facts are one object, so moving a point leaves the lines that use it as they are. */
function sharedFacts(kind: SketchSymbol['kind'], state: State): Facts {
  SHARED[kind] ??= {
    'left out': { kind, leftOut: true },
    drawn: { kind, leftOut: false, drawn: true },
    undrawn: { kind, leftOut: false, drawn: false },
  };
  return SHARED[kind][state];
}
