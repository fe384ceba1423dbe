// Puts every block where it is inserted, and sorts what is drawn from what is left out.
import { damaged, ImportError } from '../import-error';
import type { Tally } from '../model/tally';
import { DEGREE, polar, quarterTurn, times } from '../model/vector';
import { oneLine } from '../write/names';
import { axesOf, nounFor, readEntity } from './entities';
import { nameFor } from './groups';
import type { DxfDrawing, DxfRecord } from './records';
import { IN_PLACE, placed, placedAt, type AffineMap, type Stroke, within } from './strokes';

export interface Drawn {
  readonly stroke: Stroke;
  /** It is dashed, as centre lines and hidden edges are. */
  readonly construction: boolean;
}

/** How an entity looks. Inside a block it may take that from the insert. */
interface Look {
  readonly layer: string;
  readonly dashed: boolean;
}

/** So many entities and strokes, with every copy of a block counted, stay within the language's limits. */
const MOST_STROKES = 100_000;
const MOST_DEPTH = 100;

const [BY_LAYER, BY_BLOCK, LAYER_ZERO] = ['BYLAYER', 'BYBLOCK', '0'].map(nameFor);
/** Records that draw nothing of their own. */
const UNSEEN = ['VERTEX', 'SEQEND', 'VIEWPORT'];
const FROZEN = 1;

export function exploded(drawing: DxfDrawing, omitted: Tally, approximated: Tally): Drawn[] {
  const drawn: Drawn[] = [];
  const open: string[] = [];
  let spent = 0;
  const spend = (amount: number): void => {
    if ((spent += amount) > 2 * MOST_STROKES || drawn.length > MOST_STROKES)
      throw new ImportError(
        `it is too large: with its blocks in place it has more than ${MOST_STROKES.toLocaleString('en')} curves.`,
      );
  };

  const insert = (record: DxfRecord, placing: AffineMap, look: Look): void => {
    const name = record.name(2) ?? '';
    const block = drawing.blocks.get(name);
    if (!block || block.external) return omitted.add('insert of a block from elsewhere');
    if (open.includes(name) || open.length === MOST_DEPTH)
      throw damaged(`its block "${oneLine(name.slice(1), 60)}" holds itself, by ${record.title}`);
    open.push(name);
    const [columns, rows] = [70, 71].map((code) => Math.max(1, record.number(code, 1)));
    spend(columns * rows);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        visit(block.records, within(placing, placingOf(record, block.base, column, row)), look);
    }
    open.pop();
  };

  const visit = (records: readonly DxfRecord[], placing: AffineMap, outer?: Look): void => {
    records.forEach((record, place) => {
      spend(record.type === 'VERTEX' ? 0.1 : 1);
      if (UNSEEN.includes(record.type) || (outer && record.type === 'ATTDEF')) return;
      const look = lookOf(drawing, record, outer);
      if (record.number(67, 0) && !outer) return omitted.add('object that belongs to a paper layout');
      if (record.number(60, 0) || isHidden(drawing, record, look.layer)) return omitted.add('hidden object');
      if (record.type === 'INSERT') return insert(record, placing, look);
      const read = readEntity(record, record.type === 'POLYLINE' ? verticesAfter(records, place) : []);
      if (!read) return omitted.add(nounFor(oneLine(record.type, 40)));
      if (read.approximated) approximated.add(read.approximated);
      for (const stroke of read.strokes) drawn.push({ stroke: placed(placing, stroke), construction: look.dashed });
    });
  };

  visit(drawing.records, IN_PLACE);
  spend(0);
  return drawn;
}

function verticesAfter(records: readonly DxfRecord[], place: number): DxfRecord[] {
  let end = place + 1;
  while (records[end]?.type === 'VERTEX') end++;
  return records.slice(place + 1, end);
}

/** A block is scaled about its base point and then turned. The steps of an array are turned, but not scaled. */
function placingOf(insert: DxfRecord, base: readonly number[], column: number, row: number): AffineMap {
  const x = polar(insert.number(50, 0) * DEGREE);
  const turning: AffineMap = [insert.position(10, [0, 0]), x, quarterTurn(x), IN_PLACE[3]];
  const origin = placedAt(turning, [column * insert.number(44, 0), row * insert.number(45, 0)]);
  const [u, v, w] = [1, 2, 3].map((axis) => times(turning[axis], insert.number(40 + axis, 1) || 1));
  const fromBase: AffineMap = [times(base, -1), IN_PLACE[1], IN_PLACE[2], IN_PLACE[3]];
  return within(axesOf(insert), within([origin, u, v, w], fromBase));
}

function lookOf({ layers, lineTypes }: DxfDrawing, record: DxfRecord, outer: Look | undefined): Look {
  const own = record.name(8) ?? LAYER_ZERO;
  const layer = own === LAYER_ZERO && outer ? outer.layer : own;
  const given = record.name(6) ?? BY_LAYER;
  if (given === BY_BLOCK) return { layer, dashed: outer?.dashed ?? false };
  const lineType = (given === BY_LAYER ? layers.get(layer)?.name(6) : given) ?? '';
  const dashes = lineTypes.get(lineType)?.numbers(49);
  return { layer, dashed: dashes ? dashes.some((length) => length < 0) : /CENTER|DASH|HIDDEN|PHANTOM/.test(lineType) };
}

/**
 * A frozen layer hides an insert whole. One that is only switched off, by a colour below zero, hides just the entities
 * that take their layer from the insert. The points that dimensions hang on are never printed.
 */
function isHidden({ layers }: DxfDrawing, { type }: DxfRecord, name: string): boolean {
  if (name === nameFor('Defpoints')) return true;
  const layer = layers.get(name);
  return layer !== undefined && ((layer.number(70, 0) & FROZEN) > 0 || (type !== 'INSERT' && layer.number(62, 0) < 0));
}
