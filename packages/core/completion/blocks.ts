import type { SparseRow } from '../algebra/float-echelon';
import type { System } from '../system/system';

/**
 * The columns of the Jacobian, grouped for block elimination. Block i has the unknowns of entity i. After the entities,
 * each hidden unknown is a block of its own.
 */
export class ColumnBlocks {
  readonly count: number;
  readonly offset: Int32Array;
  readonly size: Int32Array;
  readonly ofColumn: Int32Array;

  constructor({ layout, variableCount }: System) {
    this.count = layout.entities.length + variableCount - layout.size;
    this.offset = new Int32Array(this.count);
    this.size = new Int32Array(this.count);
    this.ofColumn = new Int32Array(variableCount);
    for (let block = 0, offset = 0; block < this.count; block++) {
      const size = layout.entities[block]?.size ?? 1;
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
