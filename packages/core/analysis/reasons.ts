import { rulesGivingForm } from '../system/contacts';
import { ownersOf } from '../system/layout';
import { inOrder, isDirection, namesOf, type Rule } from '../system/rule';
import type { Finding } from './blame';
import type { Inquiry } from './inquiry';
import { minimalSubset, withoutSpare } from './minimise';
import { neighbourhoodsOf, rulesAt } from './neighbourhoods';
import { equationsOf, impliedOf, type Oracle } from './oracles';
import type { Reason, Verdict } from './verdict';

/** So few rules are pared down without guessing first. */
const FEW = 8;

const isArc = ({ calls: [{ entry }] }: Rule): boolean => entry.word === 'arc';

/** A finding as the user counts it, with its reason. Nothing if it is not to be reported. */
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
  // The parallelism that a gap brings along never makes a direction redundant.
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

/** An arc's own equation is there whatever lines are written, so the lines are pared down with the arcs nearby in force. */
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
    // If the rule's rows are the only dependent ones, too few stresses are left without any part of their circuit.
    const isSure = count?.flagged?.size === 1 && count.flagged.get(rule)?.length === equations && !oracle.withValues;
    const withInside = (some: Rule[]): boolean => decides([...fixed, ...inside, ...some]);
    const fewer = outside.length ? [...inside, ...minimalSubset(outside, withInside)] : inside;
    if (fewer.length < candidates.length && !(isSure && fewer.length === inside.length)) return pared(fewer, fixed);
    // Without a rule that gives others their form, those are other rows, which may still be dependent.
    const givingForm = new Set(rulesGivingForm([...fixed, ...fewer, rule]));
    const sure = isSure ? inside.filter((each) => !givingForm.has(each)) : [];
    const doubtful = fewer.filter((each) => !sure.includes(each));
    const kept = withoutSpare(doubtful, (some) => decides([...fixed, ...sure, ...some]));
    return sure.length && kept.length < doubtful.length ? pared([...sure, ...kept], fixed) : [...sure, ...kept];
  };
  const lines = pared(written, arcs);
  return inOrder([...pared(arcs, lines), ...lines]);
}
