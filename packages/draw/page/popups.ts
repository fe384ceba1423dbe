import { clamp, type Vector } from '../vector';
import { html, prose } from './dom';
import type { Description, Forecast } from './protocol';

/** Puts the top left corner of a popup at a pixel of its parent, or as near as keeps it whole. */
export function pin(popup: HTMLElement, [x, y]: Vector): void {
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

export interface ValueUse {
  /** Resolves to the reason why the value was refused, if it was. */
  submit(value: string): Promise<string | undefined>;
  /** What would come of the value that is being typed. */
  forecast?(value: string): Promise<Forecast | undefined>;
}

/** Milliseconds without a key before a value is tried. */
const TYPING_PAUSE = 200;

/** A field over a dimension's label, in which its value is typed. */
export class ValueEditor {
  private readonly input = html('input', { type: 'text', ariaLabel: 'Value', spellcheck: false });
  private readonly remark = html('p', { role: 'alert' });
  readonly element = html('div', { className: 'popup value-editor', hidden: true }, this.input, this.remark);
  /** Counts keys and openings, so that a late answer is not shown for another value. */
  private turn = 0;

  constructor(private readonly onClose: () => void) {
    this.input.onblur = () => (this.element.hidden = true);
  }

  open(value: string, centre: Vector, { submit, forecast }: ValueUse): void {
    const { element, input, remark } = this;
    const say = (message: string, verdict: Forecast['verdict']): void => {
      remark.replaceChildren(...(message ? prose(message) : []));
      remark.dataset.verdict = verdict;
      pin(element, [centre[0] - input.offsetWidth / 2, centre[1] - input.offsetHeight / 2]);
    };
    let isSubmitting = false;
    input.onkeydown = async (event) => {
      if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
      event.stopPropagation();
      if (isSubmitting) return;
      const turn = ++this.turn;
      isSubmitting = true;
      const reason = event.key === 'Enter' ? await submit(input.value) : undefined;
      isSubmitting = false;
      if (turn !== this.turn) return;
      if (reason !== undefined) say(reason, 'conflict');
      else if (!element.hidden) this.onClose();
    };
    const foresee = async (): Promise<void> => {
      const turn = ++this.turn;
      await new Promise((resume) => setTimeout(resume, TYPING_PAUSE));
      const outcome = turn === this.turn && input.value.trim() ? await forecast?.(input.value) : undefined;
      if (turn === this.turn) say(outcome?.message ?? '', outcome?.verdict ?? 'new');
    };
    Object.assign(input, { value, size: Math.max(10, value.length + 2), oninput: foresee });
    element.hidden = false;
    say('', 'new');
    input.focus();
    input.select();
    void foresee();
  }
}
