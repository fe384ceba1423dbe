import { button, html, icon, prose } from './dom';
import type { TypesetExplanation, Passage } from './protocol';

/** An explanation below the drawing, which stays in sight above it. */
export class Drawer {
  readonly element = html('section', { className: 'drawer', hidden: true, tabIndex: 0 });

  show({ title, passages, proof }: TypesetExplanation): void {
    const nodesOf = (all: readonly Passage[]): Node[] =>
      all.map(({ text, isTable }) => (isTable ? html('pre', {}, text) : html('p', {}, ...prose(text))));
    const folded = proof.length > 0 ? [html('details', {}, html('summary', {}, 'The algebra'), ...nodesOf(proof))] : [];
    this.element.replaceChildren(
      button(icon('close'), 'Close', () => this.close()),
      ...nodesOf(passages),
      ...folded,
    );
    Object.assign(this.element, { ariaLabel: title, hidden: false, scrollTop: 0 });
  }

  close(): void {
    this.element.hidden = true;
  }
}
