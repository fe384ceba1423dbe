import type { Style } from './choice';
import { isDrawing } from './design/stages';
import type { Figure } from './figure';
import type { CompletionOptions } from './suggestion';

/** The settings to try a completion with, the most natural first. Only a small sketch is tried from other bases. */
export function stylesFor(figure: Figure, { aim, only }: CompletionOptions, tidy: boolean, small: boolean): Style[] {
  const relations = only === 'dimensions' ? 'none' : 'exact';
  const plain: Style = { aim, seed: 0, relations, rounding: tidy ? 'tidy' : 'still' };
  const natural: Style = isDrawing(figure) ? { ...plain, drafted: 'all' } : plain;
  const finer: Style = { ...natural, rounding: tidy ? 'still' : 'fine' };
  const cautious: Style = { aim, seed: 0, relations: 'none', rounding: 'still', cautious: true };
  const strictest: Style = { ...cautious, rounding: 'fine' };
  const fromOtherBases = (style: Style): Style[] => (small ? [1, 2, 3].map((seed) => ({ ...style, seed })) : []);
  // Last resorts that also hold the sketch in place. They are needed where a constraint on coordinates is at an
  // extreme, or where the solution is so far from the drawing that the solver would put it elsewhere next time.
  const firmer: Style[] = [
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
