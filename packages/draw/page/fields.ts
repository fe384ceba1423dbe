import type { ToolPreview } from '../sketching/tool-preview';
import type { Vector } from '../vector';
import { html } from './dom';
import { pin } from './popups';
import type { Field, Typed } from './protocol';

/** The values beside the pointer, which show a tool's sizes and can be typed over. */
export class Fields {
  readonly element = html('div', { className: 'popup fields', hidden: true });
  private inputs = new Map<Field, HTMLInputElement>();

  constructor(
    private readonly onInput: () => void,
    private readonly onEnter: () => void,
  ) {
    this.element.onkeydown = (event) => {
      if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Tab')) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === 'Enter') this.onEnter();
      else this.focusNext(event.shiftKey ? -1 : 1);
    };
  }

  get typed(): Typed {
    return Object.fromEntries(
      [...this.inputs].flatMap(([field, { value }]) => (value.trim() ? [[field, value.trim()]] : [])),
    );
  }

  show(values: ToolPreview['values'] = {}, pixel: Vector): void {
    const fields = Object.keys(values) as Field[];
    if (fields.join() !== [...this.inputs.keys()].join()) {
      const inputFor = (field: Field): HTMLInputElement =>
        html('input', { type: 'text', ariaLabel: field, spellcheck: false, oninput: this.onInput });
      this.inputs = new Map(fields.map((field) => [field, inputFor(field)]));
      this.element.replaceChildren(...[...this.inputs].map(([field, input]) => html('label', {}, field, input)));
    }
    for (const [field, input] of this.inputs)
      input.placeholder = Number.isFinite(values[field]) ? String(Number(values[field]!.toPrecision(4))) : '';
    this.element.hidden = fields.length === 0;
    if (fields.length > 0) pin(this.element, [pixel[0] + 16, pixel[1] + 16]);
  }

  clear(): void {
    for (const input of this.inputs.values()) input.value = '';
  }

  /** False if there is no field. */
  focusNext(by = 1): boolean {
    const inputs = [...this.inputs.values()];
    inputs.at((inputs.indexOf(document.activeElement as HTMLInputElement) + by) % inputs.length)?.focus();
    return inputs.length > 0;
  }
}
