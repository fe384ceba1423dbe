// A constraint as a designer would say it.
import type { Call, Claim, Term } from '#core';
import { listed, quoted, type SketchDocument } from '#language';
import { formatValue } from '../numbers';
import { termText } from '../source';

type Phrase = (names: readonly string[], value: string) => string;

const are =
  (state: string): Phrase =>
  (names) =>
    `${listed(names)} ${names.length === 1 ? 'is' : 'are'} ${state}`;

const RELATIONS: Readonly<Record<string, Phrase>> = {
  fix: are('held in place'),
  coincident: are('in one place'),
  on: ([first, second]) => `${first} lies on ${second}`,
  collinear: are('in line'),
  coplanar: are('in one plane'),
  midpoint: ([middle, ...ends]) =>
    `${middle} is ${ends.length === 1 ? 'the middle of' : 'halfway between'} ${listed(ends)}`,
  symmetric: ([first, second, about]) => `${first} and ${second} mirror each other in ${about}`,
  equal: are('the same size'),
  concentric: (names) => `${listed(names)} share a centre`,
  parallel: are('parallel'),
  perpendicular: are('square to each other'),
  horizontal: are('level'),
  vertical: (names) => (names.length === 1 ? `${names[0]} is upright` : `${listed(names)} are one above the other`),
  tangent: ([first, second]) => `${first} is tangent to ${second}`,
};

const DIMENSIONS: Readonly<Record<string, Phrase>> = {
  distance: (names, value) => `${listed(names)} are ${value} apart`,
  dx: ([from, to], value) => `${to} is ${value} to the right of ${from}`,
  dy: ([from, to], value) => `${to} is ${value} above ${from}`,
  length: ([name], value) => `${name} is ${value} long`,
  radius: ([name], value) => `${name} has a radius of ${value}`,
  diameter: ([name], value) => `${name} is ${value} across`,
  angle: (names, value) =>
    `the angle ${names.length === 3 ? `at ${names[1]}` : `${names.length === 2 ? 'between' : 'of'} ${listed(names)}`} is ${value}`,
};

/** "`A` and `B` are 4 mm apart". What has no such words is quoted as it is written. */
export function claimInWords(document: SketchDocument, claim: Claim): string {
  const namesOf = ({ args }: Call): string[] => args.map(quoted);
  if (claim.type === 'relation') {
    const isPoint = (name: string): number => Number(document.symbol(name)?.kind === 'point');
    const args = claim.args.toSorted((a, b) => isPoint(b) - isPoint(a));
    return (
      RELATIONS[claim.word]?.(args.map(quoted), '') ?? `${quoted(`${claim.word}(${claim.args.join(', ')})`)} holds`
    );
  }
  const [measured, given]: Term[] =
    claim.left.type === 'constant' ? [claim.right, claim.left] : [claim.left, claim.right];
  if (measured.type !== 'measure' || given.type !== 'constant')
    return `${quoted(termText(measured))} equals ${quoted(termText(given))}`;
  const kind = measured.word === 'angle' || measured.word === 'turn' ? 'angle' : 'length';
  const value = formatValue({ value: given.value, kind }, document.unit);
  return DIMENSIONS[measured.word]?.(namesOf(measured), value) ?? `${quoted(termText(measured))} is ${value}`;
}
