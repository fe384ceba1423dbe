import { append } from '#basics/collections';
import { type Block, bodiesOf, unknownsOf } from '../decomposition/blocks';
import { Decomposition } from '../decomposition/decompose';
import { type Workpiece, Model, type Slot } from '../decomposition/model';
import type { StudyOptions } from '../engine';
import type { StatementId } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { type Body, isPoint, nameOf } from '../system/layout';
import { Work } from '../work';
import { Compass } from './compass';
import { Loci } from './loci';
import type { Locus, Plan, PlanPart, PlanStep } from './outline';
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

const namesOf = (bodies: readonly Body[]): string[] => [...bodies].sort((a, b) => a.index - b.index).map(nameOf);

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
      entities: namesOf([...new Set([...part!.slots!.keys()].map((slot) => this.model.bodyOf(slot)))]),
      boundary: namesOf(part!.boundary),
      within: this.indexOf.get(part!.within),
    }));
  }

  stepOf(block: Block): PlanStep {
    const { equations, carries } = block;
    const bodies = bodiesOf(block, this.model);
    const only = this.sharesOf(block);
    const isOnePoint = !carries && bodies.length === 1 && isPoint(bodies[0]) && !only.size;
    const loci = isOnePoint ? this.lociOf(bodies[0], block) : [];
    return {
      places: namesOf(bodies),
      only,
      using: [...new Set(this.rulesOf(block).map((rule) => this.ids[rule]))],
      usingParts: [...new Set(equations.flatMap(({ part }) => this.indexOf.get(part) ?? []))],
      unknowns: carries ? 0 : unknownsOf(block),
      free: block.free.length + equations.filter(({ source }) => source === 'anchor').length,
      part: this.indexOf.get(block.workpiece),
      carries: this.indexOf.get(carries),
      loci,
      rulerAndCompass: carries !== undefined || this.compass.draws(block, isOnePoint ? loci : undefined),
    };
  }

  private rulesOf({ equations }: Block): number[] {
    return [...new Set(equations.flatMap(({ rule }) => rule ?? []))].sort((a, b) => a - b);
  }

  private lociOf(point: Body, block: Block): Locus[] {
    const loci = new Loci(this.model, point);
    const inOrder = [...block.equations].sort((a, b) => (a.rule ?? -1) - (b.rule ?? -1));
    const all = inOrder.flatMap((equation): Locus | [] => {
      const { isDistance, part, rule } = equation;
      if (isDistance) return loci.ofDistance(equation);
      if (part) return { type: 'part', part: this.indexOf.get(part)! };
      return rule === undefined ? [] : loci.ofRule(this.model.system.rules[rule], this.ids[rule]);
    });
    return [...new Map(all.map((locus) => [JSON.stringify(locus), locus])).values()];
  }

  /** For each entity of which a block has only some variables, which they are. */
  private sharesOf({ variables, free }: Block): Map<string, string[]> {
    const slotsOf = new Map<Body, Slot[]>();
    for (const slot of [...variables, ...free]) append(slotsOf, this.model.bodyOf(slot), this.model.slots[slot]);
    const shares = new Map<string, string[]>();
    for (const [{ entity, offset, size }, slots] of slotsOf) {
      const own = slots.filter(({ original }) => original < offset + size);
      const words = own.map(({ role, original }) => (role === 'coordinate' ? 'xyz'[original - offset] : role));
      if (own.length < size) shares.set(entity.name, own.length ? [...new Set(words)] : ['position']);
    }
    return shares;
  }
}
