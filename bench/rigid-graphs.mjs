// Random rigid graphs that do not split, and their embeddings as Newton's method finds them without the engine.
import assert from 'node:assert/strict';

const range = (count) => [...Array(count).keys()];
const gap = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

function randomFrom(seed) {
  let state = 7919 * seed + 13;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  random();
  return random;
}

/** Each new point takes the place of a bar (Henneberg's second step), until none has so few bars that it comes last. */
export function rigidGraph(count, space, seed) {
  const random = randomFrom(seed);
  const below = (limit) => Math.floor(random() * limit);
  for (;;) {
    const pairs = range(space + 1).flatMap((b) => range(b).map((a) => [a, b]));
    for (let point = space + 1; point < count; point++) {
      const others = new Set(pairs.splice(below(pairs.length), 1)[0]);
      while (others.size <= space) others.add(below(point));
      for (const other of others) pairs.push([other, point]);
    }
    if (range(count).some((point) => pairs.filter((pair) => pair.includes(point)).length <= space)) continue;
    const places = range(count).map(() => range(space).map(() => below(10_000) / 1000));
    const bars = pairs.map(([a, b]) => ({ a, b, length: gap(places[a], places[b]) }));
    const text = [
      `space ${space}d`,
      ...places.map((place, i) => `point P${i} near (${place.join(', ')})`),
      ...bars.map(({ a, b, length }) => `distance(P${a}, P${b}) = ${length}`),
    ].join('\n');
    return { count, space, bars, text };
  }
}

/** By Gauss-Jordan elimination. Each row ends with its right-hand side. */
function solved(rows) {
  for (let k = 0; k < rows.length; k++) {
    for (let i = k + 1; i < rows.length; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    for (let i = 0; i < rows.length; i++) {
      const factor = rows[i][k] / rows[k][k];
      if (i !== k && factor) for (let j = k; j <= rows.length; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** The places of the points, for each start that converges. Point i has only its first i coordinates free. */
function newtonEmbeddings({ count, space, bars }, starts) {
  const random = randomFrom(starts);
  const free = range(count).flatMap((point) => range(Math.min(point, space)).map((axis) => [point, axis]));
  return range(starts).flatMap(() => {
    const places = range(count).map((point) => range(space).map((axis) => (axis < point ? 20 * random() - 10 : 0)));
    for (let step = 0; step < 50; step++) {
      const rows = bars.map(({ a, b, length }) => {
        const now = gap(places[a], places[b]);
        const slope = ([point, axis]) => (((point === a) - (point === b)) * (places[a][axis] - places[b][axis])) / now;
        return [...free.map(slope), length - now];
      });
      const move = solved(rows);
      const size = Math.hypot(...move);
      if (size < 1e-10) return [places];
      free.forEach(([point, axis], i) => (places[point][axis] += move[i] * Math.min(1, 6 / size)));
    }
    return [];
  });
}

/** Numbers that tell embeddings apart, up to rotation and translation: all distances, and one signed volume. */
function marksOf(places) {
  const [u, v, w = [0, 0, 1]] = places
    .slice(1, places[0].length + 1)
    .map((place) => range(3).map((i) => place[i] - places[0][i] || 0));
  const volume = range(3).reduce(
    (sum, i) => sum + w[i] * (u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]),
    0,
  );
  return [volume / 100, ...places.flatMap((a, i) => places.slice(0, i).map((b) => gap(a, b)))];
}

/** Checks that the engine's solutions include those of Newton's method, and returns how many different ones that finds. */
export function checkAgainstNewton(graph, solutions, starts) {
  const listed = solutions.map((solution) => marksOf([...solution.values()].map(({ points }) => points[0])));
  const numbers = newtonEmbeddings(graph, starts)
    .map(marksOf)
    .map((marks) => listed.findIndex((other) => gap(marks, other) < 1e-5));
  assert(!numbers.includes(-1), `Newton's method finds a solution that is not listed, of:\n${graph.text}`);
  return new Set(numbers).size;
}
