import { byName } from '#basics/collections';
import { Colors, DxfWriter, Units } from '@tarikjabiri/dxf';
import { boundsOf } from '../bounds';
import { extentOf, sizeOfSketch } from '../figure/curves';
import type { DrawnEntity, Figure } from '../figure/figure';
import { isUsedUp, trimmed } from '../figure/trim';
import { addEntity, vertex } from './entities';
import { addDimensions, addValues } from './dimensions';

const LAYERS = {
  CUT: { colour: Colors.White, lineType: 'Continuous' },
  CONSTRUCTION: { colour: 8, lineType: 'DASHED' },
  BARS: { colour: Colors.Blue, lineType: 'Continuous' },
  POINTS: { colour: Colors.Green, lineType: 'Continuous' },
  DIMENSIONS: { colour: Colors.Cyan, lineType: 'Continuous' },
};

type Layer = keyof typeof LAYERS;

const UNITS = new Map([
  ['mm', Units.Millimeters],
  ['cm', Units.Centimeters],
  ['m', Units.Meters],
  ['in', Units.Inches],
  ['ft', Units.Feet],
]);

/** The sketch at its true size and place, in its own unit. Only the finished outline is on the layer CUT. */
export function toDxf(figure: Figure): string {
  const size = sizeOfSketch(figure.entities) || 1;
  const dxf = emptyDrawing(figure, Object.keys(LAYERS) as Layer[]);
  const entities = byName(figure.entities);
  for (const entity of figure.entities) {
    if (isUsedUp(entity)) continue;
    dxf.setCurrentLayerName(layerOf(entity));
    addEntity(dxf, trimmed(entity), size);
  }
  dxf.setCurrentLayerName('BARS');
  for (const note of figure.notes) {
    if (note.type !== 'dimension' || !note.bar) continue;
    const [from, to] = note.args.map((name) => vertex(entities.get(name)!.shape.points[0]));
    dxf.addLine(from, to);
  }
  dxf.setCurrentLayerName('DIMENSIONS');
  if (figure.space === 2) addDimensions(dxf, figure);
  else addValues(dxf, figure, size / 60);
  return `${dxf.stringify()}\n`;
}

export function emptyDrawing(figure: Figure, layers: readonly Layer[]): DxfWriter {
  const size = sizeOfSketch(figure.entities) || 1;
  const dxf = new DxfWriter();
  dxf.setUnits(UNITS.get(figure.unit) ?? Units.Unitless);
  dxf.setVariable('$MEASUREMENT', { 70: figure.unit === 'in' || figure.unit === 'ft' ? 0 : 1 });
  const { low, high } = boundsOf(extentOf(figure.entities));
  for (const [name, [x, y, z = 0]] of Object.entries({ $EXTMIN: low, $EXTMAX: high })) {
    dxf.setVariable(name, { 10: x, 20: y, 30: z });
  }
  dxf.addLType('DASHED', '__ __ __', [size / 80, -size / 120]);
  for (const name of layers) dxf.addLayer(name, LAYERS[name].colour, LAYERS[name].lineType);
  return dxf;
}

/** What has no ends cannot be cut. */
function layerOf({ kind, construction }: DrawnEntity): Layer {
  if (construction || kind === 'line' || kind === 'plane') return 'CONSTRUCTION';
  return kind === 'point' ? 'POINTS' : 'CUT';
}
