import { hasIcon } from '../svg/icons';
import type { Vector } from '../vector';
import { html, prose, sign } from './dom';
import { pin } from './popups';
import type { Prompt } from './prompt';
import type { Forecast } from './protocol';

/** Something that can be done with the selection. */
export interface Choice {
  readonly word: string;
  /** The line that it would write, or what it does. */
  readonly text: string;
  readonly run: () => void;
  forecast?: Forecast;
}

const BADGES = { redundant: 'redundant', conflict: 'conflict', doubtful: 'undecided' };

/** Shows the choices as a small bar, and on demand as a menu. Each has the sign of its forecast. */
export class ChoiceViews {
  readonly menu = html('div', { className: 'popup menu', role: 'menu', hidden: true });
  private choices: readonly Choice[] = [];
  private subject = '';
  private pointed: Choice | undefined;
  private menuAt: Vector | undefined;
  private buttons: [Choice, HTMLButtonElement, HTMLButtonElement][] = [];

  constructor(
    private readonly prompt: Prompt,
    private readonly onPointed: (forecast: Forecast | undefined) => void,
  ) {
    window.addEventListener(
      'pointerdown',
      ({ target }) => this.menu.contains(target as Node) || this.closeMenu(),
      true,
    );
    window.addEventListener('blur', () => this.closeMenu());
    this.menu.onkeydown = (event) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!by) return;
      const entries = [...this.menu.querySelectorAll('button')];
      entries.at((entries.indexOf(document.activeElement as HTMLButtonElement) + by) % entries.length)?.focus();
      event.preventDefault();
    };
  }

  show(subject: string, choices: readonly Choice[]): void {
    if (this.pointed) this.onPointed(undefined);
    [this.subject, this.choices, this.pointed] = [subject, choices, undefined];
    this.buttons = choices.map((choice) => [
      choice,
      this.buttonFor(choice, 'button'),
      this.buttonFor(choice, 'menuitem'),
    ]);
    this.prompt.buttons.replaceChildren(...this.buttons.map(([, inBar]) => inBar));
    this.menu.replaceChildren(...this.buttons.map(([, , inMenu]) => inMenu));
    this.refresh();
  }

  /** To be called when a forecast has come. */
  refresh(): void {
    for (const [{ word, text, forecast }, inBar, inMenu] of this.buttons) {
      const verdict = forecast?.verdict ?? '';
      if (inBar.dataset.verdict === verdict) continue;
      const badge = (): Node[] => (verdict && verdict !== 'new' ? [sign(BADGES[verdict])] : []);
      const remark = forecast && verdict !== 'new' ? [html('small', {}, ...prose(forecast.message))] : [];
      inBar.replaceChildren(hasIcon(word) ? sign(word) : word, ...badge());
      inMenu.replaceChildren(html('span', {}, text, ...badge()), ...remark);
      inBar.dataset.verdict = inMenu.dataset.verdict = verdict;
    }
    this.menu.hidden = !this.menuAt || this.choices.length === 0;
    if (!this.menu.hidden) pin(this.menu, this.menuAt!);
    this.describe();
  }

  openMenu(pixel: Vector): void {
    this.menuAt = pixel;
    this.refresh();
    this.menu.tabIndex = -1;
    this.menu.focus();
  }

  /** True if it was open. */
  closeMenu(): boolean {
    const wasOpen = !this.menu.hidden;
    [this.menuAt, this.menu.hidden] = [undefined, true];
    return wasOpen;
  }

  private buttonFor(choice: Choice, role: string): HTMLButtonElement {
    const point = (pointed: Choice | undefined) => (): void => {
      this.pointed = pointed;
      this.describe();
      this.onPointed(pointed?.forecast);
    };
    const onclick = (): void => {
      this.closeMenu();
      choice.run();
    };
    const [enter, leave] = [point(choice), point(undefined)];
    const listeners = { onclick, onpointerenter: enter, onfocus: enter, onpointerleave: leave, onblur: leave };
    return html('button', { type: 'button', role, ariaLabel: role === 'button' ? choice.word : null, ...listeners });
  }

  private describe(): void {
    const { pointed } = this;
    this.prompt.say(pointed ? `\`${pointed.text}\` ${pointed.forecast?.message ?? ''}` : this.subject);
  }
}
