import { append } from '#basics/collections';
import { clip } from '../bounds';
import { isStraight } from '../figure/curves';
import { sharedPart, type DrawnEntity, type Figure } from '../figure/figure';
import { caption, label } from '../scene/marks';
import { courseOf } from '../scene/outline';
import { stroke, toneOfFinding, type Caption, type SceneItem } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import { mean, type Vector } from '../vector';
import { demoted, placesAlong, placesBeside, placesOnLine } from './places';
import { badgeOf, frameOf, shortName } from './wording';

/** The members of shapes and the curves of a list are too many to name. The pointer tells which is which. */
export const isNamed = ({ name, kind }: DrawnEntity): boolean => !(kind === 'point' ? /\./ : /[.[]/).test(name);

export function nameItems(stage: LayoutContext, entities: readonly DrawnEntity[]): SceneItem[] {
  return entities.flatMap((entity): SceneItem[] => {
    const { finding } = entity;
    if (!isNamed(entity) && !finding?.blamed) return [];
    const isPoint = entity.kind === 'point';
    const frame = finding ? frameOf(finding) : 'none';
    const content = caption(
      shortName(entity.name),
      isPoint ? 'point' : 'curve',
      frame,
      finding ? badgeOf(finding) : [],
    );
    const upright = placesBeside(stage, entity, content, isPoint ? 'outside' : 'inside');
    const places = isStraight(entity)
      ? [...placesOnLine(stage, courseOf(entity, stage), content, 'inside'), ...demoted(upright, 12)]
      : upright;
    const marks = stage.place(`name ${entity.name}`, places, finding?.blamed);
    const tone = finding ? toneOfFinding(finding) : isPoint ? 'ink' : 'faint';
    return marks ? [{ kind: 'name', statement: entity.id, tone, marks }] : [];
  });
}

const MOST_NUMBERED = 12;

/** One part alone needs no number, and very many would be hidden by theirs. */
export function numbersParts({ status, parts }: Figure): boolean {
  const { length } = parts.filter((names) => names.length > 0);
  return status === 'flexible' && length > 1 && length <= MOST_NUMBERED;
}

export const balloon = (part: number): Caption => caption(String(part + 1), 'small', 'balloon');

/** A part gets its number beside one of its first few lines. */
const LINES_TRIED = 4;

/** Numbers the rigid parts, as an assembly drawing does, so that they can be told apart without colour. */
export function balloonItems(stage: LayoutContext): SceneItem[] {
  const { parts, entities, notes, faces } = stage.figure;
  if (!numbersParts(stage.figure)) return [];
  const courses = new Map<number | undefined, (() => Vector[])[]>();
  for (const note of notes) {
    if (note.type !== 'dimension' || !note.bar) continue;
    const ends = note.args.map(stage.entity);
    append(courses, sharedPart(ends), () => ends.map(stage.pixelOf));
  }
  for (const entity of entities)
    if (entity.kind !== 'point') append(courses, entity.parts[0], () => courseOf(entity, stage));
  const tinted = new Set(faces.map(({ part }) => part));

  return parts.flatMap((names, part): SceneItem[] => {
    if (names.length === 0) return [];
    const content = balloon(part);
    const members = names.filter((name) => stage.has(name)).map(stage.entity);
    const middle: LabelPlace = { penalty: 0, marks: () => [label(content, mean(members.map(stage.pixelOf)))] };
    // A part that has no line, such as the ground under a linkage, is given a dotted one.
    const link = courses.has(part) ? undefined : members.slice(0, 2).map(stage.pixelOf);
    const seen = link?.length === 2 ? clip(stage.visible, link[0], link[1]) : undefined;
    const lines = courses.get(part)?.slice(0, LINES_TRIED) ?? [() => seen ?? []];
    const places = [
      ...(tinted.has(part) ? [middle] : []),
      ...lines.flatMap((course) => placesAlong(stage, course(), content, 'inside')),
    ];
    const marks = stage.place(`part ${names.slice(0, 2).join(' ')}`, places);
    const guides: SceneItem[] = seen ? [{ kind: 'guide', tone: part, marks: [stroke('dotted', ...seen)] }] : [];
    for (const guide of marks ? guides : []) stage.reserve(guide.marks);
    return marks ? [...guides, { kind: 'key', tone: part, marks }] : [];
  });
}
