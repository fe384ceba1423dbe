// Resolves names for the cell that is being worked out, and records each look-up as a dependency.
import type { Space } from '#core';
import type { LengthUnit } from '../document';
import type { Member, Use } from '../generated/ast';
import { evaluateIndexes } from '../lowering/expression';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { BARE } from '../values/dimension';
import { Real } from '../values/real';
import { isCatalogWord } from '../words';
import type { Evaluator } from './evaluator';
import { itemOf, LABEL, memberOf, noMember } from './members';
import {
  Cell,
  type Context,
  type CellAmbiguity,
  type NameEntry,
  CellFailure,
  type NamedEntity,
  type Input,
  type Junction,
  type Named,
  type Product,
  type Scope,
} from './model';
import { loopVariables, namesOf } from './names';
import { inUnit } from './units';
import type { JunctionIndex } from './junctions';

/** What the contexts of one pass share. */
export interface PassState {
  readonly evaluator: Evaluator;
  readonly survey: JunctionIndex;
  readonly space: Space;
  readonly unit: LengthUnit;
  newId(): number;
}

/** The word with which a name is declared, in lower case, or `parameter` or `label`. */
export function kindOfEntry(entry: NameEntry, name: string): string {
  if (!(entry instanceof Cell)) return entry.type === 'entity' ? entry.kind : 'parameter';
  const declared =
    entry.work || !entry.source.node
      ? namesOf(entry).find((each) => each.name === name)!
      : entry.source.declares[entry.item];
  return declared.kind.toLowerCase();
}

/** The ways to look a name up in one scope. */
interface Lookups {
  readonly meanings: Input<string, Named | CellFailure | undefined>;
  readonly kinds: Input<string, string | undefined>;
}

function lookupsOf(scope: Scope, evaluator: Evaluator): Lookups {
  const meanings = {
    ask(name: string): Named | CellFailure | undefined {
      const entry = scope.names.get(name);
      if (!(entry instanceof Cell)) return entry;
      if (entry.source.node?.$type === 'Claim') return LABEL;
      const outcome = evaluator.ask(entry) as Product | CellFailure;
      return outcome instanceof CellFailure ? outcome : outcome.named;
    },
  };
  return {
    meanings,
    kinds: { ask: (name) => (scope.names.has(name) ? kindOfEntry(scope.names.get(name)!, name) : undefined) },
  };
}

const lookups = new WeakMap<Scope, Lookups>();

export class CellContext implements Context {
  constantPlace: string | undefined = undefined;
  readonly doubts: CellAmbiguity[] = [];
  readonly space: Space;
  readonly unit: LengthUnit;
  readonly sketchUnit: LengthUnit;
  readonly text: string;

  constructor(
    readonly cell: Cell,
    private readonly surroundings: PassState,
  ) {
    this.space = surroundings.space;
    this.unit = cell.frame.scope.unit;
    this.sketchUnit = surroundings.unit;
    this.text = cell.source.text;
  }

  at(cell: Cell): Context {
    return new CellContext(cell, this.surroundings);
  }

  newId(): number {
    return this.surroundings.newId();
  }

  read<Key, Answer>(input: Input<Key, Answer>, key: Key): Answer {
    return this.surroundings.evaluator.read(input, key);
  }

  outcomeOf<Value>(cell: Cell<Value>): Value | CellFailure {
    return this.read(this.surroundings.evaluator, cell) as Value | CellFailure;
  }

  valueOf<Value>(cell: Cell<Value>): Value {
    const outcome = this.outcomeOf(cell);
    if (outcome instanceof CellFailure) throw outcome;
    return outcome;
  }

  junctionAt(point: NamedEntity, asker: 'corner' | 'offset'): Junction {
    return this.read(this.surroundings.survey.inputs[asker], point);
  }

  lookUp(name: string): Named | undefined {
    const { frame } = this.cell;
    for (let { turn } = frame; turn; turn = turn.loop.frame.turn) {
      if (turn.variable === name)
        return { type: 'value', quantity: { amount: Real.fraction(turn.value), dimension: BARE } };
    }
    const { scope } = frame;
    const file = scope.module.scope;
    let found = this.read(this.lookupIn(scope).meanings, name);
    if (!found && scope !== file && this.kindOf(name, file) === 'parameter')
      found = this.read(this.lookupIn(file).meanings, name);
    if (found instanceof CellFailure) throw found;
    return found;
  }

  isParameter(name: string): boolean {
    const { scope } = this.cell.frame;
    const isVariable = loopVariables(this.cell.frame).some(({ variable }) => variable === name);
    return isVariable || (this.kindOf(name, scope) ?? this.kindOf(name, scope.module.scope)) === 'parameter';
  }

  isPoint(name: string): boolean {
    return this.kindOf(name, this.cell.frame.scope) === 'point';
  }

  private kindOf(name: string, scope: Scope): string | undefined {
    return this.read(this.lookupIn(scope).kinds, name);
  }

  resolve(use: Use): Named | undefined {
    let named = this.lookUp(use.target.$refText);
    if (!named || use.steps.length === 0) return named;
    let written = use.target.$refText;
    for (const step of use.steps) {
      const { end } = spanOf(step);
      if (step.$type === 'Subscript') {
        for (const index of evaluateIndexes(step.indexes, this)) {
          named = itemOf(named, index, written, { start: spanOf(use).start, end }, this);
          written += `[${index}]`;
        }
        continue;
      }
      const name = step.target.$refText;
      const member: Named | undefined = memberOf(named, name, this);
      if (!member)
        throw (
          measureAsMember(use, step, this) ?? noMember(named, written, name, { start: end - name.length, end }, this)
        );
      named = member.type === 'value' && named.type === 'compound' ? inUnit(member, named.unit, this.unit) : member;
      written += `.${name}`;
    }
    return named;
  }

  private lookupIn(scope: Scope): Lookups {
    let known = lookups.get(scope);
    if (!known) lookups.set(scope, (known = lookupsOf(scope, this.surroundings.evaluator)));
    return known;
  }
}

/** `A.x`, `c.radius`. */
function measureAsMember(use: Use, step: Member, { text }: Context): Rejection | undefined {
  const [name, { start, end }] = [step.target.$refText, spanOf(step)];
  if (!isCatalogWord(name)) return undefined;
  const replacement = `${name.toLowerCase()}(${text.slice(spanOf(use).start, start)})`;
  const message = `A measure is written as a call. Did you mean ${quoted(replacement)}?`;
  return new Rejection('syntax', message, { start: spanOf(use).start, end }, { replacement });
}
