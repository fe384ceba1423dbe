import DxfParser from 'dxf-parser';
import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { toDxf, toSvg } from '#draw';
import { isNamed } from '../../packages/draw/annotations/names';
import { fitted } from '../../packages/draw/scene/camera';
import { usualLayers } from '../../packages/draw/scene/detail';
import { layOut } from '../../packages/draw/scene/layout';
import { boxOf, cornersOfBox } from '../../packages/draw/scene/marks';
import { dot, minus } from '../../packages/draw/vector';
import { allSketches, frame, marksOf, read, sceneFrom, textsOf, window } from './sketches';

/** Two convex shapes are apart when some edge of one has all of the other beyond it. */
function areApart(first, second) {
  const separates = (shape, other) =>
    shape.some((corner, index) => {
      const outwards = minus(corner, shape.at(index - 1));
      return other.every((point) => dot(minus(point, corner), outwards) >= 0);
    });
  return separates(first, second) || separates(second, first);
}

function overlapsIn({ items }) {
  const labels = marksOf(items, 'label');
  const solids = [...labels, ...marksOf(items, 'dot'), ...marksOf(items, 'support')].map((mark) =>
    cornersOfBox(boxOf(mark)),
  );
  return labels.filter((_, index) => solids.slice(index + 1).some((other) => !areApart(solids[index], other)));
}

/** A sphere is written as three circles. */
function curvesToCut({ entities }) {
  const cut = entities.filter(({ kind, construction }) => !construction && !['point', 'line', 'plane'].includes(kind));
  return cut.length + 2 * cut.filter(({ kind }) => kind === 'sphere').length;
}

test.each(allSketches)('%s is drawn with no label on another, and read back as SVG and DXF', (path) => {
  const printed = sceneFrom(read(path));
  const { figure, camera } = printed;
  expect(overlapsIn(printed)).toEqual([]);
  expect(overlapsIn(layOut(figure, fitted(figure, camera, frame), window))).toEqual([]);

  const [svg, dxf] = [toSvg(figure, { title: path }), toDxf(figure)];
  expect(svg + dxf).not.toMatch(/NaN|Infinity|undefined/);
  expect(XMLValidator.validate(svg)).toBe(true);
  const { entities } = new DxfParser().parseSync(dxf);
  expect(entities.filter(({ layer }) => layer === 'CUT')).toHaveLength(curvesToCut(figure));
});

test.each(allSketches.filter((path) => path.startsWith('examples')))('%s has room for every label', (path) => {
  const scene = sceneFrom(read(path));
  expect(scene.crowdedOut).toEqual([]);
  const named = (usualLayers(scene.figure).names ? scene.figure.entities : []).filter(isNamed).map(({ name }) => name);
  expect(textsOf(scene, 'name').toSorted()).toEqual(named.toSorted());
});
