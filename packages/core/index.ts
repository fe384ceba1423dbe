export type * from './sketch/sketch';
export { cutEdgesOf, lengthsOf } from './sketch/cuts';
export { measuresOf } from './sketch/terms';
export type * from './analysis/analysis';
export type * from './completion/suggestion';
export type * from './catalog/signature';
export { endsOf, entityTypeOf as declarationOf, fitsRole, isArc, placesApart } from './catalog/entities';
export { degreeOf, knotCountOf } from './catalog/spline';
export { type MidCurveTangency, midCurveTangencies } from './analysis/mid-curve';
export { declarations, findSignature, signatures } from './catalog/catalog';
export { firstOrderOf } from './analysis/first-order';
export { type Tangency, tangenciesOf } from './analysis/tangencies';
export { keyOf, type LinearForm, linearFormOf } from './system/linear-form';
export { nurbsThrough } from './system/curves';
export { equationCount } from './system/equation-count';
export { Engine, type StudyOptions } from './engine';
export type { Study } from './study';
export {
  type Amount,
  type Evidence,
  explain,
  type ExplainedRow,
  type Explanation,
  type Unknown,
} from './explain/explain';
export { describeParts, type PartDescription, type PartsDescription } from './explain/parts';
export { Drag, type Target } from './motion/drag';
export type { Sweep } from './assembly/sweep';
export { type Motion, motions } from './motion/motions';
export { type Cause, type RangeEnd, type Range as ValueRange, Ranges } from './motion/ranges';
export type { Variation } from './motion/variation';
export { type RelativeFreedom, relativeFreedom } from './motion/relative';
export { complete } from './completion/complete';
export { suggest } from './completion/suggest';
export { suggestGroups } from './completion/groups';
export { isLinkage } from './completion/linkage';
export type * from './assembly/joint';
export { assembly } from './assembly/assembly';
export { drive, drivers } from './assembly/drive';
export type * from './plan/steps';
export { plan } from './plan/plan';
export type * from './enumerate/result';
export { allSolutions } from './enumerate/solutions';
