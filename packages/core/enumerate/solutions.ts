import type { Study } from '../study';
import type { Solutions, SolutionsOptions } from './outcome';

/** The solution that the analysis shows. */
export function allSolutions({ analysis }: Study, options: SolutionsOptions = {}): Solutions {
  options.checkpoint?.();
  const drawn = new Map(analysis.entities.map(({ name, shape }) => [name, shape]));
  return { solutions: [drawn], complete: false, shortfall: { type: 'effort' } };
}
