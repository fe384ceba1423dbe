import { byName } from '#basics/collections';
import { TextHorizontalAlignment, TextVerticalAlignment } from '@tarikjabiri/dxf';
import type { Dimension as DxfDimension, DimensionOptions, DxfBlock, DxfWriter } from '@tarikjabiri/dxf';
import { gaugeOf, type Gauge } from '../annotations/gauge';
import { dimensionText } from '../annotations/wording';
import type { DrawnEntity, DimensionNote, Figure } from '../figure/figure';
import { FROM_ABOVE, Projection } from '../scene/camera';
import { ARROWHEAD_LENGTH, FONT_SIZE } from '../scene/marks';
import { print } from '../scene/print';
import type { Mark } from '../scene/scene';
import { advance, bearing, DEGREE, distance, mean, minus, polar, towards, type Vector } from '../vector';
import { vertex } from './entities';

/** The format gives the height of a capital, and CAD fonts run wide. */
const CAPITAL_HEIGHT = 0.62 * FONT_SIZE.value;
const STYLE = 'GCS';
const [CLOSED, ANONYMOUS, OWNS_BLOCK] = [1, 1, 32];

/**
 * A DIMENSION entity for each dimension, which a CAD program can measure and move. Each has a block with its lines and
 * text as the preview lays them out, for readers that do not draw dimensions themselves.
 */
export function addDimensions(dxf: DxfWriter, figure: Figure): void {
  const notes = figure.notes.filter((note) => note.type === 'dimension');
  const entities = figure.entities.map((entity) => ({ ...entity, motions: [] }));
  const { items, camera } = print({ ...figure, entities, notes }, FROM_ABOVE, { layers: { names: false } });
  const view = new Projection(camera);
  const position = (pixel: Vector): Vector => view.position(pixel, camera.pivot);
  const height = CAPITAL_HEIGHT / camera.scale;
  const sizes = { DIMTXT: height, DIMASZ: ARROWHEAD_LENGTH / camera.scale, DIMEXO: height / 2, DIMEXE: height / 2 };
  // Text above the line, with up to three decimals after a point, and no trailing zeros.
  const lettering = { DIMGAP: height / 3, DIMTAD: 1, DIMDEC: 3, DIMADEC: 2, DIMZIN: 8, DIMAZIN: 2, DIMDSEP: 46 };
  Object.assign(dxf.addDimStyle(STYLE), sizes, lettering);

  const named = byName(entities);
  const laidOut = new Map(
    items.flatMap(({ kind, statement, marks }) => (kind === 'dimension' ? [[statement, marks]] : [])),
  );
  notes.forEach((note, index) => {
    if (note.repeats && !laidOut.has(note.id)) return;
    const subjects = note.args.map((name) => named.get(name)!);
    const gauge = gaugeOf(note, subjects);
    const marks = laidOut.get(note.id) ?? [];
    const label = marks.find((mark) => mark.type === 'label');
    const middle = label ? position(label.at) : middleOf(subjects);
    const tip = marks.find((mark) => mark.type === 'arrowhead')?.points[0];
    const blockName = `*D${index + 1}`;
    const options = { blockName, middlePoint: vertex(middle), text: patternOf(note, gauge), styleName: STYLE };
    const entity = addEntity(dxf, note, gauge, tip && position(tip), middle, options);
    const target = entity ? blockFor(dxf, entity, blockName) : dxf;
    for (const mark of marks) addLines(target, mark, position);
    addText(target, label?.text ?? dimensionText(note, gauge.value), middle, height, label ? -label.angle / DEGREE : 0);
  });
}

/** `<>` stands for what the reader measures. A value that the figure does not meet is spelt out. */
function patternOf(note: DimensionNote, gauge: Gauge): string {
  if (note.finding?.blamed && note.finding.verdict !== 'redundant') return encoded(dimensionText(note, gauge.value));
  const text = encoded(`${note.label ? `${note.label} = ` : ''}${note.times ? `${note.times}X ` : ''}`) + '<>';
  return note.source === 'asked' ? `(${text})` : text;
}

