// What the formulas of a document refer to: spreadsheet cells, dimensions of sketches, and numbers of other objects.
import { type Dialect, type Expression, literal, parameter, readExpression } from '../model/expression';
import { type Parameter, parametersIn } from '../model/formula';
import { degrees } from '../model/vector';
import { TYPE } from './numbers';
import type { Objects, DocumentObject } from './objects';
import type { Element } from './xml';

const PART = String.raw`(?:<<.*?>>|[\p{L}_][\p{L}\d_]*)`;
const NAME = new RegExp(String.raw`\.?${PART}(?:[#.]${PART})*(?:\[\d+\])?`, 'u');
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u');
/** How deeply names may be defined by other names. */
const DEEPEST = 40;

export interface Driver {
  readonly text?: string;
  readonly expression?: Expression;
  readonly isParameter: boolean;
}

/** The formula that drives a dimension of a sketch. */
function formulaOf(sketch: DocumentObject, constraint: Element, index: number): string | undefined {
  const paths = [
    `Constraints[${index}]`,
    ...[`${constraint.text('Name')}`, `<<${constraint.text('Name')}>>`].map((name) => `Constraints.${name}`),
  ];
  return paths.map((path) => sketch.formulas.get(path)).find(Boolean);
}

const valueOf = (constraint: Element): number =>
  (constraint.number('Type') === TYPE.angle ? degrees : Number)(constraint.number('Value', 0));

/** Each name becomes one parameter, which all sketches of the document share. */
export class Formulas {
  private readonly known = new Map<object | string, Expression | undefined>();
  private readonly shown = new Map<string, number>();
  private depth = 0;

  constructor(private readonly objects: Objects) {
    // A name from another document has no value in this one, unless some dimension is nothing but that name.
    for (const sketch of objects.sketches) {
      sketch.constraints.forEach((constraint, index) => {
        const text = formulaOf(sketch, constraint, index);
        if (text && WHOLE_NAME.test(text) && !text.startsWith('.')) this.shown.set(text, valueOf(constraint));
      });
    }
  }

  /** What gives each dimension of a sketch its value. One that others of the sketch refer to is a parameter itself. */
  ofDimensions(sketch: DocumentObject): Driver[] {
    const texts = sketch.constraints.map((constraint, index) => formulaOf(sketch, constraint, index));
    const own = texts.map((text) => this.read(text, sketch));
    const used = parametersIn(own.flatMap((each) => each?.formula ?? []));
    return sketch.constraints.map((constraint, index) => {
      const itself = this.known.get(constraint);
      const isParameter = itself !== undefined && used.has(itself.formula[0] as Parameter);
      return { text: texts[index], expression: isParameter ? itself : own[index], isParameter };
    });
  }

  private read(text: string | undefined, owner: DocumentObject): Expression | undefined {
    const dialect: Dialect = {
      name: NAME,
      hasTightUnits: true,
      millimetres: 1,
      resolve: (name) => this.resolve(name, owner),
    };
    return text === undefined ? undefined : readExpression(text, dialect);
  }

  private resolve(name: string, owner: DocumentObject): Expression | undefined {
    const [, document, path, index] = /^(?:(<<.*?>>|[^<.#]+)#)?(.*?)(?:\[(\d+)\])?$/.exec(name)!;
    const parts = (path.match(new RegExp(PART, 'gu')) ?? []).map((part) => part.replace(/^<<(.*)>>$/, '$1'));
    const isOwn = path.startsWith('.') || parts.length === 1 || parts[0] === 'Constraints';
    const object = isOwn ? owner : this.objects.find(parts[0], path.startsWith('<<'));
    const [property, member] = isOwn ? parts : parts.slice(1);
    const shown = this.shown.get(name);
    const found = object && this.propertyOf(object, property, member ?? index);
    // Another document may have an object of the same name.
    const isStale = document !== undefined && shown !== undefined && Math.abs(shown - (found?.value ?? 0)) > 1e-9;
    if (found && !isStale) return found;
    const isMeasured = object && property === 'Constraints' && !document;
    return shown === undefined || isMeasured ? undefined : this.define(name, parts.at(-1)!, () => literal(shown));
  }

  private propertyOf(object: DocumentObject, property: string, member: string | undefined): Expression | undefined {
    if (property === 'Constraints') {
      const { constraints } = object;
      const constraint = constraints.find((each) => each.text('Name') === member) ?? constraints[Number(member)];
      // A reference dimension changes with the figure, which a parameter cannot.
      if (!constraint || constraint.text('IsDriving') === '0') return undefined;
      const index = constraints.indexOf(constraint);
      const name = constraint.text('Name') || `${object.label}_Constraint${index + 1}`;
      return this.define(constraint, name, () =>
        this.orStored(formulaOf(object, constraint, index), object, valueOf(constraint)),
      );
    }
    const cell = object.cells.find((each) => each.text('alias') === property || each.text('address') === property);
    if (cell)
      return this.define(cell, cell.text('alias') ?? property, () =>
        this.read(cell.text('content')?.replace(/^=/, ''), object),
      );
    const [stored] = member === undefined ? ['Float', 'Integer'].flatMap((tag) => object.listed(property, tag)) : [];
    const name = object.isVariableSet ? property : `${object.label}_${property}`;
    return (
      stored &&
      this.define(`${object.name} ${property}`, name, () =>
        this.orStored(object.formulas.get(property), object, stored.number('value')),
      )
    );
  }

  private orStored(text: string | undefined, owner: DocumentObject, stored: number): Expression {
    const read = this.read(text, owner);
    return read && Math.abs(read.value - stored) <= 1e-9 * Math.abs(stored) ? read : literal(stored);
  }

  private define(key: object | string, name: string, definition: () => Expression | undefined): Expression | undefined {
    if (!this.known.has(key) && this.depth < DEEPEST) {
      // Marked as unknown first, so that a circular definition ends.
      this.known.set(key, undefined);
      this.depth++;
      const value = definition();
      this.depth--;
      this.known.set(key, value && parameter(name, value));
    }
    return this.known.get(key);
  }
}
