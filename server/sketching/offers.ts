// What can be added to a selection, and what would come of it.
import { byName } from '#basics/collections';
import { distanceBetween, dot, minus, norm, plus, times } from '#basics/vector';
import { type Entity, findSignature, fitsRole, type Position, type Signature, signatures } from '#core';
import type { Forecast, Offer } from '#draw';
import { count, type EntityStatement, LIST_WORDS, type SketchDocument } from '#language';
import { lastWrittenLine, sourceNumber } from '#report';
import { defineQuestion } from '../preview/question';
import { type Current, oncePerVersion } from '../worker/current';
import { type NewLines, Names } from './addition';
import { changeTo, findingOn, freshFinding, refusalOf, type Tried, tryAddition, tryText } from './trial';

interface Candidate extends Offer {
  /** With the value that was typed, or else with the one that it has now. */
  readonly addition: (value?: string) => NewLines;
}

/** No line that a person would write names more. */
const MOST_SELECTED = 100;

const known = oncePerVersion(() => new Map<string, Candidate[]>());

function candidatesFor(current: Current, names: readonly string[]): Candidate[] {
  const key = names.join();
  if (!known(current).has(key)) {
    const entities = byName(current.document.sketch.entities);
    const selected = names.flatMap((name) => entities.get(name) ?? []);
    known(current).set(
      key,
      selected.length > 0 && selected.length <= MOST_SELECTED
        ? [...fromCatalog(current, selected), ...copies(current.document, selected)]
        : [],
    );
  }
  return known(current).get(key)!;
}

/** A list word, such as `equal`, also fits if it suits each entity alone, or the first with each other one. */
function signatureFor(
  word: string,
  selected: readonly Entity[],
  { sketch: { space } }: SketchDocument,
): Signature | undefined {
  const kinds = selected.map(({ kind }) => kind);
  const whole = findSignature(word, kinds, space);
  if (whole || !LIST_WORDS.includes(word) || kinds.length < 2) return whole;
  const ways = [kinds.map((kind) => [kind]), kinds.slice(1).map((kind) => [kinds[0], kind])];
  return ways
    .map((calls) => calls.map((call) => findSignature(word, call, space)))
    .find((found) => found.every((each) => each && each === found[0]))?.[0];
}

/** Lines that are further from parallel than this cosine have no gap that anybody means. */
const NEARLY_PARALLEL = 0.97;

function fromCatalog(current: Current, selected: readonly Entity[]): Candidate[] {
  const { document } = current;
  const states = byName(current.analysis.entities);
  const pointsOf = ({ name }: Entity): readonly Position[] => states.get(name)!.shape.points;
  const isAskew = (): boolean => {
    const [a, b] = selected.map((each) => minus(pointsOf(each)[1], pointsOf(each)[0]));
    return Math.abs(dot(a, b)) < NEARLY_PARALLEL * norm(a) * norm(b);
  };
  const calls = [...new Set(signatures.map(({ word }) => word))].flatMap((word) => {
    const signature = signatureFor(word, selected, document);
    const isGap =
      word === 'distance' && document.sketch.space === 2 && signature?.takes.every(({ role }) => role === 'line');
    if (!signature || (isGap && isAskew())) return [];
    const args = inOrder(signature, selected, (entity) => pointsOf(entity)[0]);
    return { word, isMeasure: Boolean(signature.yields), text: `${word}(${args.map(({ name }) => name).join(', ')})` };
  });

  const relations = calls
    .filter(({ isMeasure }) => !isMeasure)
    .map(({ word, text }): Candidate => {
      // A bare `fix` would take a point back to where it is drawn, and along with a `near` that is computed.
      const isDrawnThere = (point: Entity): boolean =>
        point.near !== undefined &&
        !(document.statement(point.id) as EntityStatement).isDerived &&
        distanceBetween(point.near.points[0], pointsOf(point)[0]) < 1e-9;
      const pinned = (point: Entity): string =>
        `fix(${point.name}) = (${pointsOf(point)[0].map(sourceNumber).join(', ')})`;
      const constraints = word === 'fix' && !selected.every(isDrawnThere) ? selected.map(pinned) : [text];
      return { word, kind: 'relation', text, addition: () => ({ declared: [], constraints }) };
    });

  const measures = calls.filter(({ isMeasure }) => isMeasure);
  const asked =
    measures.length > 0
      ? tryAtEnd(
          current,
          measures.map(({ text }) => `${text} = ?`),
        )
      : undefined;
  const dimensions = measures.flatMap(({ word, text }): Candidate[] => {
    const [id] = asked!.document.idsOn(asked!.document.lines.lastIndexOf(`${text} = ?`));
    const reading = asked!.analysis.measurements.find((each) => each.id === id);
    if (!reading || !Number.isFinite(reading.value)) return [];
    const now = sourceNumber(reading.value);
    const addition = (value = now): NewLines => ({ declared: [], constraints: [`${text} = ${value}`] });
    return [
      {
        word,
        kind: 'dimension',
        text,
        value: reading.determined ? '?' : String(Number(Number(now).toPrecision(4))),
        addition,
      },
    ];
  });
  return [...relations, ...dimensions];
}

