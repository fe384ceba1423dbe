export { type Imported, type ImportedSketch, importSketches } from './import';
export { ImportError } from './import-error';
export { checkSize, limits } from './size';
export { describeDisplacement } from './write/displacement';
export { describeOmitted } from './write/write';
export { describeExport, type ExportedSketch, toFreeCad } from './export/export';
