// Lists the shapes that a document may use, and cuts one instance out as a sketch of its own.
import { BUILT_IN_FILE, nativeForms } from '../built-in';
import type { KnownShape, Subsystem } from '../document';
import { sketchOf } from '../elaboration/collector';
import { shapeFormOf } from '../elaboration/instance';
import {
  Cell,
  type Definition,
  type Emitted,
  type NamedEntity,
  type Instance,
  type Product,
} from '../elaboration/model';
import { spanOf } from '../range';
import type { Version } from './version';

/** The file's own, those of the files that it uses, and the built-in ones. */
export function knownShapes(version: Version): KnownShape[] {
  const { main, uses, builtIn, file } = version;
  const modules = [main, ...uses.flatMap(({ module }) => module ?? []), builtIn.loaded()];
  const defined = modules
    .flatMap(({ own }) => [...own.values()])
    .flatMap((definition): KnownShape | [] => {
      const { source, module } = definition;
      if (source.node?.$type !== 'ShapeDefinition') return [];
      const form = shapeFormOf(source.node, module.address === BUILT_IN_FILE, commentAbove(definition, version));
      if (module !== main) return form;
      const first = file.lineOf(source);
      const last = file.blocks.find((block) => block.first === first)?.last ?? first;
      const whole = { start: { line: first, character: 0 }, end: { line: last, character: file.lines[last].length } };
      return { ...form, definition: { name: version.rangeIn(source, spanOf(source.node.identifier)), whole } };
    });
  const all = new Map<string, KnownShape>();
  for (const shape of [...defined, ...nativeForms]) if (!all.has(shape.word)) all.set(shape.word, shape);
  return [...all.values()];
}

function commentAbove({ source, module }: Definition, version: Version): string {
  const file = version.fileOf(module);
  const texts: string[] = [];
  for (let line = file.lineOf(source) - 1, found; (found = /^\s*(?:\/\/|#)(.*)/.exec(file.lines[line] ?? '')); line--) {
    texts.unshift(found[1].trim());
  }
  return texts.join(' ');
}

/** The first instance of a shape, or else its specimen. */
export function subsystemOf(shape: string, { main, elaboration }: Version): Subsystem | undefined {
  const isSpecimens = ({ specimen, cell }: Instance): boolean =>
    !!specimen || (!!cell.frame.scope.instance && isSpecimens(cell.frame.scope.instance));
  const all = elaboration.instances.filter(({ definition }) => definition.module === main && definition.name === shape);
  const instance = all.find((each) => !isSpecimens(each)) ?? all.find(({ specimen }) => specimen);
  if (!instance) return undefined;

  const { cells, instance: made } = instance.cell.value as Product;
  if (made !== instance) return undefined;
  const isInside = ({ frame: { scope } }: Cell): boolean =>
    !!scope.instance && (scope.instance === instance || isInside(scope.instance.cell));
  const own = (instance.specimen ? elaboration.specimenStatements : elaboration.emitted).filter(({ cell }) =>
    isInside(cell),
  );
  const given = new Set<Emitted>();
  const give = (entity: NamedEntity): void => {
    entity.through.forEach(give);
    if (entity.corner) give(entity.corner);
    given.add(entity.emitted!);
  };
  for (const entry of cells![0]?.frame.scope.names.values() ?? [])
    if (!(entry instanceof Cell) && entry.type === 'entity') give(entry);

  const { space } = elaboration.sketch;
  const sketch = sketchOf([...given, ...own], space);
  // A fillet at an input point may round edges from outside the shape. Such an instance cannot stand alone.
  const names = new Set(sketch.entities.map(({ name }) => name));
  if (sketch.constraints.some(({ claim }) => claim.type === 'relation' && claim.args.some((name) => !names.has(name))))
    return undefined;
  return {
    sketch,
    given: sketchOf([...given], space).entities,
    isSpecimen: !!instance.specimen,
    guessesValues: !!instance.specimen?.guessesValues,
  };
}
