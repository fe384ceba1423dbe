// What a hover says about an entity, once the sketch is analysed.
import { assembly, type EntityState, relativeFreedom } from '#core';
import { count, describeJoints, formatPosition, formatValue, listed } from '#report';
import type { Current } from '../worker/current';

const MOST_PARTS = 4;
const MOST_NAMES = 8;

function freedoms({ study, analysis }: Current, { name, dof }: EntityState): string {
  if (dof === 0) return '**Fixed**: no freedom.';
  const own = `**${count(dof, 'freedom')}**`;
  if (analysis.status === 'rigid') return `${own}, only by moving the whole sketch.`;
  const relative = relativeFreedom(study, name);
  if (!relative) return `${own}.`;
  return `${own}, ${relative.dof === 0 ? 'none' : relative.dof} relative to the largest rigid part.`;
}

function membership({ analysis: { status, parts } }: Current, name: string): string[] {
  if (status !== 'flexible') return [];
  const own = parts.flatMap((members, index) => (members.includes(name) ? index : []));
  if (own.length === 0) return ['In no rigid part.'];
  const lines = own.slice(0, MOST_PARTS).map((index) => {
    const others = parts[index].filter((member) => member !== name).map((member) => `\`${member}\``);
    return `In rigid part ${index + 1}, with ${listed(others, MOST_NAMES)}.`;
  });
  return own.length > MOST_PARTS ? [...lines, `In ${own.length - MOST_PARTS} more.`] : lines;
}

function joints({ document, study, analysis, checkpoint }: Current, name: string): string[] {
  return analysis.status === 'flexible' ? describeJoints(document, assembly(study, { checkpoint }), name) : [];
}

function whereabouts({ document }: Current, { name, shape: { points, radius, spline } }: EntityState): string {
  const [first, ...rest] = points.map((point) => formatPosition(point));
  const size = radius === undefined ? '' : `, radius ${formatValue({ value: radius, kind: 'length' }, document.unit)}`;
  const kind = document.symbol(name)?.kind;
  if (kind === 'point') return `At ${first}.`;
  if (kind === 'line' || kind === 'plane') return `Through ${listed([first, ...rest])}.`;
  if (radius !== undefined) return `Centre ${first}${size}.`;
  return spline?.closed ? `Closed, with ${count(points.length, 'point')}.` : `From ${first} to ${rest.at(-1)}.`;
}

export function describeEntity(current: Current, name: string): string[] {
  const state = current.analysis.entities.find((entity) => entity.name === name);
  if (!state) return [];
  return [
    freedoms(current, state),
    ...membership(current, name),
    ...joints(current, name),
    whereabouts(current, state),
  ];
}
