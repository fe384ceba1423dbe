// Whether the solved figure still has the form of the drawn one, and if not, which constraint turns it over, and where.
import { append } from '#basics/collections';
import { advance, minus, normalised } from '#basics/vector';
import { type Arrival, trackDrawing, trackerFor } from '../solve/follow';
import {
  contactOf,
  contactsOf,
  type FlipEvent,
  flipEventsAlong,
  type FormFeature,
  featuresOf,
  marginOf,
  radiusTowards,
  sizeOfFeature,
  sweepOf,
} from '../solve/form';
import { Jacobian } from '../solve/jacobian';
import { descendTo } from '../solve/search';
import { driving, pathOf } from '../solve/steering';
import { positionAt } from '../system/coordinates';
import { type LayoutEntity, endPointsOf, ownersOf } from '../system/layout';
import type { CompiledConstraint } from '../system/constraint';
import type { System } from '../system/system';
import { CLEAR, MERGED, ON_THE_END, PROJECTING, ROUGH } from '../tolerances';
import type { Work } from '../work';
import type { MaskedSystem } from './compile';
import { culpritOf, gradientOn, pushesOn } from './influence';
import type { FeatureFlip } from './verdict';

/**
 * A contact that is drawn off its arc, but this near to the arc's circle as a share of the radius, is meant to be
 * there.
 */
const TOUCHING = 0.15;
/** The shares of its arc at which a contact is placed, to try for a solution with it on the arc. */
const LANDINGS = [0.5, 0.15, 0.85];

/** A figure, with each contact that has left its arc put back on it if it can be. `active` rows must go on holding. */
export function withContactsOnArcs(
  { system, rows: active }: MaskedSystem,
  solution: Float64Array,
  work: Work,
): Float64Array {
  const contacts = contactsOf(system);
  const offTheirArcs = (x: Float64Array): FormFeature[] =>
    contacts.filter(({ entity, other }) => marginOf(entity, other, x) < -CLEAR);
  let x = solution;
  for (const contact of offTheirArcs(x) as typeof contacts) {
    const { entity, other } = contact;
    const isMeant =
      marginOf(entity, other, system.start) < 10 * CLEAR && contactOf(entity, other, system.start).gap < TOUCHING;
    if (isMeant || !offTheirArcs(x).includes(contact)) continue;
    const others = featuresOf(system).filter(({ kind }) => kind !== 'contact');
    const accepts = (landed: Float64Array): boolean =>
      offTheirArcs(landed).every((each) => each !== contact && offTheirArcs(x).includes(each)) &&
      !flipEventsAlong(system, others, [system.start, landed]).length;
    for (const share of LANDINGS) {
      const landed = descendTo(
        system,
        system.stateAt(putDown(entity, other, share, x)),
        { rows: active, accepts },
        work,
      );
      if (!landed) continue;
      x = landed;
      break;
    }
  }
  return x;
}

/** The positions with an entity moved so that it touches an arc a share of the way along it. */
function putDown(arc: LayoutEntity, other: LayoutEntity, share: number, x: Float64Array): Float64Array {
  const [centre, start] = [arc.points[0], endPointsOf(arc)[0]].map(({ offset }) => positionAt(x, offset, 2));
  const [dx, dy] = minus(start, centre);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of(share * sweepOf(arc, x)));
  const way = normalised([cos * dx - sin * dy, sin * dx + cos * dy]);
  const shift = minus(advance(centre, way, radiusTowards(arc, way, x)), contactOf(arc, other, x).at);
  const moved = x.slice();
  for (const { offset, size } of ownersOf(other))
    if (size > 1) shift.forEach((value, i) => (moved[offset + i] += value));
  return moved;
}

/**
 * The flips between the drawing and `x`, by the constraint that causes them. `x` is the end of the path, with contacts
 * put back on their arcs.
 */
