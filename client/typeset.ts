import type { TypesetExplanation, Passage } from '#draw';

const STYLE = `
body { max-width: 60em; padding: 0.5em 1.5em; font-size: 14px; line-height: 1.5; }
body > :first-child { font-weight: 600; }
pre, code { font: 0.95em/1.5 var(--vscode-editor-font-family); }
pre { padding: 0.8em 0; overflow-x: auto; background: var(--vscode-textCodeBlock-background); }`;

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Prose wraps to the window, and an indented block, such as a table, keeps its columns. */
export function passagesOf(text: string): Passage[] {
  return (text.match(/(^ .*\n?)+|^.+/gm) ?? []).map((block) => ({ text: block, isTable: block.startsWith(' ') }));
}

function markupOf({ text, isTable }: Passage): string {
  return isTable ? `<pre>${escaped(text)}</pre>` : `<p>${escaped(text).replace(/`([^`]+)`/g, '<code>$1</code>')}</p>`;
}

export function typeset({ passages, proof }: TypesetExplanation): string {
  const folded =
    proof.length > 0 ? ['<details><summary>The algebra</summary>', ...proof.map(markupOf), '</details>'] : [];
  const blocks = [...passages.map(markupOf), ...folded];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style>
</head>
<body>${blocks.join('\n')}</body>
</html>`;
}
