// The outline alone, at true size, for a laser, a plotter or a mill.
import { type LengthUnit, MILLIMETRES } from '#language';
import { boundsOf, grown, sizeOf } from '../bounds';
import { addEntity, vertex } from '../dxf/entities';
import { emptyDrawing } from '../dxf/document';
import type { Figure } from '../figure/figure';
import { element, SVG_NAMESPACE, toMarkup } from '../svg/element';
import { distance, sample, type Vector } from '../vector';
import { alongPiece, outlineOf, type Contour, type ContourPiece } from './contours';
import { faultsOf, type CutFault } from './faults';

export interface Cut {
  readonly content: string;
  readonly faults: readonly CutFault[];
}

/** The figure must be flat. A contour that is at fault is written as far as it goes. */
export function toCut(figure: Figure, format: 'svg' | 'dxf', title: string): Cut {
  const outline = outlineOf(figure);
  const { contours } = outline;
  const content = format === 'dxf' ? cutDxf(figure, contours) : cutSvg(figure.unit, contours, title);
  return { content, faults: faultsOf(outline) };
}

function cutDxf(figure: Figure, contours: readonly Contour[]): string {
  const entities = [...new Set(contours.flatMap(({ pieces }) => pieces.map(({ entity }) => entity)))];
  const dxf = emptyDrawing({ ...figure, entities }, ['CUT']);
  dxf.setCurrentLayerName('CUT');
  for (const { pieces, closed } of contours) {
    const [{ entity }] = pieces;
    if (closed && pieces.at(-1)!.entity === entity && (entity.kind === 'circle' || entity.kind === 'ellipse')) {
      addEntity(dxf, entity, 0);
      continue;
    }
    const corners = pieces.map(({ from, turn }) => ({ point: vertex(from), bulge: turn && Math.tan(turn.sweep / 4) }));
    dxf.addLWPolyline(closed ? corners : [...corners, { point: vertex(pieces.at(-1)!.to) }], { flags: Number(closed) });
  }
  return `${dxf.stringify()}\n`;
}

/** In millimetres. */
const [HAIRLINE, MARGIN] = [0.1, 1];

/** One unit of the file is one millimetre, which is what cutting programs assume when they ignore its size. */
function cutSvg(unit: LengthUnit, contours: readonly Contour[], title: string): string {
  const scale = MILLIMETRES[unit];
  const onSheet = ([x, y]: Vector): Vector => [scale * x, -scale * y];
  const text = (...values: number[]): string => values.map((value) => Number(value.toFixed(6))).join(' ');
  const step = (piece: ContourPiece): string => {
    if (!piece.turn) return `L${text(...onSheet(piece.to))}`;
    // In two halves: an SVG reader computes the centre from the ends, and for a half circle rounding throws that off.
    const radius = scale * distance(piece.turn.centre, piece.from);
    const sense = Number(piece.turn.sweep < 0);
    return [0.5, 1]
      .map((share) => `A${text(radius, radius, 0, 0, sense, ...onSheet(alongPiece(piece, share)))}`)
      .join('');
  };
  const extent = contours.flatMap(({ pieces }) =>
    pieces.flatMap((piece) => (piece.turn ? sample(180, (share) => alongPiece(piece, share)) : [piece.from, piece.to])),
  );
  const bounds = grown(boundsOf(extent.map(onSheet)), MARGIN);
  const [width, height] = sizeOf(bounds);
  const paths = contours.map(({ pieces, closed }) =>
    element('path', { d: `M${text(...onSheet(pieces[0].from))}${pieces.map(step).join('')}${closed ? 'Z' : ''}` }),
  );
  const size = { width: `${text(width)}mm`, height: `${text(height)}mm`, viewBox: text(...bounds.low, width, height) };
  const pen = { fill: 'none', stroke: '#000000', 'stroke-width': HAIRLINE };
  return toMarkup(
    element('svg', { xmlns: SVG_NAMESPACE, ...size }, [element('title', {}, [title]), element('g', pen, paths)]),
  );
}
