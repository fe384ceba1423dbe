import type { DrawnEntity } from '../figure/figure';
import { Projection } from '../scene/camera';
import { mean } from '../vector';
import type { Canvas } from './canvas';
import type { Host } from './host';
import { ChoiceViews, type Choice } from './offers';
import type { ValueEditor } from './popups';
import type { Prompt } from './prompt';
import type { Change, Offer } from './protocol';

const MOST_NAMED = 6;
const KEYS: Readonly<Record<string, string>> = { h: 'horizontal', v: 'vertical', e: 'equal', t: 'tangent' };

/** What is selected, and all that can be done with it. */
export class Selection {
  readonly views: ChoiceViews;
  /** In the order of the clicks. Entities are kept by name, which outlasts an edit. */
  private names: readonly string[] = [];
  private notes: readonly number[] = [];
  private offers: readonly Offer[] = [];
  private turn = 0;

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly prompt: Prompt,
    private readonly valueEditor: ValueEditor,
  ) {
    this.views = new ChoiceViews(prompt, (forecast) => canvas.highlight(forecast?.because ?? []));
  }

  get entities(): DrawnEntity[] {
    if (this.names.length === 0) return [];
    const named = new Map(this.canvas.shown.figure?.entities.map((entity) => [entity.name, entity]));
    return this.names.flatMap((name) => named.get(name) ?? []);
  }

  get ids(): number[] {
    return [...this.entities.map(({ id }) => id), ...this.notes];
  }

  set(ids: readonly number[]): void {
    if (ids.length === 0 && this.names.length + this.notes.length === 0) return;
    const names = new Map(this.canvas.shown.figure?.entities.map(({ id, name }) => [id, name]));
    const distinct = [...new Set(ids)];
    this.names = distinct.flatMap((id) => names.get(id) ?? []);
    this.notes = distinct.filter((id) => !names.has(id));
    void this.refresh();
  }

  toggle(id: number): void {
    const { ids } = this;
    this.set(ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id]);
  }

  /** To be called when the canvas has a new figure. */
  reset(isSameSketch: boolean): void {
    this.set(isSameSketch ? this.entities.map(({ id }) => id) : []);
  }

  /** True if the key was for the selection. */
  press(key: string): boolean {
    const letter = key.toLowerCase();
    const offer = this.offers.find(({ word, kind }) => (letter === 'd' ? kind === 'dimension' : word === KEYS[letter]));
    if (offer) void this.accept(offer);
    else if ((key === 'Delete' || key === 'Backspace') && this.ids.length > 0) void this.remove();
    else return false;
    return true;
  }

  async toggleConstruction(): Promise<void> {
    const { host, names } = this;
    this.tell(await host.change(() => host.ask('toggleConstruction', { names })));
  }

  private async remove(): Promise<void> {
    const { host, ids } = this;
    this.tell(await host.change(() => host.ask('remove', { ids })));
  }

  /** The offers come at once, and their forecasts one by one. */
  private async refresh(): Promise<void> {
    const { host, names, ids, views } = this;
    const turn = ++this.turn;
    this.canvas.select(ids);
    this.offers = [];
    views.show('', []);
    const offers = names.length > 0 ? await host.ask('offers', { names }) : [];
    if (!offers || turn !== this.turn || ids.length === 0) return;

    this.offers = offers;
    const choices = offers.map((offer): Choice => ({ ...offer, run: () => void this.accept(offer) }));
    const guides = {
      word: 'construction',
      text: 'Construction on or off (X)',
      run: () => void this.toggleConstruction(),
    };
    const remove = { word: 'delete', text: 'Delete, with what depends on it (Del)', run: () => void this.remove() };
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
    const subject =
      names
        .slice(0, MOST_NAMED)
        .map((name) => `\`${name}\``)
        .join(', ') + more;
    views.show(subject && `${subject}. Shift-click adds to the selection.`, [
      ...choices,
      ...(names.length > 0 ? [guides] : []),
      remove,
    ]);
    for (const choice of choices) {
      choice.forecast = await host.ask('forecast', { names, word: choice.word });
      if (turn !== this.turn) return;
      views.refresh();
    }
  }

  private async accept({ word, value: first }: Offer): Promise<void> {
    const { host, names, canvas } = this;
    const write = (value?: string): Promise<Change | undefined> =>
      host.change(() => host.ask('acceptOffer', { names, word, value }));
    canvas.element.focus();
    if (first === undefined) return this.tell(await write());
    const middle = mean(this.entities.map(({ shape }) => mean(shape.points)));
    this.valueEditor.open(first, new Projection(canvas.shown.camera!).pixel(middle), {
      submit: async (value) => refusalIn(await write(value)),
      forecast: (value) => host.ask('forecast', { names, word, value: value === '?' ? undefined : value }),
    });
  }

  private tell(change: Change | undefined): void {
    const refusal = refusalIn(change);
    if (refusal) this.prompt.flash(refusal);
  }
}

export const refusalIn = (change: Change | undefined): string | undefined =>
  change && 'refusal' in change ? change.refusal : undefined;
