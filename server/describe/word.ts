// What a hover says about the text itself. None of it needs the engine.
import { functions, keywords, type Place, type Range, rangeOn, type SketchDocument, tokenize, units } from '#language';
import { catalogForms, declarationForms, type Form, formText } from './forms';
import { describeSymbol } from './symbol';

export interface Help {
  readonly range: Range;
  /** It is about a declared name, and not a word of the language. */
  readonly isName: boolean;
  /** Markdown. */
  readonly paragraphs: readonly string[];
}

export function describeForms(forms: readonly Form[]): string[] {
  return forms.map((form) => `\`${formText(form)}\`  \n${form.help}`);
}

function describeWord(word: string, { sketch: { space } }: SketchDocument): string[] {
  const forms = [...catalogForms(word, space), ...declarationForms(word, 'NAME', space)];
  if (forms.length > 0) return describeForms(forms);
  return [...keywords, ...functions, ...units]
    .filter((entry) => entry.word === word.toLowerCase())
    .map((entry) => `\`${entry.word}\`  \n${entry.help}`);
}

export function helpAt(document: SketchDocument, place: Place): Help | undefined {
  const occurrence = document.occurrenceAt(place);
  const symbol = occurrence && document.symbol(occurrence.name);
  if (symbol) {
    return {
      range: occurrence.range,
      isName: true,
      paragraphs: [`\`${symbol.name}\`: \`${describeSymbol(document, symbol)}\``],
    };
  }
  const token = tokenize(document.lines[place.line] ?? '').find(({ end }) => place.character < end);
  if (!token || token.start > place.character) return undefined;
  const paragraphs = describeWord(token.text, document);
  return paragraphs.length > 0 ? { range: rangeOn(place.line, token), isName: false, paragraphs } : undefined;
}
