// A FreeCAD document is a zip archive, whose Document.xml lists every object with its properties.
import { decode } from '../decode';
import { damaged, ImportError } from '../import-error';
import { Draft } from '../model/draft';
import { unpack } from './archive';
import { addConstraints } from './constraints';
import { Formulas } from './formulas';
import { Geometries } from './geometry';
import { Objects, type DocumentObject } from './objects';
import { Helpers } from './helpers';

const CONTENTS = 'Document.xml';

export function readFreeCad(archive: Uint8Array): Draft[] {
  const bytes = unpack(archive, CONTENTS);
  if (!bytes) throw new ImportError(`it is a zip archive, but not a FreeCAD document: it has no ${CONTENTS}.`);
  const text = decode(bytes);
  if (!text.trimEnd().endsWith('</Document>')) throw damaged(`${CONTENTS} is cut short, or holds no document`);
  const objects = new Objects(text, CONTENTS);
  const formulas = new Formulas(objects);
  return objects.sketches.map((sketch) => readSketch(sketch, formulas));
}

function readSketch(sketch: DocumentObject, formulas: Formulas): Draft {
  const draft = new Draft({ name: sketch.label || 'Sketch', strict: true });
  const [own, outside] = ['Geometry', 'ExternalGeo'].map((list) => sketch.listed(list, 'GeometryList', 'Geometry'));
  const geometries = new Geometries(draft, own, outside, new Helpers(sketch.constraints));
  addConstraints(draft, sketch, geometries, formulas.ofDimensions(sketch));
  return draft;
}
