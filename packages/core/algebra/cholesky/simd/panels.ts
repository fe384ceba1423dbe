// AssemblyScript: the loops of ../plain-panels.ts, two floats at a time. `npm run generate` compiles it to WebAssembly.
// Every `usize` is an address.

/** `WIDEST_PANEL` of ../../fill.ts. */
const WIDEST = 48;
/** Four columns, or four rows turned on their side, as four floats for each place of a panel. */
const STRIP = memory.data(32 * WIDEST, 16);

let firstPlaces: usize = 0;
let rowStarts: usize = 0;
let rowPlaces: usize = 0;
let panelOfPlace: usize = 0;
let bases: usize = 0;
let targets: usize = 0;
let entries: usize = 0;
let panelCount: i32 = 0;

function int(list: usize, index: i32): i32 {
  return load<i32>(list + ((index as usize) << 2));
}

function floatAt(list: usize, index: i32): usize {
  return list + ((index as usize) << 3);
}

function widthOf(panel: i32): i32 {
  return int(firstPlaces, panel + 1) - int(firstPlaces, panel);
}

function heightOf(panel: i32): i32 {
  return int(rowStarts, panel + 1) - int(rowStarts, panel);
}

function placesOf(panel: i32): usize {
  return rowPlaces + ((int(rowStarts, panel) as usize) << 2);
}

function plusProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

function subtractAt(address: usize, pair: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), pair));
}

function dot(a: usize, b: usize, count: i32): f64 {
  let pairs = f64x2.splat(0);
  const end = floatAt(a, count & ~1);
  for (; a < end; a += 16, b += 16) pairs = plusProduct(pairs, v128.load(a), v128.load(b));
  const total = f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
  return count & 1 ? total + load<f64>(a) * load<f64>(b) : total;
}

function subtractMultiple(from: usize, row: usize, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  const end = floatAt(row, count & ~1);
  for (; row < end; row += 16, from += 16) subtractAt(from, f64x2.mul(v128.load(row), factors));
  if (count & 1) store<f64>(from, load<f64>(from) - load<f64>(row) * factor);
}

/** The first address that the caller may use. */
export function firstFree(): usize {
  return __heap_base;
}

/** Says where the lists of `Panels` are, and room for one address for each place. */
export function arrange(
  count: i32,
  firstPlace: usize,
  rowStart: usize,
  rowPlace: usize,
  panelOf: usize,
  base: usize,
  room: usize,
  matrix: usize,
): void {
  panelCount = count;
  firstPlaces = firstPlace;
  rowStarts = rowStart;
  rowPlaces = rowPlace;
  panelOfPlace = panelOf;
  bases = base;
  targets = room;
  entries = matrix;
}

export function factor(damping: f64): void {
  for (let panel = 0; panel < panelCount; panel++) {
    const width = widthOf(panel);
    const height = heightOf(panel);
    const top = floatAt(entries, int(bases, panel));
    let i = 0;
    for (; i < width; i++) {
      const row = floatAt(top, i * width);
      divideRow(row, top, width, i);
      store<f64>(floatAt(row, i), 1 / sqrt(abs(load<f64>(floatAt(row, i)) - dot(row, row, i)) + damping));
    }
    for (; i + 3 < height; i += 4) divideFourRows(floatAt(top, i * width), top, width);
    for (; i < height; i++) divideRow(floatAt(top, i * width), top, width, width);
    for (let from = width; from < height;) from = updateNextPanel(top, placesOf(panel), from, width, height);
  }
}

/** Solves the first `count` entries of a row against the triangle at the top of its panel. */
function divideRow(row: usize, top: usize, width: i32, count: i32): void {
  for (let j = 0, above = top; j < count; j++, above = floatAt(above, width)) {
    store<f64>(floatAt(row, j), (load<f64>(floatAt(row, j)) - dot(row, above, j)) * load<f64>(floatAt(above, j)));
  }
}

function divideFourRows(row: usize, top: usize, width: i32): void {
  const stride = floatAt(0, width);
  for (let j = 0, above = top; j < width; j++, above += stride, row += 8) {
    let upper = f64x2(load<f64>(row), load<f64>(row + stride));
    let lower = f64x2(load<f64>(row + 2 * stride), load<f64>(row + 3 * stride));
    let done = STRIP;
    for (let at = above, end = floatAt(above, j); at < end; at += 8, done += 32) {
      const factors = v128.load64_splat(at);
      upper = f64x2.sub(upper, f64x2.mul(v128.load(done), factors));
      lower = f64x2.sub(lower, f64x2.mul(v128.load(done, 16), factors));
    }
    const inverse = v128.load64_splat(floatAt(above, j));
    upper = f64x2.mul(upper, inverse);
    lower = f64x2.mul(lower, inverse);
    v128.store(done, upper);
    v128.store(done, lower, 16);
    store<f64>(row, f64x2.extract_lane(upper, 0));
    store<f64>(row + stride, f64x2.extract_lane(upper, 1));
    store<f64>(row + 2 * stride, f64x2.extract_lane(lower, 0));
    store<f64>(row + 3 * stride, f64x2.extract_lane(lower, 1));
  }
}

