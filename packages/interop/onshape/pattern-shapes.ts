// A pattern as instances of `ring` or `row`: one for each curve, or lone point, of the original.
import { append } from '#basics/collections';
import type { DraftStatement } from '../model/draft';
import { formula, millimetres } from '../model/formula';
import { instanceOf } from '../model/shapes';
import { isPoint, type Point, type DraftEntity } from '../model/entities';
import { advance, minus, polar, quarterTurn, type Vector } from '../model/vector';
import type { OnshapeConstraint } from './constraint';

/** Each entity of the original with its copies, by their places: `3` in a ring, and `1,2` in a grid. */
function seriesOf(constraint: OnshapeConstraint): Map<string, DraftEntity>[] {
  const members = new Map<string, [string, DraftEntity][]>();
  for (const id of constraint.references.keys()) {
    const [, member, place] = /^localInstance(\d+),([\d,]+)$/.exec(id) ?? [];
    if (member) append(members, member, [place, constraint.thing(id)!]);
  }
  const series = [...members.values()].map((entries) => new Map(entries));
  const things = series.flatMap((each) => [...each.values()]);
  const ofCurves = new Set<DraftEntity>(things.flatMap((thing) => (isPoint(thing) ? [] : thing.through)));
  return series.filter((each) => ![...each.values()].some((thing) => ofCurves.has(thing)));
}

/** The things at the places that `placeAt` gives for 0, 1, 2 and so on. */
function runOf(series: ReadonlyMap<string, DraftEntity>, placeAt: (step: number) => string): DraftEntity[] {
  const run: DraftEntity[] = [];
  while (series.has(placeAt(run.length))) run.push(series.get(placeAt(run.length))!);
  return run;
}

export function offerRings(constraint: OnshapeConstraint, pivot: Point, isClockwise: boolean): void {
  const motions: object[] = [];
  const instances = seriesOf(constraint).map((series) => {
    const [original, ...images] = runOf(series, String);
    const copies = (isClockwise ? images.toReversed() : images).map((image, i) => {
      const [cosine, sine] = polar((2 * Math.PI * (i + 1)) / series.size);
      const turned = (arm: Vector): Vector => advance(advance(pivot.at, arm, cosine), quarterTurn(arm), sine);
      return {
        image,
        path: `[${i + 2}]`,
        motion: (motions[i] ??= {}),
        move: ({ at }: Point) => turned(minus(at, pivot.at)),
      };
    });
    return copies.length === series.size - 1
      ? instanceOf('ring', original, [pivot], formula`, ${series.size}`, copies)
      : undefined;
  });
  if (instances.length > 0) constraint.draft.offer(instances);
}

/** The steps become values of the rows, and take the place of the plain dimensions of the pattern's guides. */
export function offerRows(constraint: OnshapeConstraint): void {
  const positionOf = (thing: DraftEntity): Vector => (isPoint(thing) ? thing : thing.through[0])?.at ?? [0, 0];
  const motions = new Map<string, object>();
  const rowOf = ([original, ...images]: readonly DraftEntity[], direction: number): ReturnType<typeof instanceOf>[] => {
    if (images.length === 0) return [];
    const step = minus(positionOf(images[0]), positionOf(original));
    const copies = images.map((image, i) => {
      const key = `${direction} ${i}`;
      const motion = motions.get(key) ?? motions.set(key, {}).get(key);
      return { image, path: `[${i + 2}]`, motion, move: ({ at }: Point) => advance(at, step, i + 1) };
    });
    const [dx, dy] = step.map((value) => millimetres(Number(value.toFixed(8))));
    return [instanceOf('row', original, [], formula`, ${images.length + 1}, ${dx}, ${dy}`, copies)];
  };
  const instances = seriesOf(constraint).flatMap((series) => {
    const first = runOf(series, (step) => `${step},0`);
    return [
      ...rowOf(first, 0),
      ...first.flatMap((_, i) =>
        rowOf(
          runOf(series, (step) => `${i},${step}`),
          1,
        ),
      ),
    ];
  });
  const guides = ['localDirection1', 'localDirection2'].map((id) => constraint.thing(id));
  const isOfGuide = ({ source }: DraftStatement): boolean =>
    source?.of.length === 1 && guides.includes(source.of[0]) && !source.driver;
  if (instances.length > 0) constraint.draft.offer(instances, isOfGuide);
}
