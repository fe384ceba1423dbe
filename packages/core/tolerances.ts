// The tolerances on which verdicts and figures rest. All are shares of a size nearby, or radians, so that no unit or scale
// is special. The numbers that only pace an iteration stand with it.

/**
 * What rounding leaves in a residual, as a share of the largest coordinate. Newton's method stops here.
 * Larger: dead points are found less sharply. Smaller: it takes steps that gain nothing.
 */
export const ROUNDING = 4e-15;

/**
 * A row that was solved for is met.
 * Larger: values just past a dead point pass as solved. Smaller: a dead point with rounded values has no solution.
 */
export const SOLVED = 1e-7;

/**
 * A dependent row holds, as a share of the whole sketch.
 * Larger: a mistyped digit passes as redundant. Smaller: a value that is given to seven digits is a conflict.
 */
export const HOLDS = 1e-6;

/**
 * The points of a followed path are on it.
 * Larger: the ends of ranges lose digits. Smaller: a path cannot be followed while the sketch has a dead point.
 */
export const ON_PATH = 1e-10;

/**
 * An entity that has shrunk to this share of its drawn size has vanished.
 * Larger: a thin sliver that is meant is refused. Smaller: rounding hides that an edge is used up.
 */
export const COLLAPSED = 1e-6;

/**
 * Two points that are this near, as a share of the sketch, lie on each other.
 * Larger: a small detail looks like a folded figure. Smaller: a fold, which is found to few digits, is missed.
 */
export const MERGED = 1e-3;

/**
 * A figure that has grown so many times beyond its drawing and its values is running off to infinity.
 * Larger: rounding meets rows that have no solution. Smaller: lines that cross far away are said never to.
 */
export const ESCAPED = 1e5;

/**
 * At a regular solution, a row that is this near to a combination of others depends on them.
 * Larger: an ill-conditioned row is called redundant. Smaller: rounding makes a redundant row independent.
 */
export const SHARP = 1e-8;

/**
 * The same near a dead point, which is found to only half the digits. A row that is this near is then tested by
 * deflation.
 */
export const BLURRED = 3e-5;

/**
 * A row that is this far from the others is independent, however blurred the solution.
 * Larger: ordinary rows are tested for dead points. Smaller: a dead point that rests on another is missed.
 */
export const CLEAR = 1e-3;

/** A second derivative below this, relative to the size of its constraints, counts as zero. */
export const FLAT = 2e-6;

/**
 * How far a row may stray from its tangent in one step.
 * Larger: a step can jump to another branch. Smaller: a large change of a value takes many steps.
 */
export const BEND = 0.06;

/**
 * An edge has turned back, and not swung round, if on the way it fell below this share of its length at both ends.
 * Larger: a link that swings while it shortens is said to flip. Smaller: a slightly slanted edge flips unreported.
 */
export const PINCHED = 0.6;

/** How rough a drawing may be, as a share of its size. A larger detail is taken to be drawn as it is meant. */
export const ROUGH = 0.05;

/**
 * A contact that is drawn at the end of an arc may go this far past it.
 * Larger: a contact leaves its arc unreported. Smaller: a slight change of a value is reported as a flip.
 */
export const PAST_THE_END = 0.05;

/**
 * A curve that passes an edge within this share of its own size, and parallel to it, is drawn touching it.
 * Larger: a rough tangency at an end is doubted. Smaller: a rough one in the middle is taken for one at an end.
 */
export const GRAZING = 0.2;

/**
 * Two lines in space are parallel, by the sine of their angle.
 * Larger: nearly parallel skew lines get the distance of parallel ones. Smaller: parallel ones get that of skew lines.
 */
export const PARALLEL = 1e-7;

/**
 * A step of an exact construction is regular at the drawing.
 * Larger: more witnesses are numeric. Smaller: a construction may cover another branch than the drawn one.
 */
export const REGULAR = 1e-5;

/**
 * A measure that changes by less than this between two regular solutions is determined.
 * Larger: one that varies slowly gets a fixed value. Smaller: rounding makes a theorem's value free.
 */
export const DETERMINED = 1e-10;

/**
 * A value that a conflict forces is the written one, so the conflict lies in what else the line says.
 * Larger: a slightly wrong value is not named. Smaller: a message says "70, not 70".
 */
export const SAME_VALUE = 1e-9;

/**
 * An angle that a formula gives is 90 or 180, and so an incidence.
 * Larger: a slight slant that is meant is lost. Smaller: rounding makes a right angle a dimension at a dead point.
 */
export const SPECIAL_VALUE = 1e-12;

/**
 * Two points are in one place, so their distance is no size to go by.
 * Larger: a tiny detail is moved in steps too long for it. Smaller: rounding passes for a detail.
 */
export const COINCIDENT = 1e-7;

/**
 * A row's gradient counts as at least this long, against its size.
 * Larger: a row that is only shallow is solved slowly. Smaller: one whose slope vanishes has its rounding blown up.
 */
export const LEAST_SLOPE = 1e-3;

/**
 * The damping with which a move is projected onto the rows, or their strain is found.
 * Larger: a soft structure seems to have a freedom. Smaller: rounding along real freedoms swamps the result.
 */
export const PROJECTING = 1e-9;

/**
 * The damping with which a solution is tested for a drop in rank. Its root is the least singular value that can be told.
 * Larger: every large truss is tested for dead points. Smaller: rounding decides.
 */
export const FAINT_DAMPING = 1e-13;

/**
 * A speed in floats is zero, at a regular solution and at a dead point.
 * Larger: the slow end of a lever counts as fixed. Smaller: rounding splits a rigid part.
 */
export const STILL = { sharp: 1e-7, blurred: 1e-5 };

/**
 * An equation still holds after a trial step. The deepest of deflation are differences of differences, and so coarser.
 * Larger: a dead point of high order passes as redundant. Smaller: rounding makes a redundant row a dead point.
 */
export const UNBROKEN = { usual: 1e-11, deepest: 1e-7 };

/**
 * The share of a change of values that no move can meet, at which a path has no way on.
 * Larger: it sets out where the rows forbid it. Smaller: rounding stops it in an ill-conditioned figure.
 */
export const RESISTED = 1e-4;

/**
 * A row has a part in stopping a path, by its share of the largest strain. A group is sought among the heavily strained first.
 * Larger: the group lacks a line. Smaller: it has lines to spare.
 */
export const STRAINED = { heavily: 1e-2, plainly: 1e-4, faintly: 1e-6, atAll: 1e-9 };

/**
 * A figure touches an inequality.
 * Larger: it stops short. Smaller: it stalls just before, and does not slide along.
 */
export const AT_THE_WALL = 1e-6;

/**
 * A contact that is drawn well on its arc has left it, once it is this far past the end.
 * Larger: it leaves unreported. Smaller: one that lands on the very end is reported.
 */
export const ON_THE_END = 1e-6;
