// The feature list of a Part Studio, as Onshape's API gives it, or some of its features.
import { type LengthUnit, MILLIMETRES } from '#language';
import { damaged, ImportError } from '../import-error';
import { checkItems } from '../size';
import { Draft } from '../model/draft';
import { lengthUnitsIn } from '../model/expression';
import { oneLine } from '../write/names';
import { addConstraints } from './constraints';
import { addEntities } from './entities';
import { Node } from './nodes';
import { formulaReader, type Variable } from './variables';

export function readOnshape(text: string): Draft[] {
  const features = featuresOf(parse(text));
  if (!features.some((feature) => feature.text('featureType') || isSketch(feature))) {
    throw new ImportError('it is JSON, but not a list of Onshape features.');
  }
  let variables: Variable | undefined;
  return features.flatMap((feature) => {
    if (feature.text('featureType') === 'assignVariable' && !feature.flag('suppressed'))
      variables = assigned(feature, variables);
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

function assigned(feature: Node, previous: Variable | undefined): Variable {
  const parameters = feature.parameters();
  const name = parameters.get('name')?.text('value') ?? '';
  const type = parameters.get('variableType')?.text('value').toLowerCase();
  const expression = (parameters.get(`${type}Value`) ?? parameters.get('value'))?.text('expression');
  return { name, text: expression ?? '', previous };
}

function readSketch(feature: Node, variables: Variable | undefined): Draft {
  const constraints = feature.children('constraints');
  const unit = commonestUnit(constraints);
  const draft = new Draft({ name: feature.text('name') || 'Sketch', unit });
  if (feature.flag('suppressed')) draft.remark('This sketch is suppressed in Onshape.');
  addConstraints(
    draft,
    constraints,
    addEntities(draft, feature.children('entities'), constraints),
    formulaReader(variables, MILLIMETRES[unit]),
  );
  return draft;
}

/** The document's unit is not in the file, but shows in the dimensions. */
function commonestUnit(constraints: readonly Node[]): LengthUnit {
  const units = Object.keys(MILLIMETRES) as LengthUnit[];
  const counts = new Map<LengthUnit, number>([['mm', 0]]);
  for (const constraint of constraints) {
    const expression = constraint.parameters().get('length')?.text('expression') ?? '';
    const named = lengthUnitsIn(expression).flatMap((size) => units.filter((unit) => MILLIMETRES[unit] === size));
    for (const unit of named) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0][0];
}
