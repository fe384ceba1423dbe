import { readdirSync, readFileSync } from 'node:fs';
import { Engine, motions } from '#core';
import { figureOf } from '#draw';
import { readDocument } from '#language';
import { innerConstraints } from '#report';
import { print } from '../../packages/draw/scene/print';
import { clearestViewpoint } from '../../packages/draw/scene/viewpoint';

const root = new URL('../../', import.meta.url);

export const read = (path) => readFileSync(new URL(path, root), 'utf8');

/** The paths of every example and every case. */
export const allSketches = ['examples', 'test/cases'].flatMap((folder) =>
  readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.gcs'))
    .map((name) => `${folder}/${name}`),
);

/** A preview, and the part of it that a drawing is fitted into. */
export const window = { low: [0, 0], high: [700, 700] };
export const frame = { low: [84, 84], high: [616, 616] };

export function figureFrom(text) {
  const document = readDocument(text);
  const { sketch, unit } = document;
  const study = new Engine().study(sketch);
  return figureOf(sketch, study.analysis, { unit, hidden: innerConstraints(document), motions: motions(study) });
}

export function sceneFrom(text) {
  const figure = figureFrom(text);
  return { figure, ...print(figure, clearestViewpoint(figure)) };
}

export const itemsOf = ({ items }, kind) => items.filter((item) => item.kind === kind);
export const marksOf = (items, type) => items.flatMap(({ marks }) => marks).filter((mark) => mark.type === type);
export const textsOf = (scene, kind) => marksOf(itemsOf(scene, kind), 'label').map(({ text }) => text);

/** A strip of triangles with sides of 10. */
export function truss(points) {
  const lines = Array.from({ length: points }, (_, i) => [
    `point P${i} near (${5 * i}, ${i % 2 ? 8.66 : 0})`,
    ...[1, 2].filter((back) => back <= i).map((back) => `distance(P${i - back}, P${i}) = 10`),
  ]);
  return lines.flat().join('\n');
}
