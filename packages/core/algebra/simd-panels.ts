import { PANELS_MODULE } from './generated/panels';
import type { PanelLayout, Panels } from './panels';

/** What simd/panels.ts exports. */
interface Kernel {
  readonly memory: WebAssembly.Memory;
  firstFree(): number;
  arrange(panelCount: number, ...addresses: number[]): void;
  factor(damping: number): void;
  solve(vector: number): void;
}

const PAGE_BYTES = 65_536;

/** A memory reserves gigabytes of addresses, so there is one, and the matrices take turns in it. */
let kernel: Kernel | undefined;
let tenant: SimdPanels | undefined;
let unavailable = false;

/** Nothing where WebAssembly is forbidden, lacks SIMD, or cannot get the memory. */
export function simdPanels(layout: PanelLayout): Panels | undefined {
  if (unavailable) return undefined;
  try {
    kernel ??= instantiate();
    return new SimdPanels(kernel, layout);
  } catch {
    unavailable = !kernel;
    return undefined;
  }
}

function instantiate(): Kernel {
  const bytes = Uint8Array.from(atob(PANELS_MODULE), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernel;
}

class SimdPanels implements Panels {
  private readonly lists: readonly Int32Array[];
  /** Of each list, of the kernel's own room, of the entries and of the vector. */
  private readonly addresses: number[] = [];
  private views?: Pick<Panels, 'entries' | 'vector'>;
  /** The entries, while another matrix has the memory. */
  private parked?: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly layout: PanelLayout,
  ) {
    const { firstPlace, rows, panelOf, base, entries } = layout;
    this.lists = [firstPlace, rows.start, rows.items, panelOf, base];
    // A pair of floats may reach one past the last entry.
    const sizes = [...this.lists, panelOf]
      .map(({ byteLength }) => byteLength)
      .concat(8 * entries + 8, 8 * panelOf.length);
    let end = kernel.firstFree();
    for (const size of sizes) {
      const address = 16 * Math.ceil(end / 16);
      this.addresses.push(address);
      end = address + size;
    }
    const lacking = end - kernel.memory.buffer.byteLength;
    if (lacking <= 0) return;
    // Growing voids every view.
    tenant?.moveOut();
    kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  }

  get entries(): Float64Array {
    return this.moveIn().entries;
  }

  get vector(): Float64Array {
    return this.moveIn().vector;
  }

  factor(damping: number): void {
    this.moveIn();
    this.kernel.factor(damping);
  }

  solve(): void {
    this.kernel.solve(this.vector.byteOffset);
  }

  release(): void {
    this.views = this.parked = undefined;
    if (tenant === this) tenant = undefined;
  }

  private moveIn(): Pick<Panels, 'entries' | 'vector'> {
    if (this.views) return this.views;
    takeTurn(this);
    const { kernel, layout, addresses } = this;
    const { buffer } = kernel.memory;
    this.lists.forEach((list, i) => new Int32Array(buffer, addresses[i], list.length).set(list));
    kernel.arrange(layout.firstPlace.length - 1, ...addresses.slice(0, -1));
    const entries = new Float64Array(buffer, addresses.at(-2), layout.entries);
    if (this.parked) entries.set(this.parked);
    this.parked = undefined;
    return (this.views = { entries, vector: new Float64Array(buffer, addresses.at(-1), layout.placeOf.length) });
  }

  moveOut(): void {
    this.parked = this.views!.entries.slice();
    tenant = this.views = undefined;
  }
}

function takeTurn(next: SimdPanels): void {
  tenant?.moveOut();
  tenant = next;
}
