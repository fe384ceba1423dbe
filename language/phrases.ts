/** "1 freedom", "3 freedoms". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${digitsInGroups(amount)} ${amount === 1 ? noun : plural}`;
}

/** `toLocaleString` would do, but its first call takes longer than checking a small sketch. */
function digitsInGroups(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

const NUMERALS = ['no', 'one', 'two', 'three', 'four', 'five', 'six'];

export function numeral(amount: number): string {
  return NUMERALS[amount] ?? String(amount);
}

/** "A", "A and B", "A, B and C", and past `most` items "A, B and 5 more". */
export function listed(items: readonly string[], most = Infinity): string {
  const shown =
    items.length > most + 1 ? [...items.slice(0, most), `${digitsInGroups(items.length - most)} more`] : items;
  return joined(shown, 'and');
}

/** "A, B or C". */
export function eitherOf(items: readonly string[]): string {
  return joined(items, 'or');
}

function joined(items: readonly string[], last: string): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}

/** "a point", "an arc". */
export function indefinite(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

const LONGEST_QUOTE = 80;

/** A piece of a sketch, as it stands in a message. */
export function quoted(text: string): string {
  return `\`${text.length > LONGEST_QUOTE ? `${[...text].slice(0, LONGEST_QUOTE - 1).join('')}…` : text}\``;
}

/** "For i = 3", "For i = 1 to 4 and 7", from turns such as `i = 3`. With several variables, the first few turns. */
export function describeTurns(turns: readonly string[]): string {
  if (turns[0].includes(','))
    return `For ${listed(
      turns.map((turn) => `(${turn})`),
      3,
    )}`;
  const [variable] = turns[0].split(' ');
  const values = turns.map((turn) => Number(turn.split(' = ')[1])).sort((a, b) => a - b);
  const runs: string[] = [];
  for (let first = 0, last = 0; first < values.length; first = ++last) {
    while (values[last + 1] === values[last] + 1) last++;
    if (last - first < 2) last = first;
    runs.push(last > first ? `${values[first]} to ${values[last]}` : String(values[first]));
  }
  return `For ${variable} = ${listed(runs, 6)}`;
}
