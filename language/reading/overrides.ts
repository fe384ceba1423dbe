import type { SketchDocument } from '../document';
import { quoted } from '../phrases';
import { closest, didYouMean } from '../spelling';
import { parseLine } from '../syntax/parse';
import { isPi } from '../values/functions';

/** An override is read like the line of a parameter. */
export function overrideLine(value: string): string {
  return `param value = ${value}`;
}

/** What is wrong with the overrides themselves, whatever the sketch does with their values. */
export function faultInOverrides(document: SketchDocument, overrides: ReadonlyMap<string, string>): string | undefined {
  for (const [name, value] of overrides) {
    if (document.symbol(name)?.kind !== 'parameter') {
      const parameters = document.symbols().flatMap((symbol) => (symbol.kind === 'parameter' ? symbol.name : []));
      return `There is no parameter ${quoted(name)}.${didYouMean(closest(name, parameters))}`;
    }
    const { tree, rejection } = parseLine(overrideLine(value));
    if (rejection) return `${quoted(value)} is no value for ${quoted(name)}. ${rejection.message}`;

    const unknown = tree?.uses.find(({ target }) => !document.symbol(target.$refText) && !isPi(target.$refText));
    if (unknown) return `The value for ${quoted(name)} uses ${quoted(unknown.target.$refText)}, which is not declared.`;
  }
  return undefined;
}
