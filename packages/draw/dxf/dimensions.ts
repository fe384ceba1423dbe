import { byName } from '#basics/collections';
import { TextHorizontalAlignment, TextVerticalAlignment, type DxfWriter } from '@tarikjabiri/dxf';
import { gaugeOf } from '../annotations/gauge';
import { dimensionText } from '../annotations/wording';
import type { Figure } from '../figure/figure';
import { FROM_ABOVE, Projection } from '../scene/camera';
import { FONT_SIZE } from '../scene/marks';
import { print } from '../scene/print';
import { DEGREE, mean, type Vector } from '../vector';
import { vertex } from './bodies';

/** The format gives the height of a capital, and CAD fonts run wide. */
const CAPITAL_HEIGHT = 0.62 * FONT_SIZE.value;

/** The dimensions as the preview lays them out, in plain lines and text, which every reader shows alike. */
export function addDimensions(dxf: DxfWriter, figure: Figure): void {
  const notes = figure.notes.filter(({ type }) => type === 'dimension');
  const bodies = figure.bodies.map((body) => ({ ...body, motions: [] }));
  const { items, camera, crowdedOut } = print({ ...figure, bodies, notes }, FROM_ABOVE, ['names']);
  const view = new Projection(camera);
  const height = CAPITAL_HEIGHT / camera.scale;
  const position = (pixel: Vector): Vector => view.position(pixel, camera.pivot);
  for (const mark of items.flatMap(({ kind, marks }) => (kind === 'dimension' ? marks : []))) {
    if (mark.type === 'label') {
      addText(dxf, mark.text, position(mark.at), height, -mark.angle / DEGREE);
    } else if (mark.type === 'stroke' || mark.type === 'arrowhead') {
      const vertices = mark.points.map((pixel) => ({ point: vertex(position(pixel)) }));
      dxf.addLWPolyline(vertices, { flags: mark.type === 'arrowhead' ? CLOSED : 0 });
    }
  }
  const withoutLines = new Set(crowdedOut);
  addValues(dxf, { ...figure, notes: notes.filter(({ id }) => withoutLines.has(id)) }, height);
}

const CLOSED = 1;

/** Each value alone, amid what it measures: for where there is no room for dimension lines, or no one view of them. */
export function addValues(dxf: DxfWriter, figure: Figure, textHeight: number): void {
  const named = byName(figure.bodies);
  for (const note of figure.notes) {
    if (note.type !== 'dimension') continue;
    const bodies = note.args.map((name) => named.get(name)!);
    const middle = mean(bodies.map(({ shape }) => mean(shape.points)));
    addText(dxf, dimensionText(note, gaugeOf(note, bodies).value), middle, textHeight, 0);
  }
}

function addText(dxf: DxfWriter, text: string, at: Vector, height: number, rotation: number): void {
  dxf.addText(vertex(at), height, encoded(text), {
    rotation,
    horizontalAlignment: TextHorizontalAlignment.Center,
    verticalAlignment: TextVerticalAlignment.Middle,
    secondAlignmentPoint: vertex(at),
  });
}

const CAD_SIGNS = new Map([
  ['°', '%%d'],
  ['Ø', '%%c'],
  ['−', '-'],
  ['≈', '~'],
  ['≠', '<>'],
]);

/** Plain ASCII reads the same whatever encoding a reader assumes. `%`, `^` and `\` would start a control code. */
function encoded(text: string): string {
  return text.replace(
    /[^ -~]|[%^\\]/g,
    (sign) => CAD_SIGNS.get(sign) ?? `\\U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}
