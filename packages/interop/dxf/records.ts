// The records of a DXF: its entities, blocks and layers.
import DxfParser, { type IDxf } from 'dxf-parser';
import { damaged, finite } from '../import-error';
import type { Vector } from '../model/vector';
import { checked, LINE_CODE, nameFor } from './groups';

interface Group {
  readonly code: number;
  readonly value: number | string | boolean;
}

/** An entity, or an entry of a table, with all of its groups in order. */
export class DxfRecord {
  constructor(
    readonly type: string,
    readonly groups: readonly Group[],
  ) {}

  /** For a message: "the ARC on line 120". */
  get title(): string {
    return `the ${this.type} on line ${this.name(LINE_CODE)}`;
  }

  name(code: number): string | undefined {
    return this.groups.find((group) => group.code === code)?.value.toString();
  }

  /** Without a default, the record is damaged if the group is missing. */
  number(code: number, byDefault?: number): number {
    return finite(
      this.groups.find((group) => group.code === code)?.value ?? byDefault,
      `group ${code} of ${this.title}`,
    );
  }

  numbers(code: number): number[] {
    return this.groups.flatMap((group) =>
      group.code === code ? finite(group.value, `group ${code} of ${this.title}`) : [],
    );
  }

  /** The position whose x has this code. Its y is ten further on, and its z twenty. */
  position(code: number, byDefault?: Vector): Vector {
    return [
      this.number(code, byDefault?.[0]),
      this.number(code + 10, byDefault?.[1]),
      this.number(code + 20, byDefault?.[2] ?? 0),
    ];
  }

  /** One record for each time that a code occurs, with the groups up to the next time. */
  split(code: number): DxfRecord[] {
    const line = this.groups.filter((group) => group.code === LINE_CODE);
    const starts = this.groups.flatMap((group, place) => (group.code === code ? place : []));
    return starts.map((start, i) => new DxfRecord(this.type, [...line, ...this.groups.slice(start, starts[i + 1])]));
  }
}

export interface Block {
  readonly base: Vector;
  readonly records: readonly DxfRecord[];
  /** It stands for another file. */
  readonly external: boolean;
}

export interface DxfDrawing {
  /** The code of its unit, from `$INSUNITS`. */
  readonly unit: number;
  readonly decimals?: number;
  readonly records: readonly DxfRecord[];
  readonly blocks: ReadonlyMap<string, Block>;
  readonly layers: ReadonlyMap<string, DxfRecord>;
  readonly lineTypes: ReadonlyMap<string, DxfRecord>;
}

type Handler = Parameters<DxfParser['registerEntityHandler']>[0];
type Scanner = Parameters<InstanceType<Handler>['parseEntity']>[0];

/** The parser's own handlers lose what mirrors a circle, a spline's weights, and some bulges. These keep every group. */
const keeping = (type: string): Handler =>
  class {
    readonly ForEntityName = type;

    parseEntity(scanner: Scanner): DxfRecord {
      const groups: Group[] = [];
      for (let group = scanner.next(); group.code !== 0; group = scanner.next()) groups.push(group);
      return new DxfRecord(type, groups);
    }
  } as unknown as Handler;

export function readRecords(text: string): DxfDrawing {
  const { sections, types, decimals } = checked(text);
  const parser = new DxfParser();
  for (const type of types) parser.registerEntityHandler(keeping(type));
  const parsed = (name: string, as: string = name): Partial<IDxf> => {
    try {
      return parser.parse(
        ['0', 'SECTION', '2', as, (sections.get(name) ?? []).join('\n') || '999\n', '0\nENDSEC\n0\nEOF'].join('\n'),
      )!;
    } catch {
      throw damaged(`its ${name} section is not in order`);
    }
  };
  const recordsOf = (entities: IDxf['entities'] = []): DxfRecord[] =>
    entities.filter((each) => each instanceof DxfRecord) as unknown as DxfRecord[];
  // The tables are parsed as if they were entities, because the parser's own table reader drops a layer's line type.
  const entries = recordsOf(parsed('TABLES', 'ENTITIES').entities);
  const table = (type: string): Map<string, DxfRecord> =>
    new Map(entries.flatMap((entry) => (entry.type === type ? [[entry.name(2) ?? nameFor(''), entry]] : [])));
  const blocks = Object.values(parsed('BLOCKS').blocks ?? {}).map(
    ({ name, position, entities, type }): [string, Block] => [
      name,
      {
        base: [position?.x ?? 0, position?.y ?? 0, position?.z ?? 0],
        records: recordsOf(entities),
        external: ((type ?? 0) & 4) > 0,
      },
    ],
  );
  return {
    unit: Number(parsed('HEADER').header?.$INSUNITS) || 0,
    decimals,
    records: recordsOf(parsed('ENTITIES').entities),
    blocks: new Map(blocks),
    layers: table('LAYER'),
    lineTypes: table('LTYPE'),
  };
}
