// The tables of the language reference, from the catalog. Each stands between <!-- table: NAME --> and <!-- end -->.
import { format } from 'prettier';
import { declarations, equationCount, signatures } from '#core';
import { declarationExample, functions, keywords, limits, units } from '#language';

const code = (text) => `\`${text}\``;
const only = (spaces) => (spaces.length === 1 ? `${spaces[0]}D` : '');
const grouped = (amount) => amount.toLocaleString('en');

function call({ word, takes, repeats }) {
  return code(`${word}(${takes.map(({ name, role }) => `${name}: ${role}`).join(', ')}${repeats ? ', …' : ''})`);
}

function equations(signature) {
  const { spaces, takes } = signature;
  return [2, 3].map((space) => (spaces.includes(space) ? equationCount(signature, space, takes.length) : '–'));
}

const TABLES = {
  keywords: () => [['example', 'meaning'], ...keywords.map(({ example, help }) => [code(example), help])],
  entities: () => [
    ['declaration', 'only in', 'meaning'],
    ...declarations.map((each) => [code(declarationExample(each)), only(each.spaces), each.help]),
  ],
  constraints: () => [
    ['constraint', '2D', '3D', 'meaning'],
    ...signatures.filter(({ yields }) => !yields).map((each) => [call(each), ...equations(each), each.help]),
  ],
  measures: () => [
    ['measure', 'only in', 'meaning'],
    ...signatures.filter(({ yields }) => yields).map((each) => [call(each), only(each.spaces), each.help]),
  ],
  functions: () => [
    ['function', 'meaning'],
    ...functions.map(({ word, takes, help }) => [code(takes.length > 0 ? `${word}(${takes.join(', ')})` : word), help]),
  ],
  units: () => [['unit', 'meaning'], ...units.map(({ word, help }) => [code(word), help])],
  limits: () => [
    ['what', 'limit'],
    ['characters in a file', grouped(limits.fileCharacters)],
    ['lines in a file', grouped(limits.fileLines)],
    ['words and symbols in a file', grouped(limits.fileTokens)],
    ['the same, counting once all lines that differ only in names and numbers', grouped(limits.formTokens)],
    ['statements, once loops and shapes are written out', grouped(limits.statements)],
    ['characters in a line, without its comment', grouped(limits.lineCharacters)],
    ['nesting of brackets, signs and powers; of blocks; of shapes; of used files', limits.nesting],
    ['operations on measures in one side of an equation', limits.operations],
    ['size of a number other than zero', `1e${limits.smallestExponent} to 1e${limits.largestExponent}`],
  ],
};

function tableOf([head, ...rows]) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return format(lines.join('\n'), { parser: 'markdown' });
}

export async function withTables(markdown) {
  let result = markdown;
  for (const [whole, name] of markdown.matchAll(/<!-- table: (\w+) -->[^]*?<!-- end -->/g)) {
    const table = await tableOf(TABLES[name]());
    result = result.replace(whole, () => `<!-- table: ${name} -->\n\n${table}\n<!-- end -->`);
  }
  return result;
}
