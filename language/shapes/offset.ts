// A parallel outline. Each end of an edge gets an image with two equations, which differ at a corner and a smooth joint.
import { endsOf, fitsRole } from '#core';
import { advance, distanceBetween, dot, minus, quarterTurn, type Vector } from '#basics/vector';
import { range } from '#basics/collections';
import type { Argument } from '../elaboration/arguments';
import { familyOf } from '../elaboration/members';
import type { NamedEntity, Named } from '../elaboration/model';
import type { Expression } from '../generated/ast';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { Real } from '../values/real';
import { type Builder, constant, difference, measure } from './builder';
import { chamferAt, type Corner, cornerOf, filletAt } from './corners';
import { area, Arm, edgesByEnd, isEdge, isSmooth, meeting, unit } from './edges';
import { entitiesIn, mapMembers, pointNames } from './members';

export function offset([original, size]: readonly Argument[], name: string, builder: Builder): Named {
  const distance = builder.lengthOf(size);
  if (distance.value === 0) throw new Rejection('bad-value', 'An offset cannot be zero.', spanOf(size.node));
  const entities = entitiesIn(original.named, builder.context).filter(({ construction }) => !construction);
  const odd = entities.find(({ kind }) => fitsRole(kind, 'ellipse') || fitsRole(kind, 'curve'));
  if (odd)
    throw builder.rejection(`An offset follows segments, arcs and circles, and ${quoted(odd.name)} is none of those.`);
  const [edges, circles] = [entities.filter(isEdge), entities.filter(({ kind }) => kind === 'circle')];
  if (edges.length + circles.length === 0) throw builder.rejection('This has no outline to offset.');

  const parallel = new Parallel(edges, circles, distance, builder);
  const copy = mapMembers(original.named, name, builder.context, (entity, name) => parallel.imageOf(entity, name))!;
  parallel.constrain(size.node);
  const cuts = parallel.followCuts(name);
  if (cuts.length === 0) return copy;
  // Fillets that are declared beside the original are no members of it, so their images need a place.
  const whole =
    copy.type === 'compound'
      ? copy
      : {
          type: 'compound' as const,
          name,
          shape: 'offset',
          unit: builder.context.unit,
          members: new Map([['offset', copy]]),
          inputs: new Set<string>(),
        };
  return { ...whole, members: new Map([...whole.members, ...cuts]) };
}

/** Edges in the order and the direction in which they follow each other. */
function chainsOf(ends: ReadonlyMap<NamedEntity, readonly NamedEntity[]>, builder: Builder): Arm[][] {
  const fork = [...ends].find(([, edges]) => edges.length > 2)?.[0];
  if (fork) throw builder.rejection(`More than two edges end at ${quoted(fork.name)}, so this is no single outline.`);
  const followed = new Set<NamedEntity>();
  const starts = [...ends.keys()].sort((a, b) => ends.get(a)!.length - ends.get(b)!.length);
  return starts.flatMap((start) => {
    const chain: Arm[] = [];
    for (let at = start, edge; (edge = ends.get(at)!.find((each) => !followed.has(each))); at = chain.at(-1)!.far) {
      followed.add(edge);
      chain.push(new Arm(edge, at, builder));
    }
    return chain.length > 0 ? [chain] : [];
  });
}

const SAMPLES_PER_ARC = 16;
/** No image is drawn smaller than this share of its edge. The solver tells that an edge is used up by its drawn size. */
const SLIVER = 1e-3;

function polygonOf(chain: readonly Arm[]): Vector[] {
  const along = (arm: Arm, steps: number): Vector[] =>
    range(steps + 1).map((step) => arm.pointAt((arm.length * step) / steps));
  return chain.flatMap((arm) => along(arm, arm.centre ? SAMPLES_PER_ARC : 1));
}

function encloses(polygon: readonly Vector[], [x, y]: Vector): boolean {
  const crossings = polygon.filter(([ax, ay], index) => {
    const [bx, by] = polygon[(index + 1) % polygon.length];
    return ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
  });
  return crossings.length % 2 === 1;
}

class Parallel {
  private readonly ends: Map<NamedEntity, NamedEntity[]>;
  /** For each edge in its own direction, whether its image lies to the left: 1 or -1. For a circle, 1 is inside. */
  private readonly sides = new Map<NamedEntity, number>();
  private readonly images = new Map<NamedEntity, NamedEntity | undefined>();
  private readonly drawn: Map<NamedEntity, Vector>;
  private drawnGap: number;
  private readonly gap: Real;

