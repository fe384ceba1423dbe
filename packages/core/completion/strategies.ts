import type { Strategy } from './choice';
import { isDrawing } from './design/stages';
import type { SolvedFigure } from './figure';
import type { CompletionOptions } from './suggestion';

/** The settings to try a completion with, the most natural first. Only a small sketch is tried from other bases. */
export function strategiesFor(
  figure: SolvedFigure,
  { aim, only }: CompletionOptions,
  tidy: boolean,
  small: boolean,
): Strategy[] {
  const relations = only === 'dimensions' ? 'none' : 'exact';
  const plain: Strategy = { aim, seed: 0, relations, rounding: tidy ? 'tidy' : 'still' };
  const natural: Strategy = isDrawing(figure) ? { ...plain, drafted: 'all' } : plain;
  const finer: Strategy = { ...natural, rounding: tidy ? 'still' : 'fine' };
  const cautious: Strategy = { aim, seed: 0, relations: 'none', rounding: 'still', cautious: true };
  const strictest: Strategy = { ...cautious, rounding: 'fine' };
  const fromOtherBases = (style: Strategy): Strategy[] => (small ? [1, 2, 3].map((seed) => ({ ...style, seed })) : []);
  // Last resorts that also hold the sketch in place. They are needed where a constraint on coordinates is at an
  // extreme, or where the solution is so far from the drawing that the solver would put it elsewhere next time.
  const firmer: Strategy[] = [
    { ...natural, aim: 'upright' },
    { ...natural, aim: 'fixed' },
    { ...strictest, aim: 'fixed' },
  ];
  return [
    natural,
    finer,
    // Special values may leave no room for rounding, and imply relations to second order, which ranks do not see.
    ...(figure.blurred || !small ? [strictest] : []),
    ...(natural.drafted ? [plain] : []),
    ...fromOtherBases(plain),
    ...(small ? [cautious] : []),
    ...fromOtherBases(strictest),
    ...(aim === 'rigid' ? firmer : []),
  ];
}
