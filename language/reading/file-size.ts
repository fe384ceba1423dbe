// The limits on a whole file. Past one of them it is not read at all.
import { limits } from '../limits';
import { count } from '../phrases';
import type { Form } from '../syntax/stencil';

export class FileTooLarge extends Error {
  constructor(limit: string) {
    super(`This file is too large: the limit is ${limit}.`);
  }
}

/** @throws FileTooLarge */
export function checkLength(text: string): void {
  if (text.length > limits.fileCharacters) throw new FileTooLarge(count(limits.fileCharacters, 'character'));
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  let lines = 1;
  for (let at = text.indexOf(lineEnd); at >= 0 && at < text.length - 1; at = text.indexOf(lineEnd, at + 1)) lines++;
  if (lines > limits.fileLines) throw new FileTooLarge(count(limits.fileLines, 'line'));
}

/** The forms of a file's lines. Each new one is slow to parse, so their sizes together are limited. */
export class FormTally {
  private readonly seen = new Set<string>();
  private tokenCount = 0;

  /** @throws FileTooLarge */
  add(form: Form | undefined): void {
    if (!form || this.seen.has(form.text)) return;
    this.seen.add(form.text);
    this.tokenCount += form.tokenCount;
    if (this.tokenCount > limits.formTokens) {
      const most = count(limits.formTokens, 'word and symbol', 'words and symbols');
      throw new FileTooLarge(`${most} in lines that differ in more than their names and numbers`);
    }
  }
}
