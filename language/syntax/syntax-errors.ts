// Puts a failure of the parser into a user's words. Each guess recognises one kind of slip; the first that fits wins.
import { signatures } from '#core';
import { eitherOf, quoted } from '../phrases';
import { type Span, spanning } from '../range';
import { Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { wordMeantBy } from '../synonyms';
import { UNIT_NAMES, unitMeantBy } from '../values/units';
import { callExampleOf, exampleOf, openingWords } from '../words';
import { foreignHabit } from './habits';
import { declaresEntities, openingOf } from './partial-line';
import { endsValue, isComparison, type Token } from './tokens';

interface Failure {
  readonly tokens: readonly Token[];
  /** The index of the token at which the parser gave up. */
  readonly at: number;
  /** That token, unless the line ended too soon. */
  readonly found: Token | undefined;
  readonly before: Token | undefined;
  /** The innermost bracket that is open there. */
  readonly open: Token | undefined;
}

type Guess = (failure: Failure) => Rejection | undefined;

export function explainSyntax(tokens: readonly Token[], gaveUpAt: number): Rejection {
  // The parser looks two tokens ahead to choose a statement or an entity, and blames the first of them.
  const at = gaveUpAt === 0 && tokens[0].type === 'name' ? 1 : gaveUpAt;
  const open: Token[] = [];
  for (const token of tokens.slice(0, at)) {
    if (token.keyword === '(') open.push(token);
    if (token.keyword === ')') open.pop();
  }
  const failure: Failure = { tokens, at, found: tokens[at], before: tokens[at - 1], open: open.at(-1) };
  for (const guess of GUESSES) {
    const rejection = guess(failure);
    if (rejection) return rejection;
  }
  const found = tokens[at] ?? tokens[at - 1];
  return new Rejection('syntax', `${quoted(found.text)} does not belong here.`, found);
}

const isEquals = (token: Token): boolean => token.keyword === '=' || isComparison(token);

const STRAY_ADVICE: readonly (readonly [characters: string, advice: string])[] = [
  ['"″”', 'For inches, write `in`.'],
  ["'′’", 'For feet, write `ft`.'],
  ['<>', 'For an inequality, write `<=` or `>=`.'],
  ['≠!', 'A constraint cannot say that two things differ.'],
  ['±', 'A value has no tolerance. To allow a range, write two inequalities.'],
  ['%', 'For a remainder, write `mod(a, b)`.'],
  ['|', 'For a length write `distance(A, B)`, and for a value without its sign `abs(x)`.'],
  ['²³', 'For a power, write `^`.'],
  ['\0\ufffd', 'Is this a text file, in UTF-8?'],
];

const strayCharacter: Guess = ({ found }) => {
  if (found?.type !== 'stray') return undefined;
  const code = `U+${found.text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const name = /[\p{C}\p{M}\p{Z}`]/u.test(found.text) ? `The character ${code}` : quoted(found.text);
  const advice = STRAY_ADVICE.find(([characters]) => characters.includes(found.text))?.[1];
  return new Rejection('syntax', `${name} has no meaning in a sketch.${advice ? ` ${advice}` : ''}`, found);
};

/** `=>`, `=<` and `> =`. */
const jumbledComparison: Guess = ({ tokens }) => {
  const at = tokens.findIndex(({ text }, i) => /^(=[<>]|[<>]=)$/.test(text + tokens[i + 1]?.text));
  if (at < 0) return undefined;
  const [first, second] = tokens.slice(at);
  const replacement = [first.text, second.text].includes('>') ? '>=' : '<=';
  return new Rejection('syntax', `Write this comparison as ${quoted(replacement)}.`, spanning(first, second), {
    replacement,
  });
};

const otherBracket: Guess = ({ found, before }) => {
  const opensList = (found?.keyword === '[' || found?.keyword === '{') && before;
  return opensList && (before.type === 'symbol' ? before.keyword !== ')' : before.keyword === 'near')
    ? new Rejection('syntax', 'Use round brackets.', found)
    : undefined;
};