export function featureFlipsOf(part: MaskedSystem, arrival: Arrival, x: Float64Array, work: Work): FeatureFlip[] {
  const { system, rows } = part;
  const isPushedOff = ({ entity, other }: FormFeature & { kind: 'contact' }, from: Float64Array): boolean =>
    marginOf(entity, other, x) < -ON_THE_END && marginOf(entity, other, from) > -CLEAR;
  const isFlat = (contact: FormFeature & { kind: 'contact' }): boolean =>
    !flipEventsAlong(system, [contact], [system.start, x]).length;
  if (!arrival.path && contactsOf(system).every((contact) => !isPushedOff(contact, system.start) || isFlat(contact)))
    return [];
  const again = arrival.path ? arrival : trackDrawing(system, rows, work);
  const { path = [system.start, arrival.x], tidied = 0 } = again.type === 'arrived' ? again : arrival;

  const least = roughnessOf(part, work);
  const features = featuresOf(system);
  const own = features.filter(
    (each) => each.kind !== 'contact' && sizeOfFeature(each, system.layout, system.start) > least,
  );
  const contacts = features.filter((each) => each.kind === 'contact' && isPushedOff(each, path[tidied]));
  const crossings = [
    ...flipEventsAlong(system, own, path),
    ...flipEventsAlong(system, contacts, path.slice(tidied)).map((each) => ({
      ...each,
      step: each.step + tidied,
    })),
  ];
  const byCulprit = new Map<CompiledConstraint, { crossing: FlipEvent; movers: CompiledConstraint[] }[]>();
  for (const crossing of crossings) {
    const pushes = pushesAt(part, crossing, path, work);
    const culprit = culpritOf(system, pushes);
    append(byCulprit, culprit, {
      crossing,
      movers: system.constraints.filter(
        (constraint, i) => constraint === culprit || isTwin(system, constraint, culprit, pushes[i]),
      ),
    });
  }
  return [...byCulprit].map(([constraint, found]) => {
    const movers = new Set(found.flatMap((each) => each.movers));
    return {
      constraint,
      ...firstOf(
        part,
        found.map(({ crossing }) => crossing.feature),
        movers,
        arrival.x,
        work,
      ),
    };
  });
}

/**
 * The size below which a detail may be drawn the wrong way round by accident. It goes by the median residual, so that
 * one changed value does not raise it.
 */
function roughnessOf({ system, rows }: MaskedSystem, work: Work): number {
  const { residuals } = new Jacobian(system, rows, work).linearise(system.start);
  const misses = residuals
    .filter((_, row) => rows[row])
    .map(Math.abs)
    .sort();
  return Math.min(ROUGH * system.size, Math.max(CLEAR ** 2 * system.size, 6 * misses[(misses.length - 1) >> 1]));
}

function pushesAt(
  { system, rows }: MaskedSystem,
  { feature, step, gauge }: FlipEvent,
  path: readonly Float64Array[],
  work: Work,
): number[] {
  // The rows may be singular at the crossing itself.
  const x = path.findLast((state, i) => i <= step && gauge(state) > 0.05 * gauge(path[0])) ?? path[0];
  const entities = feature.kind === 'contact' ? [feature.entity, feature.other] : [feature.entity];
  return pushesOn(
    new Jacobian(system, rows, work).linearise(x).factor(PROJECTING / 10),
    gradientOn(system, entities, gauge, x),
  );
}

/** Two lines that changed from one value to another alike most likely share a parameter, and so move together. */
function isTwin(system: System, constraint: CompiledConstraint, culprit: CompiledConstraint, push: number): boolean {
  if (!(push > 0) || constraint.targets.length !== 1 || constraint.targets[0] !== culprit.targets[0]) return false;
  const [own, other] = [constraint, culprit].map((each) =>
    system.residual(system.firstRow[system.indexOf(each) + 1] - 1, system.start),
  );
  return Math.abs(own - other) < 0.2 * Math.abs(other);
}

/** Orders the flips, and finds the figure at the first, by moving the values of the `movers` back to the drawn ones. */
function firstOf(
  { system, rows }: MaskedSystem,
  features: FormFeature[],
  movers: ReadonlySet<CompiledConstraint>,
  x: Float64Array,
  work: Work,
): Omit<FeatureFlip, 'constraint'> {
  const drawn = Float64Array.from(rows, (_, row) =>
    movers.has(system.constraintAt(row)) && !system.forms[row].implied ? system.residual(row, system.start) : 0,
  );
  const schedule = {
    scale: 1,
    set: (t: number, _: Float64Array, shifts: Float64Array) => (
      drawn.forEach((each, row) => (shifts[row] = t * each)),
      true
    ),
  };
  const tracker = trackerFor(system, rows, schedule, work);
  const from = { x, t: 0 };
  const { places } = pathOf(from, tracker.follow(from, driving(schedule, 0, 1)));
  const returns = flipEventsAlong(
    system,
    features,
    places.map((place) => place.x),
  )
    .map(({ feature, step, gauge }) => ({
      feature,
      step,
      gauge,
      place: tracker.locate(places[step], places[step + 1], gauge),
    }))
    .sort((a, b) => Math.round(1e6 * (b.place.t - a.place.t)));
  const ordered = returns.map(({ feature }) => feature);
  const all = [...ordered, ...features.filter((each) => !ordered.includes(each))];
  if (!returns.length) return { features: all };
  const { step, gauge, place } = returns[0];
  const [a, b] = places.slice(step);
  const farther = [a, b].map((each) => gauge(each.x)).reduce((p, q) => (Math.abs(q) > Math.abs(p) ? q : p));
  const [near, far] = [1, 2].map((k) => tracker.locate(a, b, (state) => gauge(state) - k * MERGED * farther).x);
  return { features: all, figure: place.x, approach: [near, far] };
}
