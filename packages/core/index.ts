export type * from './sketch/sketch';
export type * from './analysis/analysis';
export type * from './completion/suggestion';
export * from './catalog/signature';
export { declarations, findSignature, signatures } from './catalog/catalog';
export { equationCount } from './system/equation-count';
export { Engine, type StudyOptions } from './engine';
export type { Study } from './study';
