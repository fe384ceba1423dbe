// The files of a FreeCAD document with one sketch, and a spreadsheet if there are parameters.
import { strToU8, zipSync } from 'fflate';
import { UNUSED } from '../freecad/numbers';
import { Namer } from '../write/names';
import type { ExportedConstraint } from './constraints';
import type { Element } from './elements';
import { type Formulas, SHEET } from './formulas';
import { tag } from './xml';

const SKETCH = 'Sketch';
const HEADER = `<?xml version='1.0' encoding='utf-8'?>\n`;
/** The same text gives the same bytes. */
const SAVED = '2000-01-01T12:00:00';

const property = (name: string, type: string, content: string): string => tag('Property', { name, type }, [content]);
const counted = (name: string, children: readonly string[], key: string = 'count'): string =>
  tag(name, { [key]: children.length }, children);
const properties = (...all: string[]): string => counted('Properties', all, 'Count');
const label = (value: string): string => property('Label', 'App::PropertyString', tag('String', { value }));
const visible = property('Visibility', 'App::PropertyBool', tag('Bool', { value: 'true' }));

function geometryOf({ type, data, construction, alignment = 0 }: Element): string {
  const extension = tag('GeoExtension', {
    type: 'Sketcher::SketchGeometryExtension',
    internalGeometryType: alignment,
    geometryModeFlags: `${Number(construction)}0`.padStart(32, '0'),
  });
  return tag('Geometry', { type }, [counted('GeoExtensions', [extension]), data]);
}

function constraintOf({ type, references, value = 0, more, step }: ExportedConstraint, namer: Namer): string {
  const named = ['First', 'Second', 'Third'].flatMap((name, i) => [
    [name, references[i]?.[0] ?? UNUSED],
    [`${name}Pos`, references[i]?.[1] ?? 0],
  ]);
  return tag('Constrain', {
    Name: step?.label === undefined ? '' : namer.claim(step.label),
    Type: type,
    ...more,
    Value: value,
    ...Object.fromEntries(named),
    IsDriving: Number(step?.role !== 'reference'),
    IsActive: Number(step?.role !== 'switched off'),
  });
}

export function documentOf(
  title: string,
  elements: readonly Element[],
  constraints: readonly ExportedConstraint[],
  formulas: Formulas,
): Uint8Array {
  const namer = new Namer();
  const expressions = constraints.flatMap((constraint, index) => {
    const expression = formulas.ofConstraint(constraint);
    return expression ? tag('Expression', { path: `Constraints[${index}]`, expression }) : [];
  });
  const sketch = properties(
    property('Geometry', 'Part::PropertyGeometryList', counted('GeometryList', elements.map(geometryOf))),
    property(
      'Constraints',
      'Sketcher::PropertyConstraintList',
      counted(
        'ConstraintList',
        constraints.map((each) => constraintOf(each, namer)),
      ),
    ),
    property('ExpressionEngine', 'App::PropertyExpressionEngine', counted('ExpressionEngine', expressions)),
    label(title === SHEET ? SKETCH : title),
    visible,
  );
  const cells = [...formulas.aliases].flatMap(([parameter, alias], row) => [
    tag('Cell', { address: `A${row + 1}`, content: `'${parameter.name}` }),
    tag('Cell', { address: `B${row + 1}`, content: formulas.cellOf(parameter), alias }),
  ]);
  const sheet = properties(
    label(SHEET),
    property('cells', 'Spreadsheet::PropertySheet', counted('Cells', cells, 'Count')),
  );
  const objects = [
    ...(cells.length > 0 ? [{ type: 'Spreadsheet::Sheet', name: SHEET, data: sheet }] : []),
    { type: 'Sketcher::SketchObject', name: SKETCH, data: sketch },
  ];
  // No shape is stored, so each object is marked for FreeCAD to work it out.
  const contents = tag('Document', { SchemaVersion: 4, ProgramVersion: '1.0', FileVersion: 1 }, [
    properties(),
    counted(
      'Objects',
      objects.map(({ type, name }, i) => tag('Object', { type, name, id: i + 1, Touched: 1 })),
      'Count',
    ),
    counted(
      'ObjectData',
      objects.map(({ name, data }) => tag('Object', { name }, [data])),
      'Count',
    ),
  ]);
  // Without this file, the window opens with everything hidden.
  const view = tag('Document', { SchemaVersion: 1 }, [
    counted(
      'ViewProviderData',
      objects.map(({ name }) => tag('ViewProvider', { name, expanded: 0 }, [properties(visible)])),
      'Count',
    ),
    tag('Camera', { settings: '' }),
  ]);
  return zipSync(
    { 'Document.xml': strToU8(`${HEADER}${contents}\n`), 'GuiDocument.xml': strToU8(`${HEADER}${view}\n`) },
    { mtime: SAVED },
  );
}
