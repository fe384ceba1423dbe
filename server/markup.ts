import { type MarkupContent, MarkupKind } from 'vscode-languageserver';

/** Markdown for a client that renders it. For any other, plain text without the emphasis and escapes. */
export function markup(markdown: string, isShown: boolean): MarkupContent {
  if (isShown) return { kind: MarkupKind.Markdown, value: markdown };
  const value = markdown.replace(/\\(.)|(`[^`]+`)|\*+| +$/gm, (_, escaped, code) => escaped ?? code ?? '');
  return { kind: MarkupKind.PlainText, value };
}
