import { declarations, Engine, fitsRole, signatures } from '#core';
import { readDocument } from '#language';
import { randomStream } from '#basics/random';

/** The analysis of a text that has no mistakes in it, with statements named by their lines. */
export function analyse(text, engine = new Engine()) {
  const document = readDocument(text);
  if (document.problems.length) throw new Error(`${document.problems[0].message}\n${text}`);
  const study = engine.study(document.sketch);
  const lineOf = (id) => document.lineOf(id) + 1;
  const idAt = (line) => document.sketch.constraints.find(({ id }) => lineOf(id) === line).id;
  return { study, lineOf, idAt, ...study.analysis };
}

export function dice(seed) {
  const random = randomStream(seed);
  const below = (count) => Math.floor(((random() + 1) / 2) * count);
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { random, below, shuffled, pick: (items) => items[below(items.length)] };
}

/** A sketch as data: entities `{ kind, name, through, points, radius }` and constraints `{ word, args, value, unit }`. */
export function textOf({ space, entities, constraints }) {
  const number = (value) => (Math.abs(value) < 1e-13 ? '0' : String(value));
  const tuple = (position) => `(${position.map(number).join(', ')})`;
  const declaration = ({ kind, name, through, points, radius }) => {
    const near = radius === undefined ? (through.length ? '' : points.map(tuple).join(', ')) : number(radius);
    return `${kind} ${name}${through.length ? `(${through.join(', ')})` : ''}${near && ` near ${near}`}`;
  };
  const constraint = ({ word, args, value }) =>
    `${word}(${args.join(', ')})${value === undefined ? '' : ` = ${value === '?' ? value : number(value)}`}`;
  return [`space ${space}d`, ...entities.map(declaration), ...constraints.map(constraint)].join('\n');
}

function randomEntities(space, { random, below, shuffled, pick }, grid) {
  const position = () => Array.from({ length: space }, () => (grid ? below(grid) : Math.round(5000 * random()) / 100));
  const places = [
    ...new Map(Array.from({ length: 4 + below(4) }, position).map((each) => [each.join(), each])).values(),
  ];
  const points = places.map((place, i) => ({ kind: 'point', name: `P${i}`, through: [], points: [place] }));
  const kinds = declarations.filter(
    ({ kind, spaces, through }) => kind !== 'point' && spaces.includes(space) && through.length <= points.length,
  );
  const usual = grid
    ? kinds.filter(({ kind, through }) => ['segment', 'line'].includes(kind) && through.length)
    : kinds;
  const others = Array.from({ length: 2 + below(4) }, (_, i) => {
    const { kind, through, near } = random() < -0.3 ? kinds.find((each) => each.kind === 'segment') : pick(usual);
    return {
      kind,
      name: `e${i}`,
      through: shuffled(points)
        .slice(0, through.length)
        .map(({ name }) => name),
      points: Array.from({ length: near === 'radius' ? 0 : near }, position),
      radius: near === 'radius' ? 20 + 10 * random() : undefined,
    };
  });
  // Two elliptical arcs on the same few points can seldom both exist.
  const first = others.find(({ kind }) => kind === 'elliptical_arc');
  return [...points, ...others.filter((each) => each.kind !== 'elliptical_arc' || each === first)];
}

function randomCall(signature, entities, { shuffled }) {
  const left = shuffled(entities);
  const args = signature.takes.map(({ role }) => {
    const index = left.findIndex(({ kind }) => fitsRole(kind, role));
    return index < 0 ? undefined : left.splice(index, 1)[0].name;
  });
  return args.includes(undefined)
    ? undefined
    : { word: signature.word, args, unit: signature.yields, absolute: signature.absolute };
}

function drawnAsSolved(entities, states) {
  return entities.map((entity, i) => ({
    ...entity,
    points: entity.through.length ? [] : states[i].shape.points,
    radius: entity.radius === undefined ? undefined : states[i].shape.radius,
  }));
}

