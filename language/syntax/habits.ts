// Lines that would be right in another notation. Each habit recognises one, and gives the line as this language has it.
import { declarations } from '#core';
import { indefinite, quoted } from '../phrases';
import { spanning } from '../range';
import { Rejection } from '../rejection';
import { isCatalogWord, openingWords } from '../words';
import { declaresEntities, openingOf } from './partial-line';
import type { Token } from './tokens';

/** The tokens must be those of a line that is at fault. */
export function foreignHabit(tokens: readonly Token[]): Rejection | undefined {
  const span = spanning(tokens[0], tokens.at(-1)!);
  if (/^(\*|--|%|;|<!|"""|''')/.test(joined(tokens.slice(0, 3)))) {
    return new Rejection('syntax', 'A comment starts with `//` or `#`, or stands between `/*` and `*/`.', span);
  }
  for (const habit of HABITS) {
    const { reason, line } = habit(tokens) ?? {};
    if (line && line !== joined(tokens)) {
      return new Rejection('syntax', `${reason} Did you mean ${quoted(line)}?`, span, { replacement: line });
    }
  }
  return undefined;
}

type Habit = (tokens: readonly Token[]) => { reason: string; line: string } | undefined;

/** The text of the tokens, with one space wherever there was any. */
function joined(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, start }, index) => (index > 0 && tokens[index - 1].end < start ? ' ' : '') + text)
    .join('');
}

function catalogWord(text: string): string | undefined {
  return isCatalogWord(text) ? text.toLowerCase() : undefined;
}

const IN_BRACKETS = 'A constraint has its arguments in brackets.';

const SIGNS = new Map([
  ['⊥', 'perpendicular'],
  ['⟂', 'perpendicular'],
  ['∥', 'parallel'],
  ['||', 'parallel'],
  ['∈', 'on'],
]);

/** `s parallel to t`, `s ⊥ t`. */
const wordBetween: Habit = (tokens) => {
  const ends = [tokens[0], tokens.at(-1)!];
  const between = joined(tokens.slice(1, -1)).replace(/^is | (to|with)$/g, '');
  const word = SIGNS.get(between) ?? catalogWord(between);
  if (!word || !ends.every(isName) || openingWords.includes(ends[0].text.toLowerCase())) return undefined;
  return { reason: IN_BRACKETS, line: `${word}(${listOf(ends)})` };
};

/** `fix A`, `distance A B 5`. */
const wordBefore: Habit = ([first, ...rest]) => {
  const word = catalogWord(first.text);
  const end = rest.findIndex((token) => !isName(token) && token.keyword !== ',');
  const args = (end < 0 ? rest : rest.slice(0, end)).filter(isName);
  const value = end < 0 ? '' : joined(rest.slice(end)).replace(/^= ?/, '');
  if (!word || args.length === 0 || /^[):;]/.test(value)) return undefined;
  return { reason: IN_BRACKETS, line: `${word}(${listOf(args)})${value && ` = ${value}`}` };
};

/** `for i in 1..n`, `for i = 1 to n`, `for (i = 1; i <= n; i++)`. */
const loop: Habit = (tokens) => {
  if (tokens[0].keyword !== 'for') return undefined;
  const text = joined(tokens).replace(/ ?[{:]$/, '');
  const [, name, from, to] =
    /^for (\S+?)(?: in | ?= ?| from )\[?(.+?) ?(?:\.\.\.?=?|:| to ) ?(.+?)\]?$/i.exec(text) ??
    /^for ?\((?:\w+ )?(\S+?) ?= ?(.+?); ?\1 ?<= ?(.+?); ?\1\+\+\)$/i.exec(text) ??
    [];
  if (!name || (tokens[2].keyword === 'from' && tokens.some(({ keyword }) => keyword === 'to'))) return undefined;
  return { reason: 'A loop counts `from` one number `to` another.', line: `for ${name} from ${from} to ${to} {` };
};

/** `import "parts.gcs"`, `use parts.gcs`. */
const otherFile: Habit = (tokens) => {
  const [, path] = /^(?:use|import|include) ?["'“”‘’<]?([^"'“”‘’<>]+?\.gcs)["'“”‘’>]?;?$/i.exec(joined(tokens)) ?? [];
  return path ? { reason: 'A file is named after `use`, in double quotes.', line: `use "${path}"` } : undefined;
};

/** `A near (1, 2)`. */
const withoutKind: Habit = (tokens) =>
  isName(tokens[0]) && tokens[1]?.keyword === 'near' && tokens[2]?.keyword === '(' && !openingOf(tokens).declares
    ? { reason: 'A plain name gets its `near` where it is declared.', line: `point ${joined(tokens)}` }
    : undefined;

/** `distance(A, B): 5`, `distance(A, B) := 5`, `param w: 5`. */
const colonForEquals: Habit = (tokens) => {
  const colon = tokens.findLastIndex(({ keyword }) => keyword === ':');
  const value = tokens.slice(colon + (tokens[colon + 1]?.keyword === '=' ? 2 : 1));
  const followsSubject = tokens[colon - 1]?.keyword === ')' || (colon === 2 && tokens[0].keyword === 'param');
  if (!followsSubject || value.length === 0 || value.some(({ keyword }) => keyword === '=')) return undefined;
  return { reason: 'A value follows `=`.', line: `${joined(tokens.slice(0, colon))} = ${joined(value)}` };
};

const TUPLE = String.raw`(-?[\d.]+(?:, -?[\d.]+){1,2})`;
const FIXED_AT = new RegExp(String.raw`^(fix\(\S+\) ?=) ?${TUPLE}$`, 'i');
const DRAWN_AT = new RegExp(String.raw`^(point [^\s(]+?) ?[( ]${TUPLE}\)?$`, 'i');

/** `fix(A) = 1, 2`, `point A (1, 2)`, `point A 1, 2`. */
const position: Habit = (tokens) => {
  const text = joined(tokens);
  const fixed = FIXED_AT.exec(text);
  if (fixed) return { reason: 'A position stands in brackets.', line: `${fixed[1]} (${fixed[2]})` };
  const drawn = DRAWN_AT.exec(text.replace(/, ?/g, ', '));
  const isNamed = tokens[1]?.keyword !== 'near';
  return drawn && isNamed
    ? { reason: 'A position follows `near`.', line: `${drawn[1]} near (${drawn[2]})` }
    : undefined;
};

const FILLERS = /^(from|to|through|and|between|with|at|about|around|cent(er|re)|radius|r)$/;

/** `line l from A to B`, `segment s = A, B`, `circle c(O, 5)`, `circle c centre O radius 5`. */
const declarationInWords: Habit = (tokens) => {
  const { declares, body } = openingOf(tokens);
  if (!declaresEntities(declares) || tokens[body - 1].text.toLowerCase() !== declares) return undefined;
  const rest = tokens.slice(body + 1);
  const isOpen = rest.filter(({ text }) => text === '(').length !== rest.filter(({ text }) => text === ')').length;
  if (isOpen || rest.at(-1)?.keyword === ',' || rest.some(({ keyword }) => keyword === 'near')) return undefined;

  const meaningful = rest.filter(({ text }) => !'(),=:'.includes(text) && !FILLERS.test(text));
  const [points, others] = [meaningful.filter(isName), meaningful.filter((token) => !isName(token))];
  const form = declarations.find(({ kind, through }) => kind === declares && through.length === points.length);
  if (!form || points.length === 0 || !isName(tokens[body])) return undefined;
  const line = `${joined(tokens.slice(0, body + 1))}(${listOf(points)})`;
  if (others.length === 0) return { reason: `The points that define ${indefinite(declares)} stand in brackets.`, line };
  if (form.near !== 'radius' || others.length > 1 || others[0].type !== 'number') return undefined;
  const constraint = quoted(`radius(${tokens[body].text}) = ${others[0].text}`);
  const reason = `A radius is drawn with \`near\`, and held by ${constraint} on a line of its own.`;
  return { reason, line: `${line} near ${others[0].text}` };
};

/** `3d`. */
const bareSpace: Habit = (tokens) =>
  /^[23]d$/i.test(joined(tokens))
    ? { reason: 'This needs the word `space`.', line: `space ${joined(tokens).toLowerCase()}` }
    : undefined;

const HABITS: readonly Habit[] = [
  wordBetween,
  wordBefore,
  loop,
  otherFile,
  withoutKind,
  colonForEquals,
  position,
  declarationInWords,
  bareSpace,
];

function isName({ type }: Token): boolean {
  return type === 'name';
}

function listOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(', ');
}
