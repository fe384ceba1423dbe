import { type MarkupContent, MarkupKind } from 'vscode-languageserver';

/** Our Markdown as it is, or for a client that shows none without its emphasis and escapes. */
export function markup(markdown: string, isShown: boolean): MarkupContent {
  if (isShown) return { kind: MarkupKind.Markdown, value: markdown };
  const value = markdown.replace(/\\(.)|(`[^`]+`)|\*+| +$/gm, (_, escaped, code) => escaped ?? code ?? '');
  return { kind: MarkupKind.PlainText, value };
}
