import type { Study } from '../study';
import type { Completion, CompletionOptions } from './suggestion';

export function complete({ analysis: { dof } }: Study, { aim }: CompletionOptions): Completion {
  return { suggestions: [], left: aim === 'fixed' ? dof.total : dof.internal };
}
