// A parallel outline. Each end of an edge gets an image with two equations, which differ at a corner and a smooth joint.
import { endsOf, fitsRole, type Shape } from '#core';
import { advance, dot, minus, quarterTurn, type Vector } from '#basics/vector';
import type { Argument } from '../elaboration/arguments';
import { familyOf } from '../elaboration/members';
import type { Junction, NamedEntity, Named } from '../elaboration/model';
import type { Expression } from '../generated/ast';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { Real } from '../values/real';
import { type Builder, constant, difference, type Figure, measure } from './builder';
import { chamferAt, type Corner, cornerOf, filletAt } from './corners';
import { area, Arm, edgesByEnd, isEdge, isSmooth, meeting, unit } from './edges';
import { entitiesIn, mapMembers, pointNames } from './members';
import { chainsOf, sidesOf } from './offset-sides';

export function offset([original, size]: readonly Argument[], name: string, builder: Builder): Named {
  const distance = builder.lengthOf(size);
  if (distance.value === 0) throw new Rejection('bad-value', 'An offset cannot be zero.', spanOf(size.node));
  const entities = entitiesIn(original.named, builder.context).filter((each) => !builder.isGuide(each));
  const odd = entities.find(({ kind }) => fitsRole(kind, 'ellipse') || fitsRole(kind, 'curve'));
  if (odd)
    throw builder.rejection(`An offset follows segments, arcs and circles, and ${quoted(odd.name)} is none of those.`);
  const [edges, circles] = [entities.filter(isEdge), entities.filter(({ kind }) => kind === 'circle')];
  if (edges.length + circles.length === 0)
    throw builder.rejection('This has no outline to offset. Guides do not count.');

  const parallel = new Parallel(edges, circles, distance, builder);
  const copy = mapMembers(original.named, name, builder.context, (entity, name) => parallel.imageOf(entity, name))!;
  parallel.constrain(size.node);
  const cuts = parallel.followCuts(name);
  builder.premise = {
    name,
    isOpen: parallel.openEdges.size > 0,
    made: builder.entities.map((each) => each.name),
    changeIn(shapeOf) {
      try {
        return parallel.changeIn(solvedFigure(shapeOf, builder));
      } catch (error) {
        // An edge that has shrunk to nothing has no sides.
        if (error instanceof Rejection) return undefined;
        throw error;
      }
    },
  };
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

const solvedFigure = (shapeOf: (name: string) => Shape, builder: Builder): Figure => ({
  nearOf: ({ name }) => shapeOf(name),
  positionOf: ({ name }) => shapeOf(name).points[0],
  rejection: (message) => builder.rejection(message),
});

/** No image is drawn smaller than this share of its edge. The solver tells that an edge is used up by its drawn size. */
const SLIVER = 1e-3;
/** A solved joint that bends by less than this, in radians, is smooth. */
const SOLVED_STRAIGHT = 1e-6;

class Parallel {
  private readonly ends: Map<NamedEntity, NamedEntity[]>;
  /** The edges of chains that do not close. Those have no outside, so the side that is drawn stays right. */
  readonly openEdges: ReadonlySet<NamedEntity>;
  private readonly sides: ReadonlyMap<NamedEntity, number>;
  private readonly junctions: ReadonlyMap<NamedEntity, Junction>;
  /** The ends at which two edges meet at an angle. */
  private readonly corners: ReadonlySet<NamedEntity>;
  /** For each chamfer that was followed, whether any of it is left. */
  private readonly chamfers = new Map<NamedEntity, boolean>();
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
    this.sides = sidesOf(this.ends, circles, Math.sign(distance.value), builder);
    const open = chainsOf(this.ends, builder).filter((chain) => chain[0].from !== chain.at(-1)!.far);
    this.openEdges = new Set(open.flat().map(({ edge }) => edge));
    this.junctions = new Map([...this.ends.keys()].map((end) => [end, builder.context.junctionAt(end, 'offset')]));
    this.corners = new Set([...this.ends.keys()].filter((end) => this.isCorner(end, builder)));
    // The drawing may be rough, so the gap is halved until the offset fits. The solver then gives it its true size.
    this.drawnGap = this.gap.value;
    let drawn = this.draw();
    for (let tries = 0; !drawn && tries < 100; tries++, drawn = this.draw()) this.drawnGap /= 2;
    if (!drawn) throw builder.rejection('No offset fits this outline, as it is drawn.');
    this.drawn = drawn;
  }

  /** The side of the image, as seen along an arm. */
  private sideOf({ edge, from }: Arm): number {
    return this.sides.get(edge)! * (from === endsOf(edge)[0] ? 1 : -1);
  }

  /** The arms that decide the image of an end: two at a corner, and otherwise one, an arc if there is one. */
  private armsAt(end: NamedEntity): Arm[] {
    const [a, b] = this.ends.get(end)!.map((edge) => new Arm(edge, end, this.builder));
    return this.corners.has(end) ? [a, b] : [b?.centre && !a.centre ? b : a];
  }

  private isCorner(end: NamedEntity, figure: Figure, tolerance?: number): boolean {
    const [a, b] = this.ends.get(end)!.map((edge) => new Arm(edge, end, figure));
    return b !== undefined && !isSmooth(a, b, this.junctions.get(end)!, tolerance);
  }

  /** What a figure calls for that the drawing did not, if anything. The offset's constraints are then not the right ones. */
  changeIn(figure: Figure): string | undefined {
    const sides = sidesOf(this.ends, this.circles, Math.sign(this.distance.value), figure);
    const [crossed] =
      [...sides].find(([each, side]) => side !== this.sides.get(each) && !this.openEdges.has(each)) ?? [];
    if (crossed) return `it belongs on the other side of ${quoted(crossed.name)}`;
    for (const end of this.ends.keys()) {
      if (this.corners.has(end) === this.isCorner(end, figure, SOLVED_STRAIGHT)) continue;
      const advice = 'Say that its edges are `tangent` or `collinear`';
      return this.corners.has(end) ? `${quoted(end.name)} is no corner. ${advice}` : `${quoted(end.name)} is a corner`;
    }
    for (const [chamfer, isLeft] of this.chamfers) {
      const rest = Math.min(...this.reachesOf(chamfer, this.gap.value, figure));
      if (Math.abs(rest) > SOLVED_STRAIGHT * this.gap.value && rest > 0 !== isLeft)
        return `it ${isLeft ? 'uses up' : 'leaves some of'} ${quoted(chamfer.name)}`;
    }
    return undefined;
  }

  /** How far along each edge from the image of its corner the image of a chamfer ends. */
  private reachesOf(chamfer: NamedEntity, gap: number, figure: Figure): number[] {
    const [a, b] = cornerOf(chamfer.corner!, this.ends.get(chamfer.corner!)!, figure);
    const inwards = this.sideOf(a) * Math.sign(area(a.direction, b.direction));
    const corner = meeting(a, this.sideOf(a) * gap, b, this.sideOf(b) * gap) ?? a.origin;
    const [start, end] = chamfer.through.map((point) => figure.positionOf(point));
    const normal = quarterTurn(unit(minus(end, start)));
    const level = dot(normal, start) + inwards * Math.sign(dot(normal, minus(start, a.origin))) * gap;
    return [a, b].map((arm) => (level - dot(normal, corner)) / area(normal, arm.leftOf(corner)[1]));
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
    const cuts = [...this.ends.keys()].flatMap((end) => this.junctions.get(end)!.cut ?? []);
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
    const reaches = this.reachesOf(cut, this.drawnGap, builder);
    this.chamfers.set(cut, Math.min(...reaches) > 1e-9 * this.gap.value);
    if (!this.chamfers.get(cut)) return undefined;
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
