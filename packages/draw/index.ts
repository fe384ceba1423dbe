export { toDxf } from './dxf/document';
export { figureOf } from './figure/build';
export type { Figure, Note, Pose } from './figure/figure';
export { ghostsOf } from './figure/notes';
export type { Viewpoint } from './scene/camera';
export { toSvg } from './svg/document';
export type { ThemeName } from './svg/theme';
