import { clip } from '../bounds';
import type { DimensionNote } from '../figure/figure';
import { stroke, type Caption, type Stroke } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import { distance } from '../vector';
import { angularPlaces } from './angular';
import { gaugeOf, type Gauge, type LinearGauge, type Tag } from './gauge';
import { linearPlaces } from './linear';
import { demoted, placesBeside, placesOnLine } from './places';
import { radialPlaces } from './radial';
import type { LabelRequest } from './request';
import { captionOf, dimensionText, shortName } from './wording';

/** A length below this share of the sketch's size is rounding error. */
const ZERO = 1e-10;

export function dimensionRequest(dimension: DimensionNote, stage: LayoutContext): LabelRequest {
  const entities = dimension.args.map(stage.entity);
  const gauge = gaugeOf(dimension, entities);
  const tidy = (value?: number): number | undefined => (value && Math.abs(value) < ZERO * stage.sketchSize ? 0 : value);
  const text = dimensionText({ ...dimension, value: tidy(dimension.value) }, tidy(gauge.value));
  const icons = dimension.source === 'related' ? ['formula'] : [];
  const content = (): Caption => captionOf(dimension, text, icons);
  const places = (): LabelPlace[] => {
    // A label without dimension lines has to name what it is measured to.
    const tags = (): LabelPlace[] => {
      const words = entities.length === 2 ? `${text} to ${shortName(entities[1].name)}` : text;
      return placesBeside(
        stage,
        entities[entities.length === 3 ? 1 : 0],
        captionOf(dimension, words, icons),
        'outside',
      );
    };
    if (gauge.type === 'tag' || (gauge.type === 'span' && tidy(gauge.value) === 0)) return tags();
    const proper = properPlaces(stage, dimension, gauge, content());
    // The corner of two nearly parallel lines may be far out of sight.
    return gauge.type === 'corner' ? [...proper, ...demoted(tags(), 60)] : proper;
  };
  return { size: sizeOf(gauge, stage), guides: extensionLines(gauge, stage), content, labels: [places] };
}

function properPlaces(
  stage: LayoutContext,
  dimension: DimensionNote,
  gauge: Exclude<Gauge, Tag>,
  content: Caption,
): LabelPlace[] {
  switch (gauge.type) {
    case 'span':
      return dimension.bar || dimension.link
        ? besideOrOffBar(stage, gauge, content)
        : linearPlaces(stage, gauge, content);
    case 'corner':
      return angularPlaces(stage, gauge, content);
    case 'radial':
      return radialPlaces(stage, gauge, content);
  }
}

/** A bar is its own dimension line, unless it is too short for its value. */
function besideOrOffBar(stage: LayoutContext, span: LinearGauge, content: Caption): LabelPlace[] {
  const isShort = sizeOf(span, stage) < content.width + 24;
  const lines = isShort ? linearPlaces(stage, span, content) : [];
  return [
    ...placesOnLine(stage, [span.from, span.to].map(stage.view.pixel), content, 'outside'),
    ...demoted(lines, 20),
  ];
}

/** The order of placing: angles, then lengths from short to long so that they nest, and last what can go round both. */
function sizeOf(gauge: Gauge, { view }: LayoutContext): number {
  if (gauge.type !== 'span') return gauge.type === 'corner' ? 0 : Infinity;
  return gauge.axis
    ? Math.abs(gauge.value) * view.camera.scale
    : distance(view.pixel(gauge.from), view.pixel(gauge.to));
}

function extensionLines(gauge: Gauge, stage: LayoutContext): Stroke[] {
  if (gauge.type !== 'span' && gauge.type !== 'corner') return [];
  return gauge.extensions.flatMap(([from, to]) => {
    const seen = clip(stage.visible, stage.view.pixel(from), stage.view.pixel(to));
    return seen && distance(...seen) > 1 ? [stroke('guide', ...seen)] : [];
  });
}
