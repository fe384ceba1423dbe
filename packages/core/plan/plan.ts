import { append } from '#basics/collections';
import { type Block, entitiesOf, unknownsOf } from '../decomposition/blocks';
import { Decomposition } from '../decomposition/decompose';
import { type Workpiece, Model, type Slot } from '../decomposition/model';
import type { StudyOptions } from '../engine';
import type { StatementId } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { type LayoutEntity, isPoint, nameOf } from '../system/layout';
import { Work } from '../work';
import { Compass } from './compass';
import { Loci } from './loci';
import type { Locus, Plan, PlanPart, PlanStep } from './steps';
import { independentRowsOf } from './rows';

/** The smallest blocks found in which the constraints in force can be solved one after another. */
export function plan(study: Study, options: StudyOptions = {}): Plan {
  const { system, ids } = workingsOf(study).whole;
  const work = new Work(options.checkpoint);
  const model = new Model(system, system.start);
  const decomposition = new Decomposition(model, independentRowsOf(study), system.allRows(), work);
  const { blocks, coarse } = decomposition;
  const writer = new PlanWriter(model, blocks, ids, new Compass(decomposition, work));
  const steps = withCarriedTogether(blocks).map((block) => writer.stepOf(block));
  return {
    largestBlock: steps.reduce((largest, { unknowns }) => Math.max(largest, unknowns), 0),
    rulerAndCompass: steps.every((step) => step.rulerAndCompass),
    coarse,
    steps,
    parts: writer.parts(),
  };
}

function withCarriedTogether(blocks: readonly Block[]): Block[] {
  const runs: Block[][] = [];
  blocks.forEach((block, i) => {
    if (block.carries && block.carries === blocks[i - 1]?.carries) runs[runs.length - 1].push(block);
    else runs.push([block]);
  });
  return runs.map((run) => ({
    ...run[0],
    variables: run.flatMap(({ variables }) => variables),
    equations: run.flatMap(({ equations }) => equations),
  }));
}

const namesOf = (entities: readonly LayoutEntity[]): string[] =>
  [...entities].sort((a, b) => a.index - b.index).map(nameOf);

/** Puts blocks in the sketch's own terms. */
class PlanWriter {
  private readonly indexOf = new Map<Workpiece | undefined, number>();

  constructor(
    private readonly model: Model,
    blocks: readonly Block[],
    private readonly ids: readonly StatementId[],
    private readonly compass: Compass,
  ) {
    for (const { workpiece } of blocks)
      if (workpiece.slots && !this.indexOf.has(workpiece)) this.indexOf.set(workpiece, this.indexOf.size);
  }

  parts(): PlanPart[] {
    return [...this.indexOf.keys()].map((part) => ({
      entities: namesOf([...new Set([...part!.slots!.keys()].map((slot) => this.model.entityOf(slot)))]),
      boundary: namesOf(part!.boundary),
      within: this.indexOf.get(part!.within),
    }));
  }

  stepOf(block: Block): PlanStep {
    const { equations, carries } = block;
    const entities = entitiesOf(block, this.model);
    const only = this.sharesOf(block);
    const isOnePoint = !carries && entities.length === 1 && isPoint(entities[0]) && !only.size;
    const loci = isOnePoint ? this.lociOf(entities[0], block) : [];
    return {
      places: namesOf(entities),
      only,
      using: [...new Set(this.constraintsOf(block).map((constraint) => this.ids[constraint]))],
      usingParts: [...new Set(equations.flatMap(({ part }) => this.indexOf.get(part) ?? []))],
      unknowns: carries ? 0 : unknownsOf(block),
      free: block.free.length + equations.filter(({ source }) => source === 'anchor').length,
      part: this.indexOf.get(block.workpiece),
      carries: this.indexOf.get(carries),
      loci,
      rulerAndCompass: carries !== undefined || this.compass.draws(block, isOnePoint ? loci : undefined),
    };
  }

  private constraintsOf({ equations }: Block): number[] {
    return [...new Set(equations.flatMap(({ constraint }) => constraint ?? []))].sort((a, b) => a - b);
  }

  private lociOf(point: LayoutEntity, block: Block): Locus[] {
    const loci = new Loci(this.model, point);
    const inOrder = [...block.equations].sort((a, b) => (a.constraint ?? -1) - (b.constraint ?? -1));
    const all = inOrder.flatMap((equation): Locus | [] => {
      const { isDistance, part, constraint } = equation;
      if (isDistance) return loci.ofDistance(equation);
      if (part) return { type: 'part', part: this.indexOf.get(part)! };
      return constraint === undefined
        ? []
        : loci.ofConstraint(this.model.system.constraints[constraint], this.ids[constraint]);
    });
    return [...new Map(all.map((locus) => [JSON.stringify(locus), locus])).values()];
  }

  /** For each entity of which a block has only some variables, which they are. */
  private sharesOf({ variables, free }: Block): Map<string, string[]> {
    const slotsOf = new Map<LayoutEntity, Slot[]>();
    for (const slot of [...variables, ...free]) append(slotsOf, this.model.entityOf(slot), this.model.slots[slot]);
    const shares = new Map<string, string[]>();
    for (const [{ declared, offset, size }, slots] of slotsOf) {
      const own = slots.filter(({ original }) => original < offset + size);
      const words = own.map(({ role, original }) => (role === 'coordinate' ? 'xyz'[original - offset] : role));
      if (own.length < size) shares.set(declared.name, own.length ? [...new Set(words)] : ['position']);
    }
    return shares;
  }
}
