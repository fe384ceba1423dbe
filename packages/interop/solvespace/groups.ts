// SolveSpace solves one group at a time, with all earlier ones standing still. So each group is a sketch.
import { append } from '#basics/collections';
import { Draft } from '../model/draft';
import { addConstraint } from './constraints';
import { type SlvsRecord, readRecords } from './records';
import { GroupEntities } from './group-entities';

const REFERENCES = 1;
const DRAWING_TYPES = [5000, 5001];

export function readSolveSpace(text: string, fileStem: string): Draft[] {
  const { groups, requests, entities, constraints } = readRecords(text);
  const [requestsOf, constraintsOf] = [byGroup(requests), byGroup(constraints)];
  const own = groups.filter((group) => group.handle('h') !== REFERENCES);
  // A solid or a copy has constraints too, such as its depth, but is no sketch unless something is drawn in it.
  const isDrawing = (group: SlvsRecord): boolean => DRAWING_TYPES.includes(group.number('type'));
  const used = own.filter(
    (group) => requestsOf.has(group.handle('h')) || (isDrawing(group) && constraintsOf.has(group.handle('h'))),
  );
  const sketches = used.length > 0 ? used : own.slice(0, 1);

  return sketches.map((group) => {
    const drawn = requestsOf.get(group.handle('h')) ?? [];
    const workplanes = new Set(drawn.map((request) => request.handle('workplane')));
    const [workplane = group.handle('activeWorkplane')] = workplanes.size > 1 ? [0] : workplanes;
    // Nearly every group has the name that it was given by default, so the file's name says more.
    const name = sketches.length === 1 ? fileStem : `${fileStem} g${numberOf(group)} ${group.text('name')}`;
    const draft = new Draft({ name, space: workplane ? 2 : 3, strict: true });

    const scene = new GroupEntities(draft, entities, workplane, drawn);
    if (!isDrawing(group)) {
      draft.foreign('solid or copy that this group makes', [], { name: 'solid' });
    }
    if (group.flag('relaxConstraints')) draft.remark('SolveSpace was told to relax these constraints.');
    for (const constraint of constraintsOf.get(group.handle('h')) ?? []) {
      addConstraint(scene, constraint, numberOf(constraint), group.flag('allDimsReference'));
    }
    return draft;
  });
}

/** As SolveSpace shows it: "00a" in "c00a". */
const numberOf = (item: SlvsRecord): string => item.handle('h').toString(16).padStart(3, '0');

function byGroup(items: readonly SlvsRecord[]): Map<number, SlvsRecord[]> {
  const groups = new Map<number, SlvsRecord[]>();
  for (const item of items) append(groups, item.handle('group'), item);
  return groups;
}
