export { toCut } from './cut/document';
export { toDxf } from './dxf/document';
export { figureOf } from './figure/build';
export { ghostsOf } from './figure/notes';
export type * from './page/protocol';
export { toSvg } from './svg/document';
export type { ThemeName } from './svg/theme';
