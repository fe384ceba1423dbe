import { legendOf } from '../annotations/legend';
import type { Layer } from '../scene/layout';
import type { Scene } from '../scene/scene';
import { element } from '../svg/element';
import { DEFAULTS, paint } from '../svg/paint';
import { themes, type Theme } from '../svg/theme';
import type { Canvas } from './canvas';
import { button, html, icon, svg, update } from './dom';
import type { Drawing, ExportFormat } from './protocol';

const LAYERS: readonly [Layer, string][] = [
  ['names', 'Show names'],
  ['dimensions', 'Show dimensions'],
  ['glyphs', 'Show constraints'],
  ['ghosts', 'Show suggestions'],
];

/** The bar above the drawing: the sketch's status, and what to show. */
export class Toolbar {
  private readonly status = html('span', { className: 'status', role: 'status' });
  readonly element: HTMLElement;

  constructor(canvas: Canvas, fit: () => void, exportAs: (format: ExportFormat) => void) {
    const toggles = LAYERS.map(([layer, words]) => {
      const toggle = button(icon(layer), words, () => {
        const others = canvas.shown.hidden.filter((each) => each !== layer);
        canvas.set({ hidden: toggle.ariaPressed === 'true' ? [...others, layer] : others });
        showState();
      });
      const showState = (): unknown => (toggle.ariaPressed = String(!canvas.shown.hidden.includes(layer)));
      showState();
      return toggle;
    });
    const exports = (['svg', 'dxf'] as const).map((format) =>
      button(format.toUpperCase(), `Export as ${format.toUpperCase()}`, () => exportAs(format)),
    );
    const buttons = html('nav', {}, ...toggles, html('hr'), ...exports, button(icon('fit'), 'Fit to the window', fit));
    this.element = html('header', {}, this.status, buttons);
  }

  say(text: string): void {
    this.status.textContent = this.status.title = text;
  }
}

/** What is said over the drawing, if anything: why some or all of it is missing. */
export function noticeFor({ figure, linesLeftOut }: Drawing): string {
  if (linesLeftOut === 1) return 'A line with an error is left out.';
  if (linesLeftOut > 1) return `${linesLeftOut} lines with errors are left out.`;
  return figure.bodies.length === 0 ? 'Nothing to draw yet. Try: point A near (0, 0)' : '';
}

export class LegendView {
  private readonly surface = svg('svg');
  readonly element = html('div', { className: 'legend' }, this.surface);

  show({ shown: { figure, theme, hidden } }: Canvas, scene?: Scene): void {
    this.element.hidden = !figure || figure.bodies.length === 0;
    if (!figure) return;
    const notes = hidden.includes('ghosts') ? figure.notes.filter(({ ghost }) => !ghost) : figure.notes;
    const remarks = scene?.crowdedOut.length ? [`zoom in for ${scene.crowdedOut.length} more`] : [];
    const { items, size } = legendOf({ ...figure, notes }, this.element.clientWidth, remarks);
    update(
      this.surface,
      element(
        'svg',
        { ...DEFAULTS, height: size[1] },
        items.map((item) => paint(item, theme)),
      ),
    );
  }
}

/** Calls back with the editor's theme, now and whenever it changes. */
export function followTheme(onTheme: (theme: Theme) => void): void {
  const read = (): void => {
    const kind = document.body.dataset.vscodeThemeKind?.replace('vscode-', '') ?? '';
    const theme = Object.entries(themes).find(([name]) => name === kind)?.[1] ?? themes.light;
    const paper = getComputedStyle(document.body).getPropertyValue('--vscode-editor-background');
    onTheme({ ...theme, paper: paper || theme.paper });
  };
  new MutationObserver(read).observe(document.body, { attributes: true });
  read();
}
