import { clamp, type Vector } from '../vector';
import { html, prose } from './dom';
import type { Description } from './protocol';

/** Puts the top left corner of a popup at a pixel of its parent, or as near as keeps it whole. */
function pin(popup: HTMLElement, [x, y]: Vector): void {
  const { clientWidth, clientHeight } = popup.parentElement!;
  Object.assign(popup.style, { left: '0', top: '0' });
  const left = clamp(x, 4, Math.max(4, clientWidth - popup.offsetWidth - 4));
  const top = clamp(y, 4, Math.max(4, clientHeight - popup.offsetHeight - 4));
  Object.assign(popup.style, { left: `${left}px`, top: `${top}px` });
}

export class Tooltip {
  readonly element = html('div', { className: 'popup tooltip', role: 'tooltip', hidden: true });

  show({ text, detail }: Description, pixel: Vector): void {
    this.element.replaceChildren(html('code', {}, text), ...(detail ? [html('p', {}, ...prose(detail))] : []));
    this.element.hidden = false;
    pin(this.element, [pixel[0] + 12, pixel[1] + 18]);
  }

  hide(): void {
    this.element.hidden = true;
  }
}

/** A field over a dimension's label, in which its value is typed. */
export class ValueEditor {
  private readonly input = html('input', { type: 'text', ariaLabel: 'Value', spellcheck: false });
  private readonly refusal = html('p', { role: 'alert' });
  readonly element = html('div', { className: 'popup value-editor', hidden: true }, this.input, this.refusal);

  constructor(private readonly onClose: () => void) {
    this.input.onblur = () => (this.element.hidden = true);
  }

  /** `submit` resolves to the reason why the value was refused, if it was. */
  open(value: string, centre: Vector, submit: (value: string) => Promise<string | undefined>): void {
    const { element, input, refusal } = this;
    const corner = (): Vector => [centre[0] - input.offsetWidth / 2, centre[1] - input.offsetHeight / 2];
    input.onkeydown = async ({ key, isComposing }) => {
      if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
      const reason = key === 'Enter' && input.value !== value ? await submit(input.value) : undefined;
      if (reason === undefined) return this.onClose();
      refusal.replaceChildren(...prose(reason));
      pin(element, corner());
    };
    Object.assign(input, { value, size: Math.max(10, value.length + 2) });
    refusal.textContent = '';
    element.hidden = false;
    pin(element, corner());
    input.focus();
    input.select();
  }
}
