export type * from './document';
export * from './range';
