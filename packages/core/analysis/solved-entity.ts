import type { Shape } from '../sketch/sketch';
import type { Layout, LayoutEntity } from '../system/layout';
import { shapeOf } from '../system/shapes';
import type { EntityState } from './analysis';

/** An entity at a solution. Its shape is read when it is first asked for, as the verdicts on an edit need few or none. */
export class SolvedEntity implements EntityState {
  readonly name: string;
  readonly #entity: LayoutEntity;
  readonly #figure: { readonly layout: Layout; readonly x: Float64Array };
  #shape?: Shape;

  constructor(
    entity: LayoutEntity,
    readonly dof: number,
    figure: { readonly layout: Layout; readonly x: Float64Array },
  ) {
    this.name = entity.declared.name;
    this.#entity = entity;
    this.#figure = figure;
  }

  get shape(): Shape {
    return (this.#shape ??= shapeOf(this.#entity, this.#figure.layout, this.#figure.x));
  }
}