/** Subtracts a panel's share from the later panel that its row `from` belongs to. Returns the first row past that. */
function updateNextPanel(top: usize, places: usize, from: i32, width: i32, height: i32): i32 {
  const later = int(panelOfPlace, int(places, from));
  const first = int(firstPlaces, later);
  const laterWidth = widthOf(later);
  const laterPlaces = placesOf(later);
  const laterTop = floatAt(entries, int(bases, later));
  let to = from;
  while (to < height && int(places, to) < first + laterWidth) to++;
  for (let i = from, at = int(places, from) - first; i < height; i++, at++) {
    const place = int(places, i);
    while (int(laterPlaces, at) < place) at++;
    store<usize>(targets + ((i as usize) << 2), floatAt(laterTop, at * laterWidth));
  }
  // What falls above the diagonal lands in entries that nothing reads.
  for (let j = from; j < to;) {
    const start = j;
    const left = floatAt(0, int(places, j) - first);
    j = takePair(STRIP, top, places, j, to, width);
    if (j === to) updatePair(floatAt(top, start * width), start, height, width, left);
    else {
      const right = floatAt(0, int(places, j) - first);
      j = takePair(STRIP + 16, top, places, j, to, width);
      updateTwoPairs(floatAt(top, start * width), start, height, width, left, right);
    }
  }
  return to;
}

/** Turns row j into a column of the strip, beside the row of the next place, or else zeros. Returns the next row to take. */
function takePair(into: usize, top: usize, places: usize, j: i32, to: i32, width: i32): i32 {
  const paired = j + 1 < to && int(places, j + 1) === int(places, j) + 1;
  for (let at = floatAt(top, j * width), end = floatAt(at, width); at < end; at += 8, into += 32) {
    v128.store(into, f64x2(load<f64>(at), paired ? load<f64>(floatAt(at, width)) : 0));
  }
  return paired ? j + 2 : j + 1;
}

function updatePair(row: usize, i: i32, height: i32, width: i32, column: usize): void {
  for (; i < height; i++) {
    let total = f64x2.splat(0);
    for (let at = STRIP, end = floatAt(row, width); row < end; row += 8, at += 32) {
      total = plusProduct(total, v128.load(at), v128.load64_splat(row));
    }
    subtractAt((int(targets, i) as usize) + column, total);
  }
}

/** Four rows at a time. Past the last row, that one is read again and the results are dropped. */
function updateTwoPairs(row: usize, i: i32, height: i32, width: i32, left: usize, right: usize): void {
  const stride = floatAt(0, width);
  for (; i < height; i += 4, row += 3 * stride) {
    const second: usize = i + 1 < height ? stride : 0;
    const third: usize = i + 2 < height ? 2 * stride : 0;
    const fourth: usize = i + 3 < height ? 3 * stride : 0;
    let left0 = f64x2.splat(0);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    let right0 = left0;
    let right1 = left0;
    let right2 = left0;
    let right3 = left0;
    for (let at = STRIP, end = row + stride; row < end; row += 8, at += 32) {
      const lefts = v128.load(at);
      const rights = v128.load(at, 16);
      let own = v128.load64_splat(row);
      left0 = plusProduct(left0, lefts, own);
      right0 = plusProduct(right0, rights, own);
      own = v128.load64_splat(row + second);
      left1 = plusProduct(left1, lefts, own);
      right1 = plusProduct(right1, rights, own);
      own = v128.load64_splat(row + third);
      left2 = plusProduct(left2, lefts, own);
      right2 = plusProduct(right2, rights, own);
      own = v128.load64_splat(row + fourth);
      left3 = plusProduct(left3, lefts, own);
      right3 = plusProduct(right3, rights, own);
    }
    subtractPairs(i, left, left0, right, right0);
    if (second) subtractPairs(i + 1, left, left1, right, right1);
    if (third) subtractPairs(i + 2, left, left2, right, right2);
    if (fourth) subtractPairs(i + 3, left, left3, right, right3);
  }
}

function subtractPairs(i: i32, left: usize, lefts: v128, right: usize, rights: v128): void {
  const target = int(targets, i) as usize;
  subtractAt(target + left, lefts);
  subtractAt(target + right, rights);
}

/** Overwrites the right-hand side with the solution. */
export function solve(vector: usize): void {
  for (let panel = 0; panel < panelCount; panel++) {
    const width = widthOf(panel);
    const places = placesOf(panel);
    const own = floatAt(vector, int(firstPlaces, panel));
    let row = floatAt(entries, int(bases, panel));
    divideRow(own, row, width, width);
    row = floatAt(row, width * width);
    for (let i = width, height = heightOf(panel); i < height; i++, row = floatAt(row, width)) {
      const other = floatAt(vector, int(places, i));
      store<f64>(other, load<f64>(other) - dot(row, own, width));
    }
  }
  for (let panel = panelCount - 1; panel >= 0; panel--) {
    const width = widthOf(panel);
    const places = placesOf(panel);
    const own = floatAt(vector, int(firstPlaces, panel));
    const top = floatAt(entries, int(bases, panel));
    for (let i = heightOf(panel) - 1; i >= width; i--) {
      subtractMultiple(own, floatAt(top, i * width), load<f64>(floatAt(vector, int(places, i))), width);
    }
    for (let i = width - 1; i >= 0; i--) {
      const row = floatAt(top, i * width);
      const value = load<f64>(floatAt(own, i)) * load<f64>(floatAt(row, i));
      store<f64>(floatAt(own, i), value);
      subtractMultiple(own, row, value, i);
    }
  }
}
