// Slides a dimension's value through its range.
import { figureOf } from '#draw';
import { applyEdits, changeValue, innerConstraints, rangeText, valueText } from '#report';
import { tokenize, units } from '#language';
import { rangeOf } from '../features/ranges';
import { defineQuestion } from '../preview/question';
import { freshProblems, type Tried, tryText } from './trial';

export const leeway = defineQuestion('leeway', (current, { id }) => {
  const { document } = current;
  const statement = document.statement(id);
  const text = valueText(document, id);
  if (text === undefined || statement.type !== 'constraint')
    return { refusal: 'This has no value that can be changed.' };
  const isUnit = (name: string): boolean => units.some(({ word }) => word === name.toLowerCase());
  if (tokenize(text).some(({ type, text: name }) => type === 'name' && !isUnit(name)))
    return { refusal: 'This value is a formula. Double-click it to change it.' };
  const range = rangeOf(current, statement.parameter ?? id);
  if (!range) return { refusal: 'No range was found for this value. Double-click it to change it.' };
  const { name, value, from, to, kind } = range;
  const extent = rangeText(document, range);
  return {
    value,
    from: from.value,
    to: to.value,
    isAngle: kind === 'angle',
    text: `\`${name}\` can ${/^(any|only) /.test(extent) ? 'take' : 'go'} ${extent}.`,
  };
});

function faultsIn({ analysis: { dependent, unsolvable, undecided, flips } }: Tried): number {
  return (
    dependent.filter(({ verdict }) => verdict === 'conflict').length +
    unsolvable.length +
    undecided.length +
    flips.length
  );
}

export const scrub = defineQuestion('scrub', (current, { id, value }) => {
  const tried = tryText(current, applyEdits(current.document.text, changeValue(current.document, id, value)));
  const { document, analysis } = tried;
  if (freshProblems(current.document, document).length > 0 || faultsIn(tried) > faultsIn(current)) return null;
  return figureOf(document.sketch, analysis, { unit: document.unit, hidden: innerConstraints(document) });
});
