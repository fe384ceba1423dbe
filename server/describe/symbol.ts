import type { SketchDocument, SketchSymbol } from '#language';
import { formatValue, textOf } from '#report';

/** A few words to stand beside a name in a list: `segment(A, B)`, `40 mm`, `length(s) = 5`. */
export function describeSymbol(document: SketchDocument, { kind, id, value, declaredAs }: SketchSymbol): string {
  if (declaredAs) return kind === 'list' ? `${declaredAs}[…]` : declaredAs;
  if (value) return formatValue(value, document.unit);
  const statement = id === undefined ? undefined : document.statement(id);
  switch (statement?.type) {
    case 'entity':
      return statement.entity.through.length > 0 ? `${kind}(${statement.entity.through.join(', ')})` : kind;
    case 'constraint':
      return textOf(document, statement.claim);
    case 'measurement':
      return `${textOf(document, statement.subject)} = ?`;
    default:
      return kind;
  }
}
