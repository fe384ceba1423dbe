import type { SparseRow } from '../algebra/float-echelon';
import type { System } from '../system/system';

/**
 * The unknowns in the blocks in which they are placed. A block has the index of the body that owns it. After the bodies
 * come the hidden unknowns, one in each.
 */
export class Blocks {
  readonly count: number;
  readonly offset: Int32Array;
  readonly size: Int32Array;
  readonly ofColumn: Int32Array;

  constructor({ layout, variableCount }: System) {
    this.count = layout.bodies.length + variableCount - layout.size;
    this.offset = new Int32Array(this.count);
    this.size = new Int32Array(this.count);
    this.ofColumn = new Int32Array(variableCount);
    for (let block = 0, offset = 0; block < this.count; block++) {
      const size = layout.bodies[block]?.size ?? 1;
      this.offset[block] = offset;
      this.size[block] = size;
      this.ofColumn.fill(block, offset, (offset += size));
    }
  }

  of({ columns }: SparseRow): number[] {
    const blocks: number[] = [];
    for (const column of columns) if (!blocks.includes(this.ofColumn[column])) blocks.push(this.ofColumn[column]);
    return blocks;
  }
}
