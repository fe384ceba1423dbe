// Onshape's API has two spellings: `{ typeName, message: { … } }`, and since version 2 `{ btType: "Name-12", … }`.
import { MILLIMETRES } from '#language';
import { damaged, finite } from '../import-error';
import type { Vector } from '../model/vector';
import { oneLine } from '../write/names';

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** An object of the JSON, in either spelling. */
export class Node {
  readonly type: string;
  private readonly fields: Fields;

  constructor(json: unknown) {
    const outer = isObject(json) ? json : {};
    const type = outer.typeName ?? outer.btType;
    this.type = typeof type === 'string' ? type.replace(/-\d+$/, '') : '';
    this.fields = isObject(outer.message) ? outer.message : outer;
  }

  /** Some versions write `xcenter` for `xCenter`. */
  get(field: string): unknown {
    return this.fields[field] ?? this.fields[field.toLowerCase()];
  }

  text(field: string): string {
    const value = this.get(field);
    return typeof value === 'string' ? value : '';
  }

  flag(field: string): boolean {
    return this.get(field) === true;
  }

  number(field: string): number {
    return finite(this.get(field), this.describe(field));
  }

  /** Lengths are stored in metres. */
  length(field: string): number {
    return MILLIMETRES.m * this.number(field);
  }

  position(x: string, y: string): Vector {
    return [this.length(x), this.length(y)];
  }

  numbers(field: string): number[] {
    return this.list(field).map((each) => finite(each, this.describe(field)));
  }

  /** From a flat list: x, y, x, y… */
  positions(field: string): Vector[] {
    const lengths = this.numbers(field).map((each) => MILLIMETRES.m * each);
    return Array.from({ length: lengths.length >> 1 }, (_, index) => lengths.slice(2 * index, 2 * index + 2));
  }

  list(field: string): unknown[] {
    const value = this.get(field) ?? [];
    if (!Array.isArray(value)) throw damaged(`${this.describe(field)} is not a list`);
    return value;
  }

  children(field: string): Node[] {
    return this.list(field).map((json) => new Node(json));
  }

  /** Its parameters, by their ids. */
  parameters(): Map<string, Node> {
    return new Map(this.children('parameters').map((parameter) => [parameter.text('parameterId'), parameter]));
  }

  private describe(field: string): string {
    return `"${field}" of ${oneLine(this.type, 60) || 'an object'}`;
  }
}
