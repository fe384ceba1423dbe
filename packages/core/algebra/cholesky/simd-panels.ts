import { PANELS_MODULE } from './generated/panels';
import type { PanelLayout, Panels } from './panels';

/** What simd/panels.ts exports. */
interface Kernel {
  firstFree(): number;
  arrange(panelCount: number, ...addresses: number[]): void;
  factor(damping: number): void;
  solve(vector: number): void;
}

const PAGE_BYTES = 65_536;

/** Each WebAssembly memory reserves gigabytes of address space, so all matrices take turns in one. */
class SharedMemory {
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
  tenant: SimdPanels | undefined;

  constructor(module: WebAssembly.Module, bytes: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    this.kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel;
    this.buffer = memory.buffer;
  }
}

let compiled: WebAssembly.Module | undefined;
let workshop: SharedMemory | undefined;
let unavailable = false;

/** Nothing where WebAssembly is forbidden, lacks SIMD, or cannot get the memory. */
export function simdPanels(layout: PanelLayout): Panels | undefined {
  if (unavailable) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(PANELS_MODULE), (character) => character.charCodeAt(0)));
    workshop ??= new SharedMemory(compiled, 16 * PAGE_BYTES);
    const addresses = addressesOf(layout, workshop.kernel.firstFree());
    const bytes = addresses.pop()!;
    // Growing a memory would detach its buffer, and V8 then recompiles all code that touches a typed array.
    if (bytes > workshop.buffer.byteLength) workshop = new SharedMemory(compiled, 2 * bytes);
    return new SimdPanels(workshop, layout, addresses);
  } catch {
    unavailable = true;
    return undefined;
  }
}

const listsOf = ({ firstPlace, rows, panelOf, base }: PanelLayout): Int32Array[] => [
  firstPlace,
  rows.start,
  rows.items,
  panelOf,
  base,
];

/** The addresses of each list, the kernel's scratch space, the entries and the vector, and then the end of them all. */
function addressesOf(layout: PanelLayout, first: number): number[] {
  const places = layout.placeOf.length;
  // A pair of floats may reach one past the last entry.
  const sizes = [
    ...listsOf(layout).map(({ byteLength }) => byteLength),
    4 * places,
    8 * (layout.entries + 1),
    8 * places,
  ];
  const aligned = (bytes: number): number => 16 * Math.ceil(bytes / 16);
  const addresses = [aligned(first)];
  for (const size of sizes) addresses.push(addresses.at(-1)! + aligned(size));
  return addresses;
}

class SimdPanels implements Panels {
  private readonly ownEntries: Float64Array;
  private readonly ownVector: Float64Array;
  /** The entries, while another matrix has the memory. */
  private parked: Float64Array | undefined;

  constructor(
    private readonly workshop: SharedMemory,
    private readonly layout: PanelLayout,
    private readonly addresses: readonly number[],
  ) {
    this.ownEntries = new Float64Array(workshop.buffer, addresses.at(-2), layout.entries);
    this.ownVector = new Float64Array(workshop.buffer, addresses.at(-1), layout.placeOf.length);
  }

  get entries(): Float64Array {
    return this.movedIn().ownEntries;
  }

  get vector(): Float64Array {
    return this.movedIn().ownVector;
  }

  factor(damping: number): void {
    this.movedIn().workshop.kernel.factor(damping);
  }

  solve(): void {
    this.workshop.kernel.solve(this.vector.byteOffset);
  }

  release(): void {
    this.parked = undefined;
    if (this.workshop.tenant === this) this.workshop.tenant = undefined;
  }

  private movedIn(): this {
    const { workshop, layout, addresses } = this;
    const { tenant, buffer, kernel } = workshop;
    if (tenant === this) return this;
    if (tenant) tenant.parked = tenant.ownEntries.slice();
    workshop.tenant = this;
    listsOf(layout).forEach((list, i) => new Int32Array(buffer, addresses[i], list.length).set(list));
    kernel.arrange(layout.firstPlace.length - 1, ...addresses.slice(0, -1));
    if (this.parked) this.ownEntries.set(this.parked);
    this.parked = undefined;
    return this;
  }
}