const unclosedComment: Guess = ({ tokens }) => {
  const at = tokens.findIndex(
    (token, i) => token.text === '/' && tokens[i + 1]?.text === '*' && tokens[i + 1].start === token.end,
  );
  if (at < 0) return undefined;
  return new Rejection(
    'syntax',
    'This comment is never closed: `*/` must follow.',
    spanning(tokens[at], tokens[at + 1]),
  );
};

const MINUTES = /^(\d+) ?° ?([\d.]+) ?['′’](?: ?([\d.]+) ?(?:["″”]|''))?/;
const FEET_AND_INCHES = /^(\d+) ?['′’] ?-? ?([\d.]+) ?(?:["″”]|'')/;

/** `45°30'` and `5'6"`. */
const inTwoUnits: Guess = ({ tokens }) => {
  const text = tokens.reduce((line, token) => line.padEnd(token.start) + token.text, '');
  for (const { start } of tokens.filter(({ type }) => type === 'number').slice(0, 50)) {
    const [angle, length] = [MINUTES, FEET_AND_INCHES].map((pattern) => pattern.exec(text.slice(start)));
    const found = angle ?? length;
    if (!found) continue;
    const [written, whole, part, seconds] = found;
    const replacement = angle
      ? `(${whole} + ${part}/60${seconds ? ` + ${seconds}/3600` : ''})°`
      : `(${whole} ft + ${part} in)`;
    const message = `${angle ? 'Minutes and seconds' : 'Feet and inches'} are written as a sum: ${quoted(replacement)}.`;
    return new Rejection('syntax', message, { start, end: start + written.length }, { replacement });
  }
  return undefined;
};

/** `near 1, 2`, which must not be taken for a decimal comma. */
const bareCoordinates: Guess = ({ tokens, at, open }) => {
  const { declares } = openingOf(tokens);
  const near = tokens.findLastIndex(({ keyword }, index) => keyword === 'near' && index < at);
  if (open || near < 0 || declares !== 'point') return undefined;
  const end = tokens.findIndex(
    ({ type, keyword }, i) => i > near && type !== 'number' && !'+-,'.includes(keyword ?? '?'),
  );
  const written = tokens.slice(near + 1, end < 0 ? undefined : end);
  if (written.at(-1)?.keyword === ',') written.pop();
  const numbers =
    written
      .map(({ text, type }) => (type === 'number' ? `${text},` : text))
      .join('')
      .match(/[^,]+/g) ?? [];
  if (numbers.length < 2 || numbers.length > 3) return undefined;
  const replacement = `(${numbers.join(', ')})`;
  const message = `A position stands in brackets: ${quoted(`near ${replacement}`)}.`;
  return new Rejection('syntax', message, spanning(written[0], written.at(-1)!), { replacement });
};

const malformedOpening: Guess = ({ tokens, at, found, open }) => {
  const [first, second] = tokens;
  const opensBlock = (first.keyword === 'for' || first.keyword === 'shape') && second?.type === 'name';
  if (!opensBlock && !(first.keyword === 'use' && second?.type !== 'symbol')) return undefined;
  if (tokens.slice(0, at).some(({ keyword }) => keyword === '{')) return undefined;
  const last = tokens.at(-1)!;
  const isWhole = first.keyword === 'shape' || tokens.slice(3, -1).some(({ keyword }) => keyword === 'to');
  if (opensBlock && !found && !open && isWhole && (last.type !== 'symbol' || last.keyword === ')')) {
    return new Rejection('syntax', 'This line must end with `{`.', last, { replacement: `${last.text} {` });
  }
  return new Rejection('syntax', `Write it like this: ${quoted(exampleOf(first.text)!)}.`, found ?? last);
};

const unfinishedName: Guess = ({ tokens, at, found, before }) => {
  const dot = [before, found].find((token) => token?.keyword === '.');
  if (dot && openingOf(tokens).declares && tokens[openingOf(tokens).body + 1] === dot) {
    return new Rejection('syntax', 'A name that is declared is one word, without a `.`.', dot);
  }
  if (before?.keyword === '.') return new Rejection('syntax', 'The name of a member must follow `.`.', before);
  const bracket = tokens.slice(0, at).findLast(({ keyword }) => keyword === '[' || keyword === ']');
  const isAbandoned = bracket?.keyword === '[' && !tokens.slice(at).some(({ keyword }) => keyword === ']');
  return isAbandoned ? new Rejection('syntax', 'This bracket is never closed.', bracket) : undefined;
};

/** The error for the first number that is written like `4,5`, if there is one. */
export function decimalCommaIn(tokens: readonly Token[]): Rejection | undefined {
  for (let index = 0; index + 2 < tokens.length; index++) {
    const [whole, comma, decimals] = tokens.slice(index, index + 3);
    if (comma.keyword !== ',' || whole.end !== comma.start || comma.end !== decimals.start) continue;
    if (!/^\d+$/.test(whole.text) || decimals.type !== 'number') continue;

    const written = quoted(`${whole.text},${decimals.text}`);
    const [asDecimal, asThousands] = [`${whole.text}.${decimals.text}`, whole.text + decimals.text];
    const span = spanning(whole, decimals);
    if (decimals.text.includes('.')) {
      const message = `${written} has a comma between its thousands. Write ${quoted(asThousands)}.`;
      return new Rejection('syntax', message, span, { replacement: asThousands });
    }
    if (/^[1-9]\d{0,2},\d{3}$/.test(`${whole.text},${decimals.text}`)) {
      const message = `${written} has a decimal comma, or one between its thousands.`;
      return new Rejection('syntax', `${message} Write ${quoted(asDecimal)} or ${quoted(asThousands)}.`, span);
    }
    const message = `${written} has a decimal comma. Write it with a point: ${quoted(asDecimal)}.`;
    return new Rejection('syntax', message, span, { replacement: asDecimal });
  }
  return undefined;
}

const decimalComma: Guess = ({ tokens, at, found, before, open }) => {
  // Those who write decimal commas part coordinates with a semicolon.
  if (found?.keyword === ';' && open) return decimalCommaIn(tokens.slice(tokens.indexOf(open)));
  if (found?.keyword === ',') return decimalCommaIn(tokens.slice(Math.max(0, at - 1), at + 2));
  return before?.keyword === ',' ? decimalCommaIn(tokens.slice(Math.max(0, at - 2), at + 1)) : undefined;
};

/** `1 000` and `1.000,5`. */
const groupedDigits: Guess = ({ tokens, at, found, before, open }) => {
  if (!found || !before || open) return undefined;
  const last = found.keyword === ',' ? tokens[at + 1] : found;
  const written = `${before.text}${last === found ? ' ' : ','}${last?.text}`;
  if (!/^\d{1,3}( \d{3}(\.\d+)?|\.\d{3},\d+)$/.test(written)) return undefined;
  const replacement = last === found ? written.replace(' ', '') : written.replace('.', '').replace(',', '.');
  const message = `A number has nothing between its thousands, and no decimal comma. Write ${quoted(replacement)}.`;
  return new Rejection('syntax', message, spanning(before, last), { replacement });
};

const misspeltOpening: Guess = ({ tokens }) => {
  const [first, second] = tokens;
  if (first.type !== 'name' || (second?.type !== 'name' && second?.type !== 'number')) return undefined;
  if (openingOf(tokens).declares === 'instance') return undefined;
  const word = first.text.toLowerCase();
  return openingWords.includes(word) || second.keyword ? undefined : unknownOpening(first.text, first);
};

export function unknownOpening(written: string, span: Span): Rejection {
  const call = callExampleOf(written);
  if (call) return new Rejection('syntax', `Write it like this: ${quoted(call)}.`, span);
  const replacement = wordMeantBy(written, openingWords);
  const advice =
    didYouMean(replacement) || ' A line declares something, as `point A` does, or constrains it, as `fix(A)` does.';
  return new Rejection('syntax', `No statement starts with ${quoted(written)}.${advice}`, span, { replacement });
}

const missingName: Guess = ({ tokens, at }) => {
  const { declares, body } = openingOf(tokens);
  if (!declares || declares === 'instance' || tokens[body]?.keyword !== 'near' || at > body + 3) return undefined;
  return new Rejection('syntax', `The ${declares} needs a name before \`near\`.`, tokens[body]);
};

/** `c near 5`, which the parser takes for the declaration of something called `near`. */
const radiusOfPlainName: Guess = ({ tokens }) => {
  const [name, near] = tokens;
  if (name.type !== 'name' || near?.keyword !== 'near' || openingWords.includes(name.text.toLowerCase()))
    return undefined;
  const message =
    'A plain name gets its `near` where it is declared, as in `circle c(O) near 5`. A shape takes its size from its arguments.';
  return new Rejection('syntax', message, spanning(name, tokens.at(-1)!));
};

const expectedConstraint: Guess = ({ tokens }) => {
  const [first, second] = tokens;
  if (first.keyword !== 'expect' || tokens.some(isComparison)) return undefined;
  if (!tokens.some(({ keyword }) => keyword === '(')) return undefined;
  const equals = tokens.find(({ keyword }) => keyword === '=');
  if (!equals && !signatures.some(({ word, yields }) => word === second.text.toLowerCase() && !yields))
    return undefined;
  const message = '`expect` checks an inequality, with `<=` or `>=`. To make this a constraint, drop `expect`.';
  return new Rejection('syntax', message, equals ?? first);
};

const malformedSetting: Guess = ({ tokens, at, found }) => {
  const [first, second] = tokens;
  const isSetting =
    ['space', 'unit', 'expect'].includes(first.keyword ?? '') &&
    second?.type !== 'symbol' &&
    !tokens.some(isComparison);
  const lacksValue = first.keyword === 'param' && at === 2;
  const lacksKind = first.keyword === 'construction' && at === 2 && !openingOf(tokens).declares;
  const example = exampleOf(first.text);
  if (!example || !(isSetting || at === 1 || lacksValue || lacksKind)) return undefined;
  if (lacksValue && (found?.type === 'name' || found?.keyword === '-') && tokens.some(isEquals)) {
    return new Rejection('syntax', 'A name is one word. Join its parts with `_`.', spanning(second, found));
  }
  return new Rejection('syntax', `Write it like this: ${quoted(example)}.`, found ?? spanning(first, tokens[at - 1]));
};

const endsTooSoon: Guess = ({ tokens, at, found, before, open }) => {
  if (!before || (found && !(found.keyword === ';' && at === tokens.length - 1))) return undefined;
  if (found && before.keyword === ';') return new Rejection('syntax', 'One `;` is enough.', found);
  if (open && (before.type !== 'symbol' || endsValue(before))) {
    return new Rejection('syntax', 'This bracket is never closed.', open);
  }
  const last = quoted(before.text);
  const missing = isEquals(before)
    ? 'a value'
    : before.keyword === 'near'
      ? 'a position or a radius'
      : before.keyword === ':'
        ? 'a constraint'
        : 'more';
  return new Rejection('syntax', `This line is not finished: ${missing} must follow ${last}.`, before);
};

const twoStatements: Guess = ({ tokens, at, found, before, open }) => {
  if (!found) return undefined;
  const next = found.keyword === ',' ? at + 1 : at;
  const called = tokens[next + 1]?.keyword === '(' && tokens[next].text.toLowerCase();
  // After a value, a measure more likely lacks an operator.
  const opensClaim = signatures.some(({ word, yields }) => word === called && (!yields || next > at));
  const startsAnew = (before?.keyword === ';' && found.keyword !== ';') || (!open && opensClaim);
  return startsAnew ? new Rejection('syntax', 'Each statement needs a line of its own.', found) : undefined;
};

const misplacedSymbol: Guess = ({ tokens, at, found, before, open }) => {
  if (found?.type !== 'symbol') return undefined;
  const reject = (message: string, token = found): Rejection => new Rejection('syntax', message, token);
  if (!before) return reject(`A statement cannot start with ${quoted(found.text)}.`);
  if (found.keyword === '=' && before.keyword === '=') return reject('One `=` is enough.');
  if (found.keyword === '*' && before.keyword === '*') return reject('For a power, write `^`.');
  if (found.keyword === '?') return reject('A `?` stands alone after the `=`, as in `distance(A, B) = ?`.');
  if (before.type === 'symbol' && !['°', ')', ']', '?'].includes(before.keyword!)) {
    return reject(`Something is missing between ${quoted(before.text)} and ${quoted(found.text)}.`);
  }
  if (found.keyword === ']') return reject('This bracket was never opened.');
  if (found.keyword === '{') return reject('Only `shape` and `for` open a block.');
  if (found.keyword === '}') return reject('A `}` ends its line.');
  if (found.keyword === ')' && !open) return reject('This bracket was never opened.');
  if (isEquals(found) && open) return reject(`This bracket is not closed before the ${quoted(found.text)}.`, open);
  if (isEquals(found) && tokens.slice(0, at).some(isEquals)) {
    return reject(`A line holds only one ${found.keyword === '=' ? 'equation' : 'inequality'}.`);
  }
  if (found.keyword === ';' && open) return reject('Use a comma here, not a semicolon.');
  return undefined;
};

const unknownUnit: Guess = ({ found, before }) => {
  if (found?.type !== 'name' || before?.type !== 'number') return undefined;
  const replacement = unitMeantBy(found.text);
  const advice = didYouMean(replacement) || ` Use ${eitherOf(UNIT_NAMES)}, or put \`*\` before it to multiply.`;
  return new Rejection('syntax', `${quoted(found.text)} is not a unit.${advice}`, found, { replacement });
};

const faultInDeclaration: Guess = ({ tokens, at, found, before, open }) => {
  const { declares, body } = openingOf(tokens);
  if (!found || !before || !declaresEntities(declares)) return undefined;
  const reject = (message: string, replacement?: string): Rejection =>
    new Rejection('syntax', message, found, { replacement });
  const drawn = tokens.slice(body + 1, at).some(({ keyword }) => keyword === 'near');

  if (drawn && !open && before.keyword === ',') return reject('A position stands in brackets: `near (1, 2)`.');
  if (drawn) return undefined;
  if (found.type === 'name' && tokens[at + 1]?.type !== 'name' && tokens[at + 1]?.keyword !== ',' && !open) {
    if (found.text === 'at' || closest(found.text, ['near'])) return reject('Did you mean `near`?', 'near');
  }
  if (found.keyword === '=' && tokens[at + 1]?.type !== 'name') {
    return reject('To say where it is drawn, write `near` in place of `=`.', 'near');
  }
  const example = `Write it like this: ${quoted(exampleOf(declares)!)}.`;
  if (open && found.type !== 'name') return reject(`Only the names of points stand in these brackets. ${example}`);
  if (found.keyword === '=') return reject(example);
  return undefined;
};

const missingSeparator: Guess = ({ tokens, at, found, before, open }) => {
  if (!found || !before || (found.type === 'symbol' && found.keyword !== '(')) return undefined;
  const between = `between ${quoted(before.text)} and ${quoted(found.text)}`;
  const reject = (message: string): Rejection => new Rejection('syntax', message, found);
  if (before.type === 'number' && found.type === 'number' && tokens[at + 1]?.keyword === '/') {
    return reject('Write a whole number and a fraction as a sum in brackets: `(1 + 1/2) in`.');
  }
  if (found.keyword === '(' && before.type === 'number') return reject(`A \`*\` is missing ${between}.`);
  const betweenEntities = before.type === 'name' && found.type === 'name' && !tokens.slice(0, at).some(isEquals);
  if (open) return reject(`A comma${betweenEntities ? '' : ' or an operator'} is missing ${between}.`);
  if (declaresEntities(openingOf(tokens).declares)) return reject(`A comma is missing ${between}.`);
  return reject(`${tokens.some(isEquals) ? 'An operator' : 'An `=`'} is missing ${between}.`);
};

const GUESSES: readonly Guess[] = [
  unclosedComment,
  bareCoordinates,
  decimalComma,
  groupedDigits,
  inTwoUnits,
  ({ tokens }) => foreignHabit(tokens),
  malformedOpening,
  jumbledComparison,
  strayCharacter,
  otherBracket,
  unfinishedName,
  twoStatements,
  radiusOfPlainName,
  misspeltOpening,
  missingName,
  expectedConstraint,
  malformedSetting,
  endsTooSoon,
  faultInDeclaration,
  misplacedSymbol,
  unknownUnit,
  missingSeparator,
];
