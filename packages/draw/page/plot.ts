import { caption, label, labelBeside } from '../scene/marks';
import { stroke, type SceneItem, type Mark, type Tone } from '../scene/scene';
import { roundStep, toStep } from '../steps';
import { element } from '../svg/element';
import { DEFAULTS, paint } from '../svg/paint';
import type { Theme } from '../svg/theme';
import { clamp, distance, type Vector } from '../vector';
import { html, svg, update } from './dom';
import type { Series, Travel } from './protocol';

const HEIGHT = 150;
const MARGINS = { left: 44, right: 14, top: 34, bottom: 20 };

/** A measurement against the driving value, with its extremes, and a cursor at the pose that is shown. */
export class Plot {
  private readonly surface = svg('svg');
  readonly element = html('div', { className: 'plot', hidden: true, role: 'img' }, this.surface);
  private shown: { readonly travel: Travel; readonly series: Series } | undefined;
  private index = 0;
  /** One for each pose that has a value. */
  private pixels: (Vector | undefined)[] = [];

  /** `onPick` hears of the pose that is nearest to a click or a drag. */
  constructor(
    private readonly theme: () => Theme,
    onPick: (index: number) => void,
  ) {
    new ResizeObserver(() => this.draw()).observe(this.element);
    this.element.onpointerdown = this.element.onpointermove = ({ buttons, offsetX, offsetY }) => {
      const gaps = this.pixels.map((at) => (at ? distance([at[0], at[1] / 4], [offsetX, offsetY / 4]) : Infinity));
      if (buttons === 1) onPick(gaps.indexOf(Math.min(...gaps)));
    };
  }

  show(travel: Travel | undefined, series: Series | undefined): void {
    this.shown = travel && series && { travel, series };
    this.element.hidden = !this.shown;
    this.element.ariaLabel = this.shown ? `${series!.name} against ${travel!.driver.name}` : null;
    this.draw();
  }

  point(index: number): void {
    if (index === this.index) return;
    this.index = index;
    this.draw();
  }

  draw(): void {
    if (!this.shown) return;
    const { travel, series } = this.shown;
    const { driver, closed, readings } = travel;
    const width = this.element.clientWidth;
    const goesRound = closed && driver.unit === '°' && Math.abs(driver.values[0]! - driver.values.at(-1)!) > 180;
    const xs = driver.values.map((value) => (goesRound ? ((value! % 360) + 360) % 360 : value!));
    const across = axisOf(goesRound ? [0, 360] : xs, MARGINS.left, width - MARGINS.right, goesRound ? 90 : undefined);
    const up = axisOf(
      series.values.filter((value) => value !== null),
      HEIGHT - MARGINS.bottom - 16,
      MARGINS.top,
    );
    this.pixels = series.values.map((value, index) =>
      value === null ? undefined : [across.pixel(xs[index]), up.pixel(value)],
    );

    // The curve is broken where either value starts again after a whole turn.
    const runs: Vector[][] = [[]];
    const order = [...xs.keys(), ...(closed ? [0] : [])];
    order.forEach((index, step) => {
      const jump = (values: readonly (number | null)[]): number => Math.abs(values[index]! - values[order[step - 1]]!);
      if (!this.pixels[index] || (goesRound && jump(xs) > 180) || (series.unit === '°' && jump(series.values) > 180))
        runs.push([]);
      if (this.pixels[index]) runs.at(-1)!.push(this.pixels[index]);
    });

    const [left, right, top, bottom] = [MARGINS.left, width - MARGINS.right, MARGINS.top - 16, HEIGHT - MARGINS.bottom];
    const words = (text: string, at: Vector, away: Vector): Mark => labelBeside(caption(text, 'small'), at, away, 4);
    const grid = [
      ...across.ticks.flatMap((tick) => [
        stroke('grid', [across.pixel(tick), top], [across.pixel(tick), bottom]),
        words(String(tick), [across.pixel(tick), bottom], [0, 1]),
      ]),
      ...up.ticks.flatMap((tick) => [
        stroke('grid', [left, up.pixel(tick)], [right, up.pixel(tick)]),
        words(String(tick), [left, up.pixel(tick)], [-1, 0]),
      ]),
    ];
    const extremes = series.extremes.flatMap(({ index, text }, end): Mark[] => {
      const at = this.pixels[index]!;
      const content = caption(`${end === 0 ? 'min' : 'max'} ${text}`, 'small');
      const x = clamp(at[0], left + content.width / 2, right - content.width / 2);
      return [{ type: 'dot', at, radius: 3, filled: true }, label(content, [x, at[1] + (end === 0 ? 10 : -10)])];
    });
    const [now, value] = [this.pixels[this.index], series.values[this.index]];
    const cursor: Mark[] = now
      ? [stroke('thin', [now[0], top], [now[0], bottom]), { type: 'dot', at: now, radius: 4, filled: false }]
      : [];
    const reading = `${series.name}${now ? ` = ${Number(value!.toPrecision(4))}${series.unit}` : ''} at ${driver.name} = ${readings[this.index]}`;
    const heading = caption(reading, 'key');

    const layers: [SceneItem['kind'], Tone, Mark[]][] = [
      ['ground', 'faint', grid],
      ['curve', 0, runs.filter((run) => run.length > 0).map((run) => stroke('outline', ...run))],
      ['dimension', 'note', extremes],
      ['highlight', 'trace', cursor],
      ['key', 'ink', [{ ...label(heading, [heading.width / 2, 7]), flush: true }]],
    ];
    const children = layers.map(([kind, tone, marks]) => paint({ kind, tone, marks }, this.theme()));
    update(this.surface, element('svg', { ...DEFAULTS, height: HEIGHT }, children));
  }
}

function axisOf(
  values: readonly number[],
  from: number,
  to: number,
  given?: number,
): { pixel: (value: number) => number; ticks: number[] } {
  let [least, greatest] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  if (greatest - least <= 1e-7 * Math.max(Math.abs(greatest), 1)) [least, greatest] = [least - 1, greatest + 1];
  const step = given ?? roundStep((greatest - least) / 5);
  const first = Math.ceil(least / step);
  return {
    pixel: (value) => from + ((to - from) * (value - least)) / (greatest - least),
    ticks: Array.from({ length: Math.floor(greatest / step) - first + 1 }, (_, index) =>
      toStep((first + index) * step, step),
    ),
  };
}
