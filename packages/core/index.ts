export type * from './sketch/sketch';
export type * from './analysis/analysis';
export type * from './completion/suggestion';
export * from './catalog/signature';
