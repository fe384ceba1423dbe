/** SVG path data about (0, 0), twelve pixels across. Icons are drawn, not typed, so that they need no font. */
interface Icon {
  readonly lines: string;
  readonly solid?: string;
}

const ring = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const spot = (x: number, y: number): string => ring(x, y, 1.3);

export const ICONS: ReadonlyMap<string, Icon> = new Map(
  Object.entries({
    horizontal: { lines: 'M-3 -4v8M3 -4v8M-3 0h6' },
    vertical: { lines: 'M-3.5 -4L0 4l3.5 -8' },
    parallel: { lines: 'M-4.5 4.5l4.5 -9M0 4.5l4.5 -9' },
    perpendicular: { lines: 'M-5 4.5H5M0 4.5V-5' },
    equal: { lines: 'M-4.5 -2h9M-4.5 2h9' },
    tangent: { lines: `M-5.6 0.4L0.4 -5.6${ring(0.6, 0.6, 4.2)}` },
    touch: { lines: `M-5.5 5Q0 -3 5.5 5${ring(0, -2.2, 3.2)}` },
    smooth: { lines: 'M-5.5 4.5C1 4.5 -1 -4.5 5.5 -4.5', solid: spot(0, 0) },
    knot: { lines: 'M-5.5 3.5Q0 -4.5 5.5 3.5M0 -4v7' },
    concentric: { lines: ring(0, 0, 5) + ring(0, 0, 2.2) },
    coincident: { lines: ring(0, 0, 4.5), solid: spot(0, 0) },
    on: { lines: 'M-5.5 3.5Q0 -4.5 5.5 3.5', solid: ring(0, -0.5, 1.7) },
    collinear: { lines: 'M-5 5L5 -5', solid: spot(-3.8, 3.8) + spot(0, 0) + spot(3.8, -3.8) },
    coplanar: { lines: 'M-6 4l3 -8h9l-3 8z', solid: spot(0, 0) },
    midpoint: { lines: 'M-5.5 -2h11', solid: 'M0 -1l2.6 4.5h-5.2z' },
    symmetric: { lines: 'M0 -5.5v11M-5.5 -2.5l2.5 2.5l-2.5 2.5M5.5 -2.5l-2.5 2.5l2.5 2.5' },
    fix: { lines: 'M0 -4.5l4 6.5h-8zM-5.5 4.5h11' },
    formula: { lines: 'M4 -4.5c-2.5 -1.5 -3.2 .5 -4 4.5s-1.5 6 -4 4.5M-2.5 -1h5.5' },
    add: { lines: 'M-4 0h8M0 -4v8' },
    conflict: { lines: `${ring(0, 0, 5.3)}M-2.2 -2.2l4.4 4.4M2.2 -2.2l-4.4 4.4` },
    unsolvable: { lines: `${ring(0, 0, 5.3)}M-3.7 3.7l7.4 -7.4` },
    redundant: { lines: 'M0 -5.3l5.8 10.3h-11.6zM0 -1.4v2.6M0 3.1v.1' },
    singular: { lines: 'M0 -5.8l5.8 5.8l-5.8 5.8l-5.8 -5.8zM0 -2.4v2.6M0 2.3v.1' },
    flipped: { lines: 'M-5 -2.5h10M2.5 -5l2.5 2.5l-2.5 2.5M5 2.5h-10M-2.5 0l-2.5 2.5l2.5 2.5' },
    undecided: { lines: 'M-2.8 -2.5c0 -3.4 5.6 -3.4 5.6 0c0 2 -2.8 2 -2.8 4.3M0 4.6v.1' },
  }),
);

/** A triangle on hatched ground, with its tip at (0, 0). */
export const SUPPORT = 'M0 0l7 14h-14zM-10 14h20M-6 14l-3.5 4.5M-1 14l-3.5 4.5M4 14l-3.5 4.5M9 14l-3.5 4.5';

export const hasIcon = (name: string): boolean => ICONS.has(name);
