import { Component } from './analysis/component';
import { type Subsketch, sameSubsketch, type Partition, partitionOf } from './analysis/partition';
import { summaryOf } from './analysis/summary';
import type { Sketch } from './sketch/sketch';
import { type Study, Workings } from './study';
import { Work } from './work';

export interface StudyOptions {
  /** Called often during long work. It may throw to cancel; the engine stays usable. */
  readonly checkpoint?: () => void;
}

/** Analyses the versions of one sketch. What it keeps from earlier versions saves time, and never changes an answer. */
export class Engine {
  private partition?: Partition;
  /** By the name of their first entity. */
  private components = new Map<string, Component>();

  study(sketch: Sketch, options: StudyOptions = {}): Study {
    if (sketch.space !== this.partition?.links.sketch.space) this.components = new Map();
    const work = new Work(options.checkpoint);
    const partition = (this.partition = partitionOf(sketch, this.partition));
    const kept = partition.pieces.map((piece) => {
      const known = this.components.get(piece.entities[0].name);
      return known && sameSubsketch(known.piece, piece) ? known : undefined;
    });
    const spare = new Map(this.components);
    for (const component of kept) if (component) spare.delete(component.piece.entities[0].name);
    const components = partition.pieces.map(
      (piece, i) => kept[i] ?? new Component(sketch.space, piece, predecessorOf(piece, spare), work),
    );
    this.components = new Map(components.map((component) => [component.piece.entities[0].name, component]));
    return new Workings(sketch, summaryOf(sketch, partition, components), partition.pieces, components);
  }
}

/** Takes from `spare` the largest component of the last version whose first entity is in this piece. */
function predecessorOf({ entities }: Subsketch, spare: Map<string, Component>): Component | undefined {
  let best: Component | undefined;
  for (let i = 0; i < entities.length && spare.size; i++) {
    const known = spare.get(entities[i].name);
    if (known && known.constraints.length >= (best?.constraints.length ?? 0)) best = known;
  }
  if (best) spare.delete(best.piece.entities[0].name);
  return best;
}
