import type { Draft } from '../model/draft';
import type { DraftEntity } from '../model/entities';
import type { Entities } from './entities';
import type { Node } from './nodes';

/** One constraint of the JSON. */
export class OnshapeConstraint {
  readonly type: string;
  readonly parameters: ReadonlyMap<string, Node>;
  /** The ids of what it refers to in the sketch, by the id of the parameter, in their order. */
  readonly references = new Map<string, string>();
  /** It also refers to geometry outside the sketch, of which the file says nothing. */
  readonly isTiedOutside: boolean;
  readonly isReference: boolean;
  /** A tool wrote it, such as that for a rectangle, a fillet or a pattern. */
  readonly byTool: boolean;

  constructor(
    node: Node,
    readonly draft: Draft,
    private readonly entities: Entities,
  ) {
    this.type = node.text('constraintType');
    this.parameters = node.parameters();
    for (const [id, parameter] of this.parameters) {
      if (id.startsWith('local') && parameter.text('value')) this.references.set(id, parameter.text('value'));
    }
    this.isTiedOutside = [...this.parameters.keys()].some((id) => id.startsWith('external'));
    this.isReference = node.flag('drivenDimension') || this.option('driven') === true;
    const isOfRectangle = /\.(parallel\.\d+|perpendicular|mid\d+)$/.test(node.text('entityId'));
    this.byTool = (isOfRectangle || this.parameters.has('sketchToolType')) && !this.expression;
  }

  /** What it refers to in the sketch. Whatever is a part of a text, or is missing, is undefined. */
  get things(): (DraftEntity | undefined)[] {
    return [...this.references.values()].map((id) => this.entities.get(id));
  }

  /** What the first of these parameters that it has refers to. */
  thing(...parameterIds: string[]): DraftEntity | undefined {
    const parameterId = parameterIds.find((id) => this.references.has(id));
    return parameterId === undefined ? undefined : this.entities.get(this.references.get(parameterId)!);
  }

  option(id: string): unknown {
    return this.parameters.get(id)?.get('value');
  }

  /** The value of a dimension, as it was typed. */
  get expression(): string {
    const parameter = this.parameters.get('length') ?? this.parameters.get('angle');
    return parameter?.text('expression').trim() ?? '';
  }
}
