export { ImportError, limits } from './import-error';
export { checkSize, type Imported, type ImportedSketch, importSketches, type Program } from './import';
export { describeOmitted, type Omitted } from './write/write';