  constructor(
    private readonly edges: readonly NamedEntity[],
    private readonly circles: readonly NamedEntity[],
    private readonly distance: Real,
    private readonly builder: Builder,
  ) {
    this.ends = edgesByEnd(edges);
    this.gap = distance.value < 0 ? distance.negated() : distance;
    this.chooseSides(Math.sign(distance.value));
    // The drawing may be rough, so the gap is halved until the offset fits. The solver then gives it its true size.
    this.drawnGap = this.gap.value;
    let drawn = this.draw();
    for (let tries = 0; !drawn && tries < 100; tries++, drawn = this.draw()) this.drawnGap /= 2;
    if (!drawn) throw builder.rejection('No offset fits this outline, as it is drawn.');
    this.drawn = drawn;
  }

  /** Outward is away from the material, so a hole in an outline shrinks. An open chain counts as closed by a straight line. */
  private chooseSides(outward: number): void {
    const chains = chainsOf(this.ends, this.builder);
    const polygons = chains.map(polygonOf);
    const rims = this.circles.map((circle) => ({
      centre: this.builder.nearOf(circle.through[0])?.points[0] ?? [0, 0],
      radius: this.builder.nearOf(circle)?.radius ?? 0,
    }));
    const awayAt = (point: Vector, own: unknown): number => {
      const inChains = polygons.filter(
        (each, index) => each !== own && chains[index][0].from === chains[index].at(-1)!.far && encloses(each, point),
      );
      const inCircles = rims.filter((each) => each !== own && distanceBetween(each.centre, point) < each.radius);
      return (inChains.length + inCircles.length) % 2 === 0 ? outward : -outward;
    };
    chains.forEach((chain, index) => {
      const polygon = polygons[index];
      const enclosed = polygon.reduce(
        (sum, point, at) => sum + area(minus(point, polygon[0]), minus(polygon.at(at - 1)!, polygon[0])),
        0,
      );
      const left = (enclosed > 1e-12 * chain[0].length ** 2 ? 1 : -1) * awayAt(polygon[0], polygon);
      for (const { edge, from } of chain) this.sides.set(edge, from === endsOf(edge)[0] ? left : -left);
    });
    rims.forEach((rim, index) =>
      this.sides.set(this.circles[index], -awayAt(advance(rim.centre, [1, 0], rim.radius), rim)),
    );
  }

  /** The side of the image, as seen along an arm. */
  private sideOf({ edge, from }: Arm): number {
    return this.sides.get(edge)! * (from === endsOf(edge)[0] ? 1 : -1);
  }

  /** The arms that decide the image of an end: two at a corner, and otherwise one, an arc if there is one. */
  private armsAt(end: NamedEntity): Arm[] {
    const [a, b] = this.ends.get(end)!.map((edge) => new Arm(edge, end, this.builder));
    if (b && !isSmooth(a, b, this.builder.context.junctionAt(end, 'offset'))) return [a, b];
    return [b?.centre && !a.centre ? b : a];
  }

  private draw(): Map<NamedEntity, Vector> | undefined {
    const drawn = new Map<NamedEntity, Vector>();
    for (const end of this.ends.keys()) {
      const [a, b] = this.armsAt(end);
      const shift = (arm: Arm): number => this.sideOf(arm) * this.drawnGap;
      const image = b ? meeting(a, shift(a), b, shift(b)) : advance(a.origin, quarterTurn(a.direction), shift(a));
      if (!image) return undefined;
      drawn.set(end, image);
    }
    const keepsForm = (edge: NamedEntity): boolean => {
      const [start, end] = endsOf(edge);
      const arm = new Arm(edge, start, this.builder);
      if (arm.centre) return arm.curvature * this.sideOf(arm) * this.drawnGap < 1 - SLIVER;
      return dot(minus(drawn.get(end)!, drawn.get(start)!), arm.direction) > SLIVER * arm.length;
    };
    return this.edges.every(keepsForm) ? drawn : undefined;
  }

  imageOf(entity: NamedEntity, name: string): NamedEntity | undefined {
    if (!this.images.has(entity)) this.images.set(entity, this.made(entity, name));
    return this.images.get(entity);
  }

  private made(entity: NamedEntity, name: string): NamedEntity | undefined {
    const { builder } = this;
    if (entity.kind === 'point') return this.drawn.has(entity) ? builder.point(name, this.drawn.get(entity)) : entity;
    if (entity.corner) return this.ends.has(entity.corner) ? this.cutLike(entity, name) : undefined;
    if (!this.sides.has(entity)) return undefined;
    const names = pointNames(entity, name);
    const isCentre = (place: number): boolean => place === 0 && entity.kind !== 'segment';
    const through = entity.through.map((point, place) =>
      isCentre(place) ? point : this.imageOf(point, names[place])!,
    );
    const drawn = builder.nearOf(entity)?.radius;
    const radius = drawn && Math.max(drawn - this.sides.get(entity)! * this.gap.value, drawn / 100);
    return builder.entity(name, entity.kind, through, radius ? { points: [], radius } : undefined, {
      implied: entity.kind === 'arc',
    });
  }

