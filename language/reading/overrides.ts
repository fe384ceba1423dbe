// Parameter values that are set from outside the text, as with the command's `--set`.
import { AstUtils } from 'langium';
import type { SketchDocument } from '../document';
import { Cell, type Context, type Product } from '../elaboration/model';
import { declaredName } from '../elaboration/names';
import type { Parameter, Use } from '../generated/ast';
import { evaluateConstant } from '../lowering/expression';
import { quoted } from '../phrases';
import { Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { parseLine } from '../syntax/parse';
import { type SourceStatement, sourceStatement } from '../syntax/source-statement';
import { isPi } from '../values/functions';

/** An override is read like the line of a parameter. */
function parseOverride(value: string): SourceStatement {
  const text = `param value = ${value}`;
  return sourceStatement(parseLine(text, { $type: 'SketchFile' }), text);
}

/** Makes the elaborator's hook that replaces the value of a top-level parameter in the file at `address`. */
export function overriding(
  overrides: ReadonlyMap<string, string>,
  address: string,
): (context: Context) => Product | undefined {
  return (context) => {
    const { source, frame } = context.cell;
    if (
      overrides.size === 0 ||
      source.node?.$type !== 'Parameter' ||
      source.parent ||
      frame.scope.module.address !== address
    )
      return undefined;
    const value = overrides.get(declaredName(context));
    if (value === undefined) return undefined;
    const override = parseOverride(value);
    try {
      if (!override.node) throw override.fault;
      const there = context.at(new Cell(override, frame, 0));
      return {
        named: { type: 'value', quantity: evaluateConstant((override.node as Parameter).value, there, 'A parameter') },
      };
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
      const [declared] = source.declares;
      throw new Rejection(
        thrown.code,
        `The value that was set for ${quoted(declared.name)} cannot be used. ${thrown.message}`,
        declared,
      );
    }
  };
}

/** What is wrong with the overrides themselves, whatever the sketch does with their values. */
export function faultInOverrides(document: SketchDocument, overrides: ReadonlyMap<string, string>): string | undefined {
  for (const [name, value] of overrides) {
    if (!document.definitionOf(name) && document.symbols().find((each) => each.name === name)?.kind !== 'parameter') {
      const parameters = document.symbols().flatMap((symbol) => (symbol.kind === 'parameter' ? symbol.name : []));
      return `There is no parameter ${quoted(name)}.${didYouMean(closest(name, parameters))}`;
    }
    const { node, fault } = parseOverride(value);
    if (fault) return `${quoted(value)} is no value for ${quoted(name)}. ${fault.message}`;

    const used = AstUtils.streamAllContents(node!).flatMap((each) =>
      each.$type === 'Use' ? [(each as Use).target.$refText] : [],
    );
    const unknown = used.find((each) => !document.symbol(each) && !isPi(each));
    if (unknown) return `The value for ${quoted(name)} uses ${quoted(unknown)}, which is not declared.`;
  }
  return undefined;
}