/** Nothing for what the format cannot measure: a coordinate, or a length along an arc. `tip` is that of an arrow. */
function addEntity(
  dxf: DxfWriter,
  { word }: DimensionNote,
  gauge: Gauge,
  tip: Vector | undefined,
  middle: Vector,
  common: DimensionOptions,
): DxfDimension | undefined {
  if (gauge.type === 'span') {
    const { from, to, axis = towards(from, to) } = gauge;
    const onLine = tip ?? to;
    const foot = advance(onLine, axis, (to[0] - onLine[0]) * axis[0] + (to[1] - onLine[1]) * axis[1]);
    const options = { ...common, definitionPoint: vertex(foot), ActualMeasurement: Math.abs(gauge.value) };
    return dxf.addLinearDim(vertex(from), vertex(to), { ...options, angle: bearing(axis) / DEGREE });
  }
  if (gauge.type === 'radial') {
    const { centre, radius, start, sweep, value } = gauge;
    const rim = tip ?? advance(centre, polar(start + sweep / 2), radius);
    const options = { ...common, ActualMeasurement: value, leaderLength: distance(rim, middle) };
    if (word === 'radius') return dxf.addRadialDim(vertex(rim), vertex(centre), options);
    return dxf.addDiameterDim(vertex(rim), vertex(advance(centre, minus(centre, rim), 1)), options);
  }
  if (gauge.type === 'tag' || gauge.outside !== undefined) return undefined;
  const reach = distance(gauge.vertex, tip ?? middle) || 1;
  const at = (angle: number): Vector =>
    advance(advance(gauge.vertex, gauge.first, reach * Math.cos(angle)), gauge.square, reach * Math.sin(angle));
  // The format measures counter-clockwise from the first arm.
  const isClockwise = gauge.first[0] * gauge.square[1] < gauge.first[1] * gauge.square[0];
  const [first, second] = (isClockwise ? [gauge.sweep, 0] : [0, gauge.sweep]).map((angle) => vertex(at(angle)));
  const options = { ...common, definitionPoint: vertex(at(gauge.sweep / 2)), ActualMeasurement: gauge.sweep };
  return dxf.modelSpace.addAngularPointsDim(vertex(gauge.vertex), first, second, options);
}

function blockFor(dxf: DxfWriter, entity: DxfDimension, name: string): DxfBlock {
  entity['dimensionType'] |= OWNS_BLOCK;
  const block = dxf.document.blocks.addBlock(name, dxf.document.objects, false);
  block.flags = ANONYMOUS;
  block.setLayerName('DIMENSIONS');
  return block;
}

function addLines(target: DxfWriter | DxfBlock, mark: Mark, position: (pixel: Vector) => Vector): void {
  if (mark.type !== 'stroke' && mark.type !== 'arrowhead') return;
  const vertices = mark.points.map((pixel) => ({ point: vertex(position(pixel)) }));
  target.addLWPolyline(vertices, { flags: mark.type === 'arrowhead' ? CLOSED : 0 });
}

const middleOf = (entities: readonly DrawnEntity[]): Vector => mean(entities.map(({ shape }) => mean(shape.points)));

/** Each value alone, amid what it measures: in space there is no one view of the dimension lines. */
export function addValues(dxf: DxfWriter, figure: Figure, textHeight: number): void {
  const named = byName(figure.entities);
  for (const note of figure.notes) {
    if (note.type !== 'dimension') continue;
    const entities = note.args.map((name) => named.get(name)!);
    addText(dxf, dimensionText(note, gaugeOf(note, entities).value), middleOf(entities), textHeight, 0);
  }
}

function addText(dxf: DxfWriter | DxfBlock, text: string, at: Vector, height: number, rotation: number): void {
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
  ['×', 'X'],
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
