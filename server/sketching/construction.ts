import { append } from '#basics/collections';
import { linesInComments, tokenize } from '#language';
import { defineQuestion } from '../preview/question';
import { codeLinesOf, declaredOn, holds, joined } from './items';
import { changeTo, freshProblems } from './trial';

const KEYWORD = /^construction\s+/i;

/** Makes the entities construction geometry or, if all are already, ordinary. A line with others in it is split. */
export const toggleConstruction = defineQuestion('toggleConstruction', ({ document, checkpoint }, { names }) => {
  const selected = new Set(names);
  const entities = document.sketch.entities.filter(({ name }) => selected.has(name));
  const makesGuides = entities.some(({ construction }) => !construction);
  const characters = new Map<number, number[]>();
  for (const { id } of entities) {
    const { start } = document.statement(id).range;
    append(characters, start.line, start.character);
  }

  const [codes, inComments] = [codeLinesOf(document), linesInComments(document.text)];
  const lines = document.lines.flatMap((text, line) => {
    const list = characters.has(line) ? declaredOn(text, codes[line]) : undefined;
    if (!list) return text;
    const start = tokenize(codes[line]).find(({ type }) => type !== 'comment')!.start;
    const [lead, oldKind] = [list.head.slice(0, start), list.head.slice(start)];
    if (KEYWORD.test(oldKind) === makesGuides) return text;
    const chosen = list.items.filter((item) => characters.get(line)!.some((character) => holds(item, character)));
    const others = list.items.filter((item) => !chosen.includes(item));
    if (chosen.length === 0) return text;
    const kind = makesGuides ? `construction ${oldKind}` : oldKind.replace(KEYWORD, '');
    if (others.length === 0) return joined({ ...list, head: lead + kind });
    const moved = joined({ head: /^\s*/.exec(lead)![0] + kind, items: chosen, tail: '', comments: [] });
    const rest = { ...list, items: others, comments: list.comments.filter((each) => !moved.includes(each)) };
    // A comment that runs on to the next line has to stay last.
    const runsOn = inComments.has(line);
    return [joined({ ...rest, tail: runsOn ? '' : list.tail }), moved + (runsOn ? list.tail : '')];
  });
  const text = lines.join(document.eol);
  const [problem] = freshProblems(document, document.reread(text, { checkpoint }));
  return problem ? { refusal: problem.message } : changeTo(document, text);
});