/**
 * Puts the selection in the order of the signature. `dx` and the like come out positive, and of three points the middle
 * one is taken as the centre.
 */
function inOrder({ word, takes }: Signature, selected: readonly Entity[], at: (entity: Entity) => Position): Entity[] {
  if (/^d[xyz]$/.test(word)) {
    const axis = 'xyz'.indexOf(word[1]);
    return selected.toSorted((a, b) => at(a)[axis] - at(b)[axis]);
  }
  if ((word === 'midpoint' || word === 'symmetric') && selected.every(({ kind }) => kind === 'point')) {
    const centre = times(selected.map(at).reduce(plus), 1 / selected.length);
    const [middle, ...ends] = selected.toSorted(
      (a, b) => distanceBetween(at(a), centre) - distanceBetween(at(b), centre),
    );
    return word === 'midpoint' ? [middle, ...ends] : [...ends, middle];
  }
  const rank = ({ kind }: Entity): number => takes.findIndex(({ role }) => fitsRole(kind, role));
  return selected.toSorted((a, b) => rank(a) - rank(b));
}

/** The instance that an entity is a member of, or else the entity. */
const ownerOf = (document: SketchDocument, { id, name }: Entity): string =>
  document.statement(id).origin?.instance ?? name;

/** Offers a `ring` of the selected curves round the one selected point, and a `mirror` in the line selected last. */
function copies(document: SketchDocument, selected: readonly Entity[]): Candidate[] {
  if (document.sketch.space !== 2) return [];
  const copy = (word: string, originals: readonly Entity[], about: string, start?: string): Candidate => {
    const owners = [...new Set(originals.map((each) => ownerOf(document, each)))];
    const addition = (value = start): NewLines => {
      const names = new Names(document);
      const args = (owner: string): string => [owner, about, ...(value ? [value] : [])].join(', ');
      return {
        declared: owners.map((owner) => ({ kind: word, text: `${names.numbered(word)}(${args(owner)})` })),
        constraints: [],
      };
    };
    return { word, kind: 'copy', text: `${word}(${owners.join(', ')}, ${about})`, value: start, addition };
  };
  const [points, curves] = [true, false].map((isPoint) =>
    selected.filter(({ kind }) => (kind === 'point') === isPoint),
  );
  const hub = points.length === 1 ? points[0].name : undefined;
  const last = selected.at(-1)!;
  const isRing =
    hub &&
    curves.length > 0 &&
    curves.every(({ kind, through }) => kind !== 'line' && (kind !== 'circle' || through[0] !== hub));
  const isMirror = selected.length > 1 && fitsRole(last.kind, 'line');
  return [
    ...(isRing ? [copy('ring', curves, hub, '4')] : []),
    ...(isMirror ? [copy('mirror', selected.slice(0, -1), last.name)] : []),
  ];
}

/** Below all other lines, so that those keep their numbers. */
function tryAtEnd(current: Current, lines: readonly string[]): Tried {
  const { document } = current;
  return tryText(current, [...document.lines.slice(0, lastWrittenLine(document) + 1), ...lines].join(document.eol));
}

const oneLine = (value?: string): string | undefined => value?.replace(/\s+/g, ' ').trim();

export const offers = defineQuestion('offers', (current, { names }) =>
  candidatesFor(current, names).map(({ addition: _, ...offer }) => offer),
);

export const forecast = defineQuestion(
  'forecast',
  (current, { names, word, value }): Forecast | null => {
    const candidate = candidatesFor(current, names).find((each) => each.word === word);
    if (!candidate) return null;
    const { declared, constraints } = candidate.addition(oneLine(value));
    const lines = [...declared.map(({ kind, text }) => `${kind} ${text}`), ...constraints];
    const tried = tryAtEnd(current, lines);
    const finding =
      lines.map((line) => findingOn(tried, line)).find((each) => each !== undefined) ?? freshFinding(current, tried);
    if (!finding) {
      const { total } = tried.analysis.dof;
      const removes = current.analysis.dof.total - total;
      const message =
        removes > 0 ? `Removes ${count(removes, 'freedom')}, and leaves ${total || 'none'}.` : 'Takes no freedom.';
      const isSure = tried.analysis.unchecked.length <= current.analysis.unchecked.length;
      return {
        verdict: isSure ? 'new' : 'doubtful',
        message: isSure ? message : `${message} Not all checks could be done.`,
        because: [],
      };
    }
    const { code, severity, message, related } = finding;
    const isDecided = tried.analysis.undecided.length <= current.analysis.undecided.length;
    const causes = [...related, { range: finding.range, file: undefined }].filter(
      ({ file, range }) => !file && range.start.line <= lastWrittenLine(current.document),
    );
    return {
      verdict: code === 'redundant' ? code : severity === 'error' && isDecided ? 'conflict' : 'doubtful',
      message,
      because: causes.flatMap(({ range }) => current.document.idsOn(range.start.line)),
    };
  },
  { background: true },
);

export const acceptOffer = defineQuestion('acceptOffer', (current, { names, word, value }) => {
  const candidate = candidatesFor(current, names).find((each) => each.word === word);
  if (!candidate) return null;
  const tried = tryAddition(current, candidate.addition(oneLine(value)));
  return refusalOf(current, tried) ?? changeTo(current.document, tried.text);
});
