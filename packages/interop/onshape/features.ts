// The feature list of a Part Studio, as Onshape's API gives it, or some of its features.
import type { LengthUnit } from '#language';
import { damaged, ImportError } from '../import-error';
import { checkItems } from '../size';
import { Draft } from '../model/draft';
import { oneLine } from '../write/names';
import { addConstraints } from './constraints';
import { addEntities } from './entities';
import { evaluate, lengthUnitsIn, type Quantity } from './expression';
import { Node } from './nodes';

export function readOnshape(text: string): Draft[] {
  const features = featuresOf(parse(text));
  if (!features.some((feature) => feature.text('featureType') || isSketch(feature))) {
    throw new ImportError('it is JSON, but not a list of Onshape features.');
  }
  const variables = new Map<string, Quantity>();
  return features.flatMap((feature) => {
    if (feature.text('featureType') === 'assignVariable') assign(feature, variables);
    return isSketch(feature) ? [readSketch(feature, variables)] : [];
  });
}

function parse(text: string): unknown {
  checkItems(text, /[[{]/g, 'objects and lists');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw damaged(`it is not valid JSON (${oneLine((error as Error).message)})`);
  }
}

function featuresOf(json: unknown): Node[] {
  if (Array.isArray(json)) return json.map((feature) => new Node(feature));
  const root = new Node(json);
  if (Array.isArray(root.get('features'))) return root.children('features');
  return [root.get('feature') ? new Node(root.get('feature')) : root];
}

const isSketch = (feature: Node): boolean =>
  feature.type === 'BTMSketch' ||
  feature.text('featureType') === 'newSketch' ||
  (Array.isArray(feature.get('entities')) && Array.isArray(feature.get('constraints')));

function assign(feature: Node, variables: Map<string, Quantity>): void {
  if (feature.flag('suppressed')) return;
  const parameters = feature.parameters();
  const name = parameters.get('name')?.text('value') ?? '';
  const type = parameters.get('variableType')?.text('value').toLowerCase();
  const expression = (parameters.get(`${type}Value`) ?? parameters.get('value'))?.text('expression');
  const quantity = evaluate(expression ?? '', variables);
  if (quantity) variables.set(name, quantity);
  else variables.delete(name);
}

function readSketch(feature: Node, variables: ReadonlyMap<string, Quantity>): Draft {
  const constraints = feature.children('constraints');
  const draft = new Draft({ name: feature.text('name') || 'Sketch', unit: commonestUnit(constraints) });
  if (feature.flag('suppressed')) draft.remark('This sketch is suppressed in Onshape.');
  addConstraints(draft, constraints, addEntities(draft, feature.children('entities')), variables);
  return draft;
}

/** The document's unit is not in the file, but shows in the dimensions. */
function commonestUnit(constraints: readonly Node[]): LengthUnit {
  const counts = new Map<LengthUnit, number>([['mm', 0]]);
  for (const constraint of constraints) {
    const expression = constraint.parameters().get('length')?.text('expression') ?? '';
    for (const unit of lengthUnitsIn(expression)) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0][0];
}
