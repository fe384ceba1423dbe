// Writes as much of a FreeCAD document as the import reads.
import { strToU8, zipSync } from 'fflate';

const attributes = (values) =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('');
export const tag = (name, values = {}, ...children) => `<${name}${attributes(values)}>${children.join('')}</${name}>`;
const property = (name, type, ...content) => tag('Property', { name, type }, ...content);
export const object = (name, ...properties) => tag('Object', { name }, tag('Properties', {}, ...properties));

export const segment = ([StartX, StartY], [EndX, EndY]) => tag('LineSegment', { StartX, StartY, EndX, EndY });
export const circle = (CenterX, CenterY, Radius) => tag('Circle', { CenterX, CenterY, Radius });
export const arc = (Radius, StartAngle, EndAngle, more = {}) =>
  tag('ArcOfCircle', { CenterX: 0, CenterY: 0, Radius, StartAngle, EndAngle, ...more });
export const defining = (data) => tag('GeoExtensions', {}, tag('GeoExtension', { Flags: 1 })) + data;

/** Each reference is an element's id, or that with one of its points. */
export function constraint(Type, references, more = {}) {
  const named = references.flatMap((reference, i) => {
    const [name, [id, position = 0]] = [['First', 'Second', 'Third'][i], [reference].flat()];
    return [
      [name, id],
      [`${name}Pos`, position],
    ];
  });
  return tag('Constrain', { Type, ...Object.fromEntries(named), ...more });
}

/** `outside` has the ids from -3 down. `formulas` are by the places of their constraints. */
export function sketch(own, constraints, { outside, formulas = {} } = {}) {
  const list = (name, all) =>
    property(name, '', tag('GeometryList', {}, ...all.map((data) => tag('Geometry', {}, data))));
  const expressions = Object.entries(formulas).map(([i, expression]) =>
    tag('Expression', { path: `Constraints[${i}]`, expression }),
  );
  return object(
    'Sketch',
    list('Geometry', own),
    outside ? list('ExternalGeo', [segment([0, 0], [1, 0]), segment([0, 0], [0, 1]), ...outside]) : '',
    property('Constraints', 'Sketcher::PropertyConstraintList', tag('ConstraintList', {}, ...constraints)),
    property('ExpressionEngine', '', tag('ExpressionEngine', {}, ...expressions)),
  );
}

export const spreadsheet = (cells) =>
  object(
    'Spreadsheet',
    property(
      'cells',
      '',
      tag(
        'Cells',
        {},
        ...Object.entries(cells).map(([alias, content], i) => tag('Cell', { address: `B${i + 1}`, alias, content })),
      ),
    ),
  );

export const documentOf = (...objects) => zipSync({ 'Document.xml': strToU8(tag('Document', {}, ...objects)) });
