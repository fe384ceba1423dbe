import { limits } from '../limits';
import { count } from '../phrases';
import type { Span } from '../range';
import { Rejection } from '../rejection';

export function tooManyStatements(span: Span): Rejection {
  const message = `This makes too much: the limit is ${count(limits.statements, 'statement')}, once loops and shapes are written out.`;
  return new Rejection('too-large', message, span);
}