/** Some random dimensions, with the values that the drawing has. */
function measured(sketch, count, chance) {
  // A gap brings a parallelism along, which the drawing need not have.
  const gap = ({ word, takes }) =>
    word === 'distance' && takes[0].role !== 'point' && (sketch.space === 2 || takes[1].role === 'plane');
  const words = signatures.filter((each) => each.yields && each.spaces.includes(sketch.space) && !gap(each));
  const bar = words.find(({ word }) => word === 'distance');
  const calls = Array.from({ length: count }, () =>
    randomCall(chance.random() < -0.2 ? bar : chance.pick(words), sketch.entities, chance),
  ).filter(Boolean);
  const { measurements } = analyse(textOf({ ...sketch, constraints: calls.map((call) => ({ ...call, value: '?' })) }));
  const placeOf = (name) => sketch.entities.find((each) => each.name === name).points[0];
  const together = (a, b) => placeOf(a).every((value, axis) => Math.abs(value - placeOf(b)[axis]) < 1e-6);
  const armless = ({ word, args: [P, Q, R] }) => word === 'angle' && R && (together(P, Q) || together(R, Q));
  return calls
    .map((call, i) => ({ ...call, value: Math.abs(measurements[i].value) < 1e-6 ? 0 : measurements[i].value }))
    .filter((call) => !armless(call));
}

const wellApart = ({ space, entities }) => {
  const points = entities.filter(({ kind }) => kind === 'point').map(({ points: [place] }) => place);
  const gaps = points.flatMap((a, i) =>
    points.slice(0, i).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]))),
  );
  // Nothing in space asks for a shared coordinate, so one would be special by accident.
  const level = (a, b) => new Set(a.map((value, axis) => Math.abs(value - b[axis]) < 1e-3)).size > 1;
  if (space === 3 && points.some((a) => points.some((b) => level(a, b)))) return false;
  return (
    gaps.every((gap) => gap < 1e-10 || (gap > 2 && gap < 500)) &&
    entities.every(({ radius }) => !(radius < 2 || radius > 500))
  );
};

/** Random constraints from the whole catalog that all hold in the drawing, which is special in no other way. */
export function consistentSketch(seed, space = seed % 3 ? 2 : 3) {
  const chance = dice(seed);
  let sketch = { space, entities: randomEntities(space, chance), constraints: [] };
  const words = signatures.filter(({ yields, spaces, word }) => !yields && spaces.includes(space) && word !== 'fix');
  for (let tries = 1 + chance.below(9); tries >= 0; tries--) {
    const call = tries ? randomCall(chance.pick(words), sketch.entities, chance) : undefined;
    const wider = { ...sketch, constraints: [...sketch.constraints, ...(call ? [call] : [])] };
    const { solved, dependent, entities } = analyse(textOf(wider));
    const moved = { ...wider, entities: drawnAsSolved(sketch.entities, entities) };
    if (solved && !dependent.some(({ verdict }) => verdict === 'conflict') && (!tries || wellApart(moved)))
      sketch = moved;
  }
  return {
    ...sketch,
    constraints: chance.shuffled([...sketch.constraints, ...measured(sketch, 2 + chance.below(12), chance)]),
  };
}

/** Dimensions of points on a coarse grid: full of right angles, equal lengths and dead points. */
export function gridSketch(seed, space = seed % 4 ? 2 : 3) {
  const chance = dice(seed);
  const sketch = { space, entities: randomEntities(space, chance, space === 2 ? 4 : 3), constraints: [] };
  return { ...sketch, constraints: measured(sketch, 4 + chance.below(12), chance) };
}

export function transformed(sketch, { move = (position) => position, scale = 1, rename = (name) => name }) {
  return {
    ...sketch,
    entities: sketch.entities.map((entity) => ({
      ...entity,
      name: rename(entity.name),
      through: entity.through.map(rename),
      points: entity.points.map((position) => move(position).map((value) => value * scale)),
      radius: entity.radius && entity.radius * scale,
    })),
    constraints: sketch.constraints.map((each) => ({
      ...each,
      args: each.args.map(rename),
      value: each.unit === 'length' ? each.value * scale : each.value,
    })),
  };
}

/** The seeds from 0 up to `count`. */
export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
