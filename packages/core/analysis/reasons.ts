import { rulesGivingForm } from '../system/contacts';
import { ownersOf } from '../system/layout';
import { inOrder, isDirection, namesOf, type Rule } from '../system/rule';
import type { Finding } from './blame';
import type { Inquiry } from './inquiry';
import { minimalSubset, withoutSpare } from './minimise';
import { neighbourhoodsOf, rulesAt } from './neighbourhoods';
import { equationsOf, impliedOf, type Oracle } from './oracles';
import type { Reason, Verdict } from './verdict';

/** A reason of up to so many constraints is pared down directly. A longer one is first narrowed by the oracle's guesses. */
const FEW = 8;

const isArc = ({ calls: [{ entry }] }: Rule): boolean => entry.word === 'arc';

/** A finding with its minimal reason, and without implied equations. Nothing if it is not to be reported. */
export function verdictOf(
  finding: Finding,
  oracle: Oracle,
  inForce: (rule: Rule) => boolean,
  inquiry: Inquiry,
): Verdict | undefined {
  const { system } = oracle;
  const { rule, lost, implied, suspects } = finding;
  const of = equationsOf(system, rule) - implied;
  const equations = Math.min(of, lost - implied);
  if (equations <= 0) return undefined;
  // A distance between two lines implies that they are parallel, but is never a reason to call `parallel` or the like
  // redundant.
  const counts = (each: Rule): boolean => inForce(each) && !(isDirection(rule) && impliedOf(system, each));
  const stands = suspects.every(counts);
  if (finding.proof === 'minimal' && stands) return { rule, equations, of, because: suspects, minimal: true };

  let enough = finding.proof && stands ? suspects : undefined;
  const result = inquiry.attempt('reason', rule, () => {
    const decides = (others: readonly Rule[]): boolean => oracle.decided(others, rule) >= equations;
    const above = (): Rule[] => system.rules.filter((each) => each.order < rule.order && counts(each));
    if (!enough || enough.length > FEW)
      enough =
        [guessedAmong(enough ?? above(), suspects, oracle, rule, equations)].find(
          (likely) => likely && decides(likely),
        ) ?? enough;
    for (const others of enough ? [] : neighbourhoodsOf(oracle)(rule, suspects.filter(counts), counts))
      if (decides((enough = others))) break;
      else enough = undefined;
    enough ??= [above()].find(decides);
    return enough && leastOf(oracle, rule, equations, enough);
  });
  if (result.type === 'none' && isDirection(rule)) return undefined;
  const reason: Reason =
    result.type === 'found'
      ? { because: result.value, minimal: true }
      : { because: inOrder(enough ?? suspects), minimal: false };
  return { rule, equations, of, ...reason };
}

/** The reason that the oracle's guesses lead to, with as many of the suspects as may be. */
function guessedAmong(
  rules: readonly Rule[],
  suspects: readonly Rule[],
  { guess }: Oracle,
  rule: Rule,
  equations: number,
): Rule[] | undefined {
  const first = new Set(suspects);
  const ordered = [...rules.filter((each) => first.has(each)), ...rules.filter((each) => !first.has(each))];
  return guess && guess(rules, rule) >= equations
    ? minimalSubset(ordered, (some) => guess(some, rule) >= equations)
    : undefined;
}

/**
 * Pares a reason down. The user cannot remove an arc's own equation, so the written constraints go first, with the arcs
 * nearby in force, and then the arcs.
 */
function leastOf(oracle: Oracle, rule: Rule, equations: number, enough: readonly Rule[]): Rule[] {
  const { system } = oracle;
  const decides = (others: readonly Rule[]): boolean => oracle.decided(others, rule) >= equations;
  const points = new Set([rule, ...enough].flatMap(namesOf).flatMap((name) => ownersOf(system.layout.body(name))));
  const nearby = [...points].flatMap(({ index }) => rulesAt(system, index)).map((index) => system.rules[index]);
  const withNearby = inOrder(new Set([...enough, ...nearby].filter((each) => isArc(each) && each.order < rule.order)));
  const written = enough.filter((each) => !isArc(each));
  const arcs = decides([...withNearby, ...written]) ? withNearby : enough.filter(isArc);

  const pared = (candidates: Rule[], fixed: readonly Rule[]): Rule[] => {
    const count = oracle.count([...fixed, ...candidates, rule]);
    const circuit = new Set(count?.circuitOf(rule));
    const [inside, outside] = [
      candidates.filter((each) => circuit.has(each)),
      candidates.filter((each) => !circuit.has(each)),
    ];
    // If this constraint's rows are the only dependent ones, every constraint in their circuit is needed.
    const isSure = count?.flagged?.size === 1 && count.flagged.get(rule)?.length === equations && !oracle.withValues;
    const withInside = (some: Rule[]): boolean => decides([...fixed, ...inside, ...some]);
    const fewer = outside.length ? [...inside, ...minimalSubset(outside, withInside)] : inside;
    if (fewer.length < candidates.length && !(isSure && fewer.length === inside.length)) return pared(fewer, fixed);
    // The exception is one that decides the equations of others: without it they have other rows, which may be dependent
    // too.
    const givingForm = new Set(rulesGivingForm([...fixed, ...fewer, rule]));
    const sure = isSure ? inside.filter((each) => !givingForm.has(each)) : [];
    const doubtful = fewer.filter((each) => !sure.includes(each));
    const kept = withoutSpare(doubtful, (some) => decides([...fixed, ...sure, ...some]));
    return sure.length && kept.length < doubtful.length ? pared([...sure, ...kept], fixed) : [...sure, ...kept];
  };
  const lines = pared(written, arcs);
  return inOrder([...pared(arcs, lines), ...lines]);
}
