import type { ImportedSketch } from '#interop';
import type { ImportedSketchReport } from '#report';

export function toImportedSketchReport(sketch: ImportedSketch): ImportedSketchReport {
  const { name, fileName, text, entities, constraints, pinned, omitted, approximated, mended, displaced, left } =
    sketch;
  const lists = { omitted: [...omitted], approximated: [...approximated], mended: [...mended] };
  return {
    name,
    fileName,
    text,
    entities,
    constraints,
    pinned,
    ...lists,
    ...(displaced !== undefined && { displaced }),
    ...(left !== undefined && { left }),
  };
}
