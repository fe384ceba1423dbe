// A .slvs file is lines of `Kind.field=value`, with a line `AddKind` after each record. A field that is zero is left out.
import { damaged, finite } from '../import-error';
import { checkItems } from '../size';
import type { Vector } from '../model/vector';

export class SlvsRecord {
  constructor(
    private readonly fields: ReadonlyMap<string, string>,
    private readonly line: number,
  ) {}

  text(field: string): string {
    return this.fields.get(field) ?? '';
  }

  number(field: string): number {
    return finite(this.fields.get(field) ?? 0, `${field} in the record that ends on line ${this.line}`);
  }

  flag(field: string): boolean {
    return this.number(field) !== 0;
  }

  /** The number of a record, its own (`h`) or another's. Zero means none. */
  handle(field: string): number {
    const digits = this.fields.get(`${field}.v`) ?? '0';
    if (!/^[\da-f]{1,8}$/i.test(digits)) {
      throw damaged(`${field} in the record that ends on line ${this.line} is no handle`);
    }
    return parseInt(digits, 16);
  }

  vector(field: string, prefix = ''): Vector {
    return ['x', 'y', 'z'].map((axis) => this.number(`${field}.${prefix}${axis}`));
  }
}

interface Records {
  readonly groups: readonly SlvsRecord[];
  readonly requests: readonly SlvsRecord[];
  readonly entities: ReadonlyMap<number, SlvsRecord>;
  readonly constraints: readonly SlvsRecord[];
}

const LINE_END = /\r\n?|\n/g;
const FIELD = /^(Group|Param|Request|Entity|Constraint|Style)\.([^=]+)=(.*)$/s;
/** The solid model, which follows the sketches. */
const SOLID = /^(Triangle|Surface|SCtrl|TrimBy|AddSurface|Curve|CCtrl|CurvePt|AddCurve)\b/;

export function readRecords(text: string): Records {
  checkItems(text, LINE_END, 'lines');
  const lists = new Map(
    ['Group', 'Param', 'Request', 'Entity', 'Constraint', 'Style'].map((kind) => [`Add${kind}`, [] as SlvsRecord[]]),
  );
  let fields = new Map<string, string>();
  let isInBraces = false;

  text.split(LINE_END).forEach((raw, index) => {
    const line = raw.trim();
    const field = FIELD.exec(line);
    if (isInBraces) isInBraces = line !== '}';
    else if (field) {
      fields.set(field[2].trim(), field[3].trim());
      isInBraces = field[2] === 'remap' && !line.endsWith('}');
    } else if (lists.has(line)) {
      lists.get(line)!.push(new SlvsRecord(fields, index + 1));
      fields = new Map();
    } else if (index > 0 && line !== '' && !SOLID.test(line)) {
      throw damaged(`line ${index + 1} is not one that SolveSpace writes`);
    }
  });
  if (fields.size > 0 || lists.get('AddEntity')!.length === 0) throw damaged('it is cut short');

  return {
    groups: lists.get('AddGroup')!,
    requests: lists.get('AddRequest')!,
    entities: new Map(lists.get('AddEntity')!.map((entity) => [entity.handle('h'), entity])),
    constraints: lists.get('AddConstraint')!,
  };
}
