// What a hover says about the text itself. None of it needs the engine.
import {
  callAt,
  functions,
  keywords,
  type Place,
  type Range,
  rangeOn,
  type SketchDocument,
  tokenize,
  units,
} from '#language';
import {
  catalogForms,
  declarationForms,
  type CallForm,
  formText,
  shapeForm,
  shapeNamed,
  takesArguments,
} from './forms';
import { describeSymbol } from './symbol';

export interface Help {
  readonly range: Range;
  /** It is about a declared name, and not a word of the language. */
  readonly isName: boolean;
  /** Markdown. */
  readonly paragraphs: readonly string[];
}

/** A shape's help is a comment by the user, so Markdown in it is escaped, except for `code`. */
function asText(comment: string): string {
  return comment.replace(/`[^`]+`|[!-/:-@[-`{-~]/g, (found) =>
    found.length > 1 || '.,'.includes(found) ? found : `\\${found}`,
  );
}

export function describeForms(forms: readonly CallForm[]): string[] {
  return forms.map((form) => `\`${formText(form)}\`  \n${form.isOrdered ? asText(form.help) : form.help}`);
}

/** Where the word is called with `args` that suit some of its forms, it speaks only of those. */
function describeWord(word: string, args: readonly string[] | undefined, document: SketchDocument): string[] {
  const { space } = document.sketch;
  const shape = shapeNamed(word, document);
  if (shape) return describeForms([shapeForm(shape, 'NAME')]);
  const forms = [...catalogForms(word, space), ...declarationForms(word, 'NAME', space)];
  const meant = forms.filter((form) => args && takesArguments(form, args, document));
  if (forms.length > 0) return describeForms(meant.length > 0 ? meant : forms);
  return [...keywords, ...functions, ...units]
    .filter((entry) => entry.word === word.toLowerCase())
    .map((entry) => `\`${entry.word}\`  \n${entry.help}`);
}

export function helpAt(document: SketchDocument, place: Place): Help | undefined {
  const occurrence = document.occurrenceAt(place);
  const symbol = occurrence && document.symbol(occurrence.path ?? '');
  const local =
    occurrence &&
    !symbol &&
    !occurrence.isShape &&
    document.candidatesOn(place.line).find(({ name }) => name === occurrence.name);
  if (local) return { range: occurrence.range, isName: true, paragraphs: [`\`${local.name}\`: \`${local.kind}\``] };
  if (symbol) {
    return {
      range: occurrence.range,
      isName: true,
      paragraphs: [`\`${symbol.name}\`: \`${describeSymbol(document, symbol)}\``],
    };
  }
  const text = document.lines[place.line] ?? '';
  const token = tokenize(text).find(({ end }) => place.character < end);
  if (!token || token.start > place.character) return undefined;
  const call = callAt(text, token.end + 1);
  const paragraphs = describeWord(token.text, call?.start === token.start ? call.args : undefined, document);
  return paragraphs.length > 0 ? { range: rangeOn(place.line, token), isName: false, paragraphs } : undefined;
}
