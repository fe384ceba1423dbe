import { append } from '#basics/collections';
import { defineQuestion } from '../preview/question';
import { declaredOn, holds, joined } from './items';
import { changeTo } from './trial';

const KEYWORD = /^(\s*)construction\s+/i;

/** Makes the entities construction geometry or, if all are already, ordinary. A line with others in it is split. */
export const toggleConstruction = defineQuestion('toggleConstruction', ({ document }, { names }) => {
  const selected = new Set(names);
  const entities = document.sketch.entities.filter(({ name }) => selected.has(name));
  const makesGuides = entities.some(({ construction }) => !construction);
  const characters = new Map<number, number[]>();
  for (const { id } of entities) {
    const { start } = document.statement(id).range;
    append(characters, start.line, start.character);
  }

  const lines = document.lines.flatMap((text, line) => {
    const list = characters.has(line) ? declaredOn(text) : undefined;
    if (!list || KEYWORD.test(list.head) === makesGuides) return text;
    const chosen = list.items.filter((item) => characters.get(line)!.some((character) => holds(item, character)));
    const others = list.items.filter((item) => !chosen.includes(item));
    if (chosen.length === 0) return text;
    const head = makesGuides ? list.head.replace(/^\s*/, '$&construction ') : list.head.replace(KEYWORD, '$1');
    if (others.length === 0) return joined({ ...list, head });
    return [joined({ ...list, items: others }), joined({ head, items: chosen, tail: '' })];
  });
  return changeTo(document, lines.join(document.eol));
});
