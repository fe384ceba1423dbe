import type { LengthUnit, ValueKind } from '../document';
import type { WithUnit } from '../generated/ast';
import { closest } from '../spelling';
import type { WordHelp } from '../words';
import { Real } from './real';

export type UnitName = WithUnit['unit'];

interface Unit {
  readonly kind: ValueKind;
  /** In millimetres or in degrees. */
  readonly size: Real;
  readonly name: string;
}

const UNITS: Record<UnitName, Unit> = {
  mm: { kind: 'length', size: Real.fraction(1), name: 'millimetres' },
  cm: { kind: 'length', size: Real.fraction(10), name: 'centimetres' },
  m: { kind: 'length', size: Real.fraction(1000), name: 'metres' },
  in: { kind: 'length', size: Real.fraction(254, 10), name: 'inches' },
  ft: { kind: 'length', size: Real.fraction(3048, 10), name: 'feet' },
  deg: { kind: 'angle', size: Real.fraction(1), name: 'degrees' },
  '°': { kind: 'angle', size: Real.fraction(1), name: 'degrees' },
  rad: { kind: 'angle', size: Real.fraction(180).over(Real.PI), name: 'radians' },
};

export const UNIT_NAMES = Object.keys(UNITS) as UnitName[];
export const LENGTH_UNITS = UNIT_NAMES.filter((name): name is LengthUnit => UNITS[name].kind === 'length');

/** The size of each unit of length. */
export const MILLIMETRES = Object.fromEntries(LENGTH_UNITS.map((name) => [name, UNITS[name].size.value])) as Readonly<
  Record<LengthUnit, number>
>;

export const units: readonly (WordHelp & { readonly kind: ValueKind })[] = UNIT_NAMES.map((word) => {
  const { kind, name } = UNITS[word];
  return { word, kind, help: `${kind === 'length' ? 'A length' : 'An angle'} in ${name}.` };
});

/** One of the unit, as a length in the file's unit or as an angle in degrees. */
export function oneOf(name: UnitName, fileUnit: LengthUnit): { size: Real; kind: ValueKind } {
  const { kind, size } = UNITS[name];
  return { kind, size: kind === 'length' ? size.over(UNITS[fileUnit].size) : size };
}

/** The unit that was spelt out, as in `5 inches`. */
export function unitMeantBy(written: string): UnitName | undefined {
  const names = UNIT_NAMES.map((unit) => UNITS[unit].name);
  const folded = written.toLowerCase().replace('meter', 'metre').replace('foot', 'feet');
  const name = closest(folded, names) ?? names.find((each) => folded.length > 3 && each.startsWith(folded));
  return UNIT_NAMES.find((unit) => UNITS[unit].name === name);
}
