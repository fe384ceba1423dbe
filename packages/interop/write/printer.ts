// Spells the entities and formulas of one draft: their names, and their numbers in the file's unit.
import type { Clauses } from '#core';
import { type LengthUnit, MILLIMETRES } from '#language';
import type { Draft, SourceConstraint, Instance } from '../model/draft';
import { type Formula, type Parameter, parametersIn, type FormulaPiece, position } from '../model/formula';
import { type Curve, isPoint, type Point, type DraftEntity } from '../model/entities';
import type { Instanced, Membership } from './instances';
import type { Merged } from './merge';
import { identifier, Namer } from './names';

const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';

/** Enough to keep what was solved solved, and few enough to turn 12.499999999999998 into 12.5. */
const DIGITS = { ofValue: 12, ofSize: 10 };

const rounded = (value: number): string => String(Number(value.toPrecision(DIGITS.ofValue)));

function stemOf(thing: DraftEntity): string {
  if (thing.kind === 'foreign') return /^[a-z]+$/.test(thing.what) ? thing.what : 'curve';
  return thing.kind === 'segment' ? 'line' : thing.kind === 'elliptical_arc' ? 'arc' : thing.kind;
}

export class Printer {
  /** The entities that are declared: without the points that were merged into others. */
  readonly things: readonly DraftEntity[];
  readonly parameters: readonly Parameter[];
  private readonly unit: LengthUnit;
  private readonly decimals: number;
  private readonly names = new Map<DraftEntity | SourceConstraint | Parameter | Instance, string>();
  private readonly solid = new Set<Point>();

  constructor(
    draft: Draft,
    private readonly merged: Merged,
    private readonly instanced: Instanced,
  ) {
    const points = draft.things.filter(isPoint);
    const size = points.reduce((most, { at }) => Math.max(most, ...at.map(Math.abs)), 0) || 1;
    this.unit = draft.heading.unit ?? 'mm';
    const decimals = DIGITS.ofSize - Math.ceil(Math.log10(size / MILLIMETRES[this.unit]));
    this.decimals = Math.min(Math.max(decimals, 6), 20);
    const datumsFirst = new Set([
      ...draft.things.filter((thing) => isPoint(thing) && draft.datums.has(thing)),
      ...draft.things,
    ]);
    this.things = [...datumsFirst].filter(
      (thing) => (!isPoint(thing) || merged.standIn(thing) === thing) && !instanced.memberships.has(thing),
    );
    for (const point of points) if (!point.construction) this.solid.add(merged.standIn(point));

    const pieces = draft.statements.flatMap((statement) => (statement.type === 'claim' ? statement.claim.formula : []));
    this.parameters = [...parametersIn(pieces)];
    this.giveNames(draft, points);
  }

  /** Names that the author chose come first, so that they are never the ones to get a number. */
  private giveNames({ statements }: Draft, points: readonly Point[]): void {
    const namer = new Namer();
    const offer = (owner: DraftEntity | SourceConstraint | Parameter, wish: string | undefined): void => {
      const name = identifier(wish);
      if (name && !this.names.has(owner)) this.names.set(owner, namer.claim(name));
    };
    for (const parameter of this.parameters) offer(parameter, identifier(parameter.name) ?? 'value');
    // A dimension that has become a parameter needs no label besides.
    const taken = new Set(this.parameters.map(({ name }) => name));
    for (const { source } of statements)
      if (source && !(source.isParameter && taken.has(source.label!))) offer(source, source.label);
    for (const thing of this.things) offer(thing, thing.name);
    for (const point of points)
      if (!this.instanced.memberships.has(this.merged.standIn(point))) offer(this.merged.standIn(point), point.name);
    for (const instance of this.instanced.offers.flatMap(({ instances }) => instances))
      this.names.set(instance, namer.numbered(instance.word));

    const unnamed = this.things.filter((thing) => !this.names.has(thing));
    const fewPoints = unnamed.filter(isPoint).length <= LETTERS.length;
    unnamed.filter(isPoint).forEach((point, index) => {
      this.names.set(point, fewPoints ? namer.claim(LETTERS[index]) : namer.numbered('P'));
    });
    for (const thing of unnamed) {
      if (isPoint(thing)) continue;
      this.names.set(thing, namer.numbered(stemOf(thing)));
    }
  }

  name(named: DraftEntity | Parameter | Instance): string {
    if (!('kind' in named)) return this.names.get(named)!;
    const thing = isPoint(named) ? this.merged.standIn(named) : named;
    const membership = this.instanced.memberships.get(thing);
    return membership ? this.member(membership) : this.names.get(thing)!;
  }

  member({ instance, member }: Membership): string {
    return this.name(instance) + member.path;
  }

  label(source: SourceConstraint): string | undefined {
    return this.names.get(source);
  }

  declaration(thing: Point | Curve): string {
    const isGuide = isPoint(thing) ? !this.solid.has(thing) : thing.construction;
    const start = `${isGuide ? 'construction ' : ''}${thing.kind} ${this.name(thing)}`;
    if (isPoint(thing)) return `${start} near ${this.print(position(thing.at))}`;
    if (thing.near) return `${start} near ${thing.near.map((at) => this.print(position(at))).join(', ')}`;
    const radius = thing.radius && thing.kind !== 'arc' ? ` near ${this.coordinate(thing.radius)}` : '';
    const clauses = Object.entries(thing.clauses ?? {}).map(([word, value]: [string, Clauses[keyof Clauses]]) =>
      typeof value === 'boolean'
        ? word
        : `${word} = ${typeof value === 'number' ? value : `(${value!.map(rounded).join(', ')})`}`,
    );
    return `${start}(${[this.list(thing.through), ...clauses].join(', ')})${radius}`;
  }

  list(things: readonly DraftEntity[]): string {
    return things.map((thing) => this.name(thing)).join(', ');
  }

  /** With `plain`, the other program's formulas are written as their values. */
  print(formula: Formula, plain: boolean = false): string {
    return formula.map((piece) => this.piece(piece, plain)).join('');
  }

  private piece(piece: FormulaPiece, plain: boolean): string {
    if (typeof piece === 'string') return piece;
    switch (piece.type) {
      case 'call':
        return `${piece.word}(${this.list(piece.args)})`;
      case 'parameter':
        return this.name(piece);
      case 'name':
        return this.name(piece.thing);
      case 'expression':
        return plain ? rounded(piece.value) : this.print(piece.formula);
      case 'number':
        return rounded(piece.value);
      case 'coordinate':
        return this.coordinate(piece.value);
      case 'length':
        return this.length(piece.value);
    }
  }

  private coordinate(millimetres: number): string {
    return String(Number((millimetres / MILLIMETRES[this.unit]).toFixed(this.decimals)));
  }

  /** In a file in inches, 5 mm stays 5 mm. */
  private length(millimetres: number): string {
    const [own, metric] = [rounded(millimetres / MILLIMETRES[this.unit]), `${rounded(millimetres)} mm`];
    return own.length > DIGITS.ofValue && metric.length < own.length ? metric : own;
  }
}
