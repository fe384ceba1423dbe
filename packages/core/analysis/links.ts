import { placeBefore } from '#basics/list-diff';
import { IntList, type Lists } from '#basics/packed-lists';
import type { Call, Sketch } from '../sketch/sketch';
import { callsOf, measuresOf, slackOf } from '../sketch/terms';

/**
 * For each statement of a sketch, the indexes of the entities that it names. An entity that is defined by points lists
 * itself too.
 */
export interface Links {
  readonly sketch: Sketch;
  readonly placeOf: ReadonlyMap<string, number>;
  readonly ofEntities: Lists;
  readonly ofConstraints: Lists;
  readonly ofMeasurements: Lists;
  readonly ofInequalities: Lists;
}

const namesIn = (calls: readonly Call[]): readonly string[] =>
  calls.length === 1 ? calls[0].args : calls.flatMap(({ args }) => args);

/** While the entities keep their places, only the statements that are new since `previous` are looked up. */
export function linksOf(sketch: Sketch, previous?: Links): Links {
  const { entities, constraints, measurements, inequalities = [] } = sketch;
  const before = previous?.sketch.entities;
  const known =
    before?.length === entities.length && before.every(({ name }, i) => name === entities[i].name)
      ? previous
      : undefined;
  const placeOf = known?.placeOf ?? placesOf(sketch);

  function listsOf<T>(
    statements: readonly T[],
    namesOf: (statement: T) => readonly string[],
    old?: readonly [statements: readonly T[], lists: Lists],
  ): Lists {
    const start = new Int32Array(statements.length + 1);
    const items = new IntList(2 * statements.length);
    for (let i = 0; i < statements.length; i++) {
      const place = old ? placeBefore(old[0], statements, i, Object.is) : -1;
      if (place >= 0) items.pushList(old![1], place);
      else {
        for (const name of namesOf(statements[i])) {
          const entity = placeOf.get(name);
          if (entity === undefined) throw new Error(`The sketch does not declare ${name}.`);
          items.push(entity);
        }
      }
      start[i + 1] = items.length;
    }
    return { start, items: items.view() };
  }

  return {
    sketch,
    placeOf,
    ofEntities: listsOf(
      entities,
      ({ name, through }) => (through.length ? [name, ...through] : through),
      known && [known.sketch.entities, known.ofEntities],
    ),
    ofConstraints: listsOf(
      constraints,
      ({ claim }) => namesIn(callsOf(claim)),
      known && [known.sketch.constraints, known.ofConstraints],
    ),
    ofMeasurements: listsOf(measurements, ({ term }) => namesIn(measuresOf(term))),
    ofInequalities: listsOf(inequalities, (each) => namesIn(measuresOf(slackOf(each)))),
  };
}

function placesOf({ entities }: Sketch): Map<string, number> {
  const places = new Map<string, number>();
  for (let i = 0; i < entities.length; i++) places.set(entities[i].name, i);
  return places;
}
