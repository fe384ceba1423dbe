import { relation } from '../system/claims';
import type { Body } from '../system/layout';
import { DEGREE, isAbsolute, type Rule, ruleOf } from '../system/rule';
import type { Work } from '../work';
import type { Choice, Style } from './choice';
import type { Figure } from './figure';
import { type Hint, Hints } from './hints';
import { probe, type Probe } from './probe';
import type { Demand, Sequence } from './sequence';
import { Twists } from './twists';

/** A relation that is met to this share of its extent moves nothing. */
const HOLDS = 1e-6;

export const FIRMLY: Demand = { noise: 1e-5, grip: 0.01, reach: 60 };
/** In a rough drawing, what would follow from the other relations if it were exact misses that by a few degrees. */
const ROUGHLY: Demand = { noise: 0.12, grip: 0.12, reach: 60 };

/** Adds to the sequence the relations that the drawing shows among some entities, and that are not yet implied. */
export function addRelations(
  figure: Figure,
  sequence: Sequence,
  bodies: readonly Body[],
  style: Style,
  work: Work,
): { kept: Choice[]; dropped: boolean } {
  const hints = new Hints(figure, bodies);
  const levels = hints.levels();
  const stages = [hints.contacts(), levels, hints.tangencies(), hints.directions(), hints.equalities()];
  const chosen: Choice[] = [];
  const inForce = [...figure.system.rules];
  const taken = new Set<Hint>();
  for (const rough of style.relations === 'rough' ? [false, true] : [false]) {
    for (const stage of stages) {
      const open = stage.filter((hint) => !taken.has(hint) && (stage === levels || !figure.inOnePart(hint.bodies)));
      const claims = open.map(({ word, bodies: args }) => relation(word, args));
      const rules = claims.map((claim): Rule => ruleOf(claim, inForce.length, figure.layout));
      probe(figure, rules, work, open[0]?.word === 'tangent' ? inForce : []).forEach((found, i) => {
        const hint = open[i];
        const error = errorOf(hint, found);
        if (!(rough ? error > HOLDS && error <= hint.slack : error <= HOLDS) || !found.asDrawn) return;
        if (!sequence.add(found.rows, rough ? ROUGHLY : FIRMLY)) return;
        taken.add(hint);
        inForce.push(rules[i]);
        const { subject, motion } = hint;
        const now = rough ? nowOf(hint, error) : undefined;
        chosen.push({ claim: claims[i], rows: found.rows, subject, motion, absolute: isAbsolute(rules[i]), now });
      });
    }
  }
  const kept = style.aim === 'rigid' ? withoutLoneLevel(figure, chosen) : chosen;
  return { kept, dropped: kept.length < chosen.length };
}

function errorOf({ extent }: Hint, { residuals, units }: Probe): number {
  return Math.hypot(...residuals.map((residual, i) => (units[i] === 'angle' ? residual : residual / extent)));
}

function nowOf({ word, motion, extent }: Hint, error: number): Choice['now'] {
  if (motion !== 'turning') return { from: error * extent, yields: 'length' };
  const off = Math.asin(error) / DEGREE;
  return { from: word === 'perpendicular' ? 90 - off : off, yields: 'angle' };
}

/** One level line only keeps a sketch from turning as a whole. It takes a second to make it any more rigid. */
function withoutLoneLevel(figure: Figure, chosen: Choice[]): Choice[] {
  const levels = chosen.filter(({ absolute }) => absolute);
  if (levels.length !== 1 || !new Twists(figure).wouldStop(levels[0].rows[0])) return chosen;
  return chosen.filter(({ absolute }) => !absolute);
}
