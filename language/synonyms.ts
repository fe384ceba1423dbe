import { closest } from './spelling';

/** What other programs, and people, call the language's words. */
const SYNONYMS: Readonly<Record<string, string>> = {
  param: 'let var const def define set parameter variable',
  point: 'vertex node joint',
  segment: 'edge bar link',
  spline: 'bspline nurbs',
  elliptical_arc: 'ellipticarc ellipsearc arcofellipse',
  shape: 'module function macro component',
  for: 'repeat loop foreach',
  rectangle: 'box square',
  outline: 'triangle quad quadrilateral contour profile',
  path: 'polyline chain',
  ring: 'circularpattern polarpattern',
  row: 'array pattern linearpattern',
  fillet: 'round',
  fix: 'fixed lock locked anchor pin ground block',
  on: 'incident lieson pointon pointonobject pointonline pointoncircle',
  coincident: 'coincide merge join',
  collinear: 'aligned inline',
  perpendicular: 'orthogonal normal square rightangle',
  horizontal: 'level',
  midpoint: 'middle center centre',
  symmetric: 'symmetry mirror mirrored',
  equal: 'same equallength equalradius congruent',
  tangent: 'tangential',
  touch: 'touches contact',
  smooth: 'curvature g2',
  dx: 'distancex horizontaldistance',
  dy: 'distancey verticaldistance',
  asin: 'arcsin',
  acos: 'arccos',
  atan: 'arctan',
};

const MEANINGS = new Map(
  Object.entries(SYNONYMS).flatMap(([word, others]) => others.split(' ').map((other) => [other, word])),
);

const SHORTEST_ABBREVIATION = 3;

/** The one of the words that was probably meant: under another name, with a slip, or cut short. */
export function wordMeantBy(written: string, words: readonly string[]): string | undefined {
  const folded = written.toLowerCase().replaceAll('_', '');
  const meant = MEANINGS.get(folded);
  const abbreviates = (word: string): boolean => folded.length >= SHORTEST_ABBREVIATION && word.startsWith(folded);
  return words.find((word) => word === meant) ?? closest(folded, words) ?? words.find(abbreviates);
}
