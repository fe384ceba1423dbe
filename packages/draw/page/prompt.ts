import { html, prose } from './dom';

/** Milliseconds for which a passing message stays. */
const FLASH_TIME = 6000;

/** The strip that covers the legend while there is something to do: a row of buttons, and a line of words. */
export class Prompt {
  readonly buttons = html('div', {
    className: 'offers',
    role: 'toolbar',
    ariaLabel: 'What can be done with the selection',
  });
  private readonly words = html('p', { role: 'status' });
  readonly element = html('div', { className: 'prompt' }, this.buttons, this.words);
  private standing = '';
  private flashing: number | undefined;

  /** Stays until the next one. */
  say(message: string): void {
    if (message === this.standing) return;
    this.standing = message;
    this.show(message);
  }

  flash(message: string): void {
    this.show(message);
    this.flashing = window.setTimeout(() => this.show(this.standing), FLASH_TIME);
  }

  private show(message: string): void {
    window.clearTimeout(this.flashing);
    this.words.replaceChildren(...(message ? prose(message) : []));
  }
}
