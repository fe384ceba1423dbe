// The limits on a whole file. Past one of them it is not read at all.
import { limits } from '../limits';
import { count } from '../phrases';

export class FileTooLarge extends Error {
  constructor(limit: string) {
    super(`This file is too large: the limit is ${limit}.`);
  }
}

/** @throws FileTooLarge */
export function checkLength(text: string): void {
  if (text.length > limits.fileCharacters) throw new FileTooLarge(count(limits.fileCharacters, 'character'));
  if (text.length <= limits.fileLines) return;
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  let lines = 1;
  for (let at = text.indexOf(lineEnd); at >= 0 && at < text.length - 1; at = text.indexOf(lineEnd, at + 1)) lines++;
  if (lines > limits.fileLines) throw new FileTooLarge(count(limits.fileLines, 'line'));
}

/** Counts the tokens of a file's lines. A line of a new form is slow to parse, so those have a lower limit. */
export class TokenTally {
  private readonly forms = new Set<string>();
  private inAll = 0;
  private inForms = 0;

  get isOver(): boolean {
    return this.inAll > limits.fileTokens || this.inForms > limits.formTokens;
  }

  /** @throws FileTooLarge */
  add({ tokenCount, form }: { tokenCount: number; form: string | undefined }): void {
    this.inAll += tokenCount;
    if (this.inAll > limits.fileTokens) throw new FileTooLarge(tokens(limits.fileTokens));
    if (form === undefined || this.forms.has(form)) return;

    this.forms.add(form);
    this.inForms += tokenCount;
    if (this.inForms > limits.formTokens) {
      throw new FileTooLarge(`${tokens(limits.formTokens)} in lines that differ in more than their names and numbers`);
    }
  }
}

function tokens(amount: number): string {
  return count(amount, 'word and symbol', 'words and symbols');
}
