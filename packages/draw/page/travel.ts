// A travel's progress runs from 0 to 1.
import type { Pose } from '../figure/figure';
import { between, type Vector } from '../vector';
import type { Travel } from './protocol';

export function stepsOf({ poses, closed }: Travel): number {
  return Math.max(closed ? poses.length : poses.length - 1, 1);
}

export function nearestIndex(travel: Travel, progress: number): number {
  return Math.round(progress * stepsOf(travel)) % travel.poses.length;
}

/** On the straight way from one pose to the next, so that a short travel plays as smoothly as a long one. */
export function poseBetween(travel: Travel, progress: number): Pose {
  const steps = progress * stepsOf(travel);
  const share = steps % 1;
  const [from, to] = [Math.floor(steps), Math.ceil(steps)].map((index) => travel.poses[index % travel.poses.length]);
  return from.map(([name, { points, radius }], index) => {
    const next = to[index][1];
    const shape = {
      points: points.map((point, which) => between(point, next.points[which], share)),
      radius: radius && radius + share * (next.radius! - radius),
    };
    return [name, shape];
  });
}

export function pathOf(point: string, { poses, closed }: Travel): Vector[] {
  const path = poses.flatMap((pose) => pose.find(([name]) => name === point)?.[1].points ?? []);
  return closed && path.length > 0 ? [...path, path[0]] : path;
}
