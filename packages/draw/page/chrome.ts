import { LEGEND_HEIGHT, legendOf } from '../annotations/legend';
import { usualLayers, type Layer } from '../scene/detail';
import type { Scene } from '../scene/scene';
import { element } from '../svg/element';
import { DEFAULTS, paint } from '../svg/paint';
import { themes, type Theme } from '../svg/theme';
import type { Canvas } from './canvas';
import { button, html, icon, svg, update } from './dom';
import type { PreviewDrawing, ExportFormat } from './protocol';

const LAYERS: readonly [Layer, string][] = [
  ['names', 'Show names'],
  ['dimensions', 'Show dimensions'],
  ['glyphs', 'Show constraints'],
  ['ghosts', 'Show suggestions'],
];

/** The bar above the drawing: the sketch's status, and what to show. */
export class Toolbar {
  private readonly status = html('span', { className: 'status', role: 'status' });
  private readonly toggles = new Map<Layer, HTMLButtonElement>();
  readonly element: HTMLElement;

  constructor(
    private readonly canvas: Canvas,
    fit: () => void,
    exportAs: (format: ExportFormat | 'cut') => void,
  ) {
    for (const [layer, words] of LAYERS)
      this.toggles.set(
        layer,
        button(icon(layer), words, () => this.toggle(layer)),
      );
    const exports = [
      button('SVG', 'Export what is shown as SVG', () => exportAs('svg')),
      button('DXF', 'Export as DXF, with dimensions', () => exportAs('dxf')),
      button('Cut', 'Export the outline alone, for cutting', () => exportAs('cut')),
    ];
    const buttons = [...this.toggles.values(), html('hr'), ...exports, button(icon('fit'), 'Fit to the window', fit)];
    this.element = html('header', {}, this.status, html('nav', {}, ...buttons));
  }

  /** A layer that is switched back to its default is forgotten, so that the next sketch gets its own default. */
  private toggle(layer: Layer): void {
    const { figure, layers } = this.canvas.shown;
    if (!figure) return;
    const { [layer]: chosen, ...others } = layers;
    const usual = usualLayers(figure)[layer];
    const wanted = !(chosen ?? usual);
    this.canvas.set({ layers: wanted === usual ? others : { ...others, [layer]: wanted } });
    this.showLayers();
  }

  showLayers(): void {
    const { figure, layers } = this.canvas.shown;
    const shown = { ...(figure && usualLayers(figure)), ...layers };
    for (const [layer, toggle] of this.toggles) toggle.ariaPressed = String(shown[layer]);
  }

  say(text: string): void {
    this.status.textContent = this.status.title = text;
  }
}

/** What is said over the drawing, if anything: why some or all of it is missing. */
export function noticeFor({ figure, linesLeftOut }: PreviewDrawing): string {
  if (linesLeftOut === 1) return 'A line with an error is left out.';
  if (linesLeftOut > 1) return `${linesLeftOut} lines with errors are left out.`;
  if (figure.entities.length > 0) return '';
  if (figure.space === 3) return 'Nothing to draw yet. Try: point A near (0, 0, 0)';
  return [
    'Nothing to draw yet. Take a tool on the left, and click where the axes cross.',
    'L draws lines, R a rectangle and C a circle. Type a size as you draw.',
    'Or write the text yourself: point A near (0, 0)',
  ].join('\n');
}

export class LegendView {
  private readonly surface = svg('svg');
  readonly element = html('div', { className: 'legend' }, this.surface);

  show({ shown: { figure, theme } }: Canvas, scene?: Scene): void {
    if (!figure) return;
    const remarks = scene?.crowdedOut.length ? [`zoom in for ${scene.crowdedOut.length} more`] : [];
    const { items } = legendOf(figure, scene?.items ?? [], this.element.clientWidth, remarks);
    update(
      this.surface,
      element(
        'svg',
        { ...DEFAULTS, height: LEGEND_HEIGHT },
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
