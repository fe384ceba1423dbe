export { type Imported, type ImportedSketch, importSketches } from './import';
export { ImportError } from './import-error';
export { checkSize, limits } from './size';
export { describeOmitted } from './write/write';
