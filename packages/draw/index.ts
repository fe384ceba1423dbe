export { toCut } from './cut/document';
export type { CutFault } from './cut/faults';
export { nestedContoursOf } from './cut/nesting';
export { toDxf } from './dxf/document';
export { figureOf } from './figure/build';
export { ghostsOf } from './figure/notes';
export type * from './page/protocol';
export { toSvg } from './svg/document';
