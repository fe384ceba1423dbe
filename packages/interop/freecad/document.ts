// A FreeCAD document is a zip archive, whose Document.xml lists every object with its properties.
import { decode } from '../decode';
import { damaged, ImportError } from '../import-error';
import { checkItems } from '../size';
import { Draft } from '../model/draft';
import { unpack } from './archive';
import { addConstraints } from './constraints';
import { Geometries } from './geometry';
import { type Element, parseXml } from './xml';

const CONTENTS = 'Document.xml';

export function readFreeCad(archive: Uint8Array): Draft[] {
  const bytes = unpack(archive, CONTENTS);
  if (!bytes) throw new ImportError(`it is a zip archive, but not a FreeCAD document: it has no ${CONTENTS}.`);
  const text = decode(bytes);
  if (!text.trimEnd().endsWith('</Document>')) throw damaged(`${CONTENTS} is cut short, or holds no document`);
  const sketches = sketchesIn(text).join('\n');
  checkItems(sketches, /</g, 'tags');
  return parseXml(`<Sketches>${sketches}</Sketches>`, `a sketch in ${CONTENTS}`)
    .below('Sketches', 'Object')
    .map(readSketch);
}

/**
 * Workbenches have sketch types of their own, so a sketch is whatever has a sketcher's list of constraints. The other
 * objects are most of a large document, and are not parsed.
 */
function sketchesIn(text: string): string[] {
  return text
    .split('</Object>')
    .filter((piece) => piece.includes('type="Sketcher::PropertyConstraintList"'))
    .map((piece) => `${piece.slice(Math.max(0, piece.lastIndexOf('<Object ')))}</Object>`);
}

function readSketch(object: Element): Draft {
  const properties = new Map(object.below('Properties', 'Property').map((each) => [each.text('name'), each]));
  const listed = (property: string, ...path: string[]): Element[] => properties.get(property)?.below(...path) ?? [];

  const name = listed('Label', 'String')[0]?.text('value') || object.text('name') || 'Sketch';
  const draft = new Draft({ name, strict: true });
  const geometries = new Geometries(
    draft,
    listed('Geometry', 'GeometryList', 'Geometry'),
    listed('ExternalGeo', 'GeometryList', 'Geometry'),
  );
  const expressions = listed('ExpressionEngine', 'ExpressionEngine', 'Expression').map(
    (each) => [each.text('path')?.replace(/^\./, '') ?? '', each.text('expression') ?? ''] as const,
  );
  addConstraints(draft, listed('Constraints', 'ConstraintList', 'Constrain'), geometries, new Map(expressions));
  return draft;
}