  /** How much the radius of an arc or circle grows. `side` is 1 if its image lies inside it, and -1 if outside. */
  private growth(side: number): Real {
    return side > 0 ? this.gap.negated() : this.gap;
  }

  /**
   * Sets a distance to the gap. An inward one is written the other way round, so that a range sees other lines past zero, and
   * not the same ones growing again. Its value is not the `written` one, which is negative.
   */
  private space(point: NamedEntity, edge: NamedEntity, written?: Expression): void {
    const [distance, gap] = [measure('distance', point, edge), constant(this.gap)];
    if (this.distance.value > 0) this.builder.equate(distance, gap, written);
    else this.builder.equate(gap, distance);
  }

  constrain(written: Expression | undefined): void {
    const { builder, images } = this;
    for (const circle of this.circles) {
      builder.equate(
        difference(measure('radius', images.get(circle)!), measure('radius', circle)),
        constant(this.growth(this.sides.get(circle)!)),
      );
    }
    /** The end at which each edge was given its distance. The other end follows it. */
    const spaced = new Map<NamedEntity, NamedEntity>();
    for (const end of this.ends.keys()) {
      const [image, arms] = [images.get(end)!, this.armsAt(end)];
      for (const { edge, far } of arms) {
        const [centre, first] = [edge.through[0], spaced.get(edge)];
        spaced.set(edge, image);
        if (edge.kind === 'segment') {
          if (first) builder.relate('parallel', edge, images.get(edge)!);
          else this.space(image, edge, written);
          if (arms.length === 1)
            builder.equate(measure('angle', far, end, image), constant(Real.fraction(90)), undefined, 'angle');
          continue;
        }
        const radius = measure('distance', centre, image);
        if (first) builder.equate(radius, measure('distance', centre, first));
        else
          builder.equate(
            difference(radius, measure('distance', centre, end)),
            constant(this.growth(this.sides.get(edge)!)),
          );
        if (arms.length === 1) builder.relate('collinear', centre, end, image);
      }
    }
  }

  /** The images of the fillets and chamfers that are no members of the original, as lists. */
  followCuts(name: string): [string, Named][] {
    const cuts = [...this.ends.keys()].flatMap((end) => this.builder.context.junctionAt(end, 'offset').cut ?? []);
    return (['fillet', 'chamfer'] as const).flatMap((member) => {
      const images: NamedEntity[] = [];
      for (const cut of cuts.filter(
        (each) => (each.kind === 'arc') === (member === 'fillet') && !this.images.has(each),
      )) {
        const image = this.cutLike(cut, `${name}.${member}[${images.length + 1}]`);
        if (image) images.push(image);
      }
      return images.length > 0 ? [[member, familyOf(`${name}.${member}`, images)] as [string, Named]] : [];
    });
  }

  /** The image of a fillet or chamfer. Nothing if the offset shrinks it away, and leaves a sharp corner. */
  private cutLike(cut: NamedEntity, name: string): NamedEntity | undefined {
    const { builder } = this;
    const edges = this.ends.get(cut.corner!)!;
    if (edges.length < 2) return undefined;
    const [a, b] = cornerOf(cut.corner!, edges, builder);
    const inwards = this.sideOf(a) * Math.sign(area(a.direction, b.direction));
    const imageArm = ({ edge }: Arm): Arm =>
      new Arm(this.imageOf(edge, `${name}.edge`)!, this.images.get(cut.corner!)!, builder);
    const corner: Corner = [imageArm(a), imageArm(b)];

    if (cut.kind === 'arc') {
      const radius = cut.radius! + this.growth(inwards).value;
      if (radius <= 1e-9 * this.gap.value) return undefined;
      const arc = filletAt(corner, radius, name, builder);
      builder.equate(difference(measure('radius', arc), measure('radius', cut)), constant(this.growth(inwards)));
      return arc;
    }
    const [start, end] = cut.through.map((point) => builder.positionOf(point));
    const normal = quarterTurn(unit(minus(end, start)));
    const level = dot(normal, start) + inwards * Math.sign(dot(normal, minus(start, a.origin))) * this.drawnGap;
    const reaches = corner.map(({ origin, direction }) => (level - dot(normal, origin)) / dot(normal, direction));
    if (!reaches.every((reach) => reach > 1e-9 * this.gap.value)) return undefined;
    const segment = chamferAt(
      corner,
      corner.map((arm, side) => arm.pointAt(reaches[side])),
      name,
      builder,
    );
    builder.equate(measure('distance', cut, segment), constant(this.gap));
    return segment;
  }
}
