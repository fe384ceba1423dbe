// Which pieces meet as they are drawn, before any gap is closed. Guides and edges are left apart.
import { groupedBy } from '#basics/clusters';
import { DisjointSets } from '#basics/disjoint-sets';
import { Nearby } from './nearby';
import { type DxfPiece, endsOf } from './pieces';

/** The pieces that end at one place. */
export type Junction = readonly DxfPiece[];

export class Junctions {
  private readonly atEnds = new Map<DxfPiece, Junction[]>();

  constructor(pieces: readonly DxfPiece[], tolerance: number) {
    const [ofEdges, ofGuides] = [new Nearby<DxfPiece[]>(tolerance), new Nearby<DxfPiece[]>(tolerance)];
    for (const piece of pieces) {
      const places = piece.construction ? ofGuides : ofEdges;
      const junctions = endsOf(piece).map(
        (end) => places.around(piece.points[end])[0] ?? places.add(piece.points[end], []),
      );
      for (const junction of junctions) junction.push(piece);
      this.atEnds.set(piece, junctions);
    }
  }

  /** In the order of its ends. */
  of(piece: DxfPiece): readonly Junction[] {
    return this.atEnds.get(piece)!;
  }

  /** Some pieces, in the groups that hang together without the others. */
  connected(pieces: readonly DxfPiece[]): DxfPiece[][] {
    const sets = new DisjointSets(pieces.length);
    const firstAt = new Map<Junction, number>();
    pieces.forEach((piece, i) => {
      for (const junction of this.of(piece)) {
        if (!firstAt.has(junction)) firstAt.set(junction, i);
        sets.join(firstAt.get(junction)!, i);
      }
    });
    return groupedBy([...pieces.keys()], (i) => sets.find(i)).map((group) => group.map((i) => pieces[i]));
  }

  /** Where some pieces meet the rest of the drawing. */
  around(pieces: readonly DxfPiece[]): Junction[] {
    const own = new Set(pieces);
    const junctions = new Set(pieces.flatMap((piece) => this.of(piece)));
    return [...junctions].filter((junction) => junction.some((piece) => !own.has(piece)));
  }
}
