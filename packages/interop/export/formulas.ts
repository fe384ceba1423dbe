// Formulas in FreeCAD's spelling. Every parameter is a cell of one spreadsheet, and a plain number there.
import type { LengthUnit } from '#language';
import { TYPE } from '../freecad/numbers';
import type { Expression } from '../model/expression';
import { type Formula, type Parameter, parametersIn } from '../model/formula';
import { Namer } from '../write/names';
import type { ExportedConstraint } from './constraints';
import type { ReducedConstraint } from './reduced-sketch';

export const SHEET = 'Parameters';

/** FreeCAD reads these as units or constants wherever they stand. */
const RESERVED = new Set(
  `nm um mm cm dm m km l ml Hz kHz MHz GHz THz ug mg g kg t s min h A nA uA mA kA MA K mK uK mol nmol umol mmol cd in ft thou mil yd mi
  mph sqft cft lb lbm oz st cwt lbf N mN kN MN Pa kPa MPa GPa bar mbar Torr mTorr uTorr psi ksi Mpsi W nW uW mW kW VA V kV mV MS kS
  S mS uS Ohm kOhm MOhm C T mT G Wb F mF uF nF pF H mH uH nH J mJ kJ Nm VAs CV Ws kWh eV keV MeV cal kcal deg rad gon M AS e pi None
  True False true false Label Label2 Visibility ExpressionEngine cells columnWidths rowHeights Name`.split(/\s+/),
);

/** An alias has only ASCII letters, digits and `_`, and must not look like the address of a cell. */
function aliasFor(name: string): string {
  const plain = name
    .normalize('NFD')
    .replace(/\p{M}|\]/gu, '')
    .replace(/\W/g, '_')
    .replace(/^(?![A-Za-z])/, 'p');
  return RESERVED.has(plain) || /^[A-Za-z]{1,2}\d+$/.test(plain) ? `${plain}_` : plain;
}

export class Formulas {
  /** In the order of their rows. */
  readonly aliases = new Map<Parameter, string>();
  private readonly places = new Map<unknown, number>();

  constructor(
    parameters: Iterable<Expression>,
    private readonly referred: ReadonlyMap<Parameter, ReducedConstraint>,
    private readonly constraints: readonly ExportedConstraint[],
    private readonly unit: LengthUnit,
  ) {
    const namer = new Namer();
    for (const { formula } of parameters)
      for (const piece of formula as Parameter[]) this.aliases.set(piece, namer.claim(aliasFor(piece.name), '_'));
    // A step is copied on its way here, but its formula stays the same object.
    constraints.forEach(
      ({ step, formula }, index) => formula && formula === step?.formula && this.places.set(formula, index),
    );
  }

  cellOf({ value }: Parameter): string {
    return `=${this.print(value, '')}`;
  }

  /** Nothing if it is a plain number. */
  ofConstraint({ type, formula, step }: ExportedConstraint): string | undefined {
    if (!formula || step?.role === 'reference' || parametersIn(formula.formula).size === 0) return undefined;
    const text = this.print(formula.formula, `${SHEET}.`);
    const [, same, unit] = /^\((\.Constraints\[\d+\]) \/ \(1 (\w+)\)\)$/.exec(text) ?? [];
    if (unit === (type === TYPE.angle ? 'deg' : this.unit)) return same;
    return type === TYPE.angle || this.unit === 'mm' ? text : `(${text}) * 1 ${this.unit}`;
  }

  private print(formula: Formula, prefix: string): string {
    const pieces = formula.map((piece) => {
      if (typeof piece === 'string') return piece === ', ' ? '; ' : piece;
      if (piece.type !== 'parameter') return String((piece as { value: number }).value);
      const step = this.referred.get(piece);
      if (!step) return prefix + this.aliases.get(piece)!;
      const index = this.places.get(step.formula);
      // FreeCAD may read a dimension before it has worked out that one's own formula, so the cells are named outright.
      const sources = [...parametersIn(piece.value)];
      if (index === undefined || (sources.length > 0 && sources.every((each) => this.aliases.has(each))))
        return `(${this.print(piece.value, prefix)})`;
      return `(.Constraints[${index}] / (1 ${this.constraints[index].type === TYPE.angle ? 'deg' : this.unit}))`;
    });
    return withPlainAngles(pieces.join(''));
  }
}

/** FreeCAD's `asin`, `acos` and `atan` give degrees with a unit, which cannot be added to a plain number. */
function withPlainAngles(text: string): string {
  const closers: string[] = [];
  return text.replace(/(\ba(?:sin|cos|tan))?\(|\)/g, (whole, inverse?: string) => {
    if (whole === ')') return closers.pop()!;
    closers.push(inverse ? ') / (1 deg))' : ')');
    return inverse ? `(${whole}` : whole;
  });
}
