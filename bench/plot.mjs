// Time against size on logarithmic axes, one panel for each family.
import { FAMILIES } from './against-peers.mjs';

const SOLVERS = [
  { key: 'ours', name: 'gcs', colour: '#0b62c4', dashes: 'none' },
  { key: 'solveSpace', name: 'SolveSpace', colour: '#c2570c', dashes: '6 3' },
  { key: 'planeGcs', name: 'PlaneGCS (FreeCAD)', colour: '#57606a', dashes: '2 3' },
];
const TIMES = new Map([
  [0.1, '0.1 ms'],
  [1, '1 ms'],
  [10, '10 ms'],
  [100, '100 ms'],
  [1000, '1 s'],
  [10_000, '10 s'],
]);
const [LEFT, TOP, WIDTH, HEIGHT, GAP] = [56, 56, 160, 200, 36];

const yOf = (ms) => (TOP + (HEIGHT * (4 - Math.log10(ms))) / 5).toFixed(1);
const label = (x, y, text, anchor = 'middle') => `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
const stroke = ({ colour, dashes }, path) =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/>`;

function panel(family, rows, left) {
  const xOf = (size) => (left + (WIDTH * (Math.log10(size) - 2)) / 2).toFixed(1);
  const curves = SOLVERS.flatMap((solver) => {
    const points = rows.filter((row) => row[solver.key]).map((row) => [xOf(row.size), yOf(row[solver.key])]);
    const dots = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.5" fill="${solver.colour}"/>`);
    return points.length ? [stroke(solver, `M${points.join('L')}`), ...dots] : [];
  });
  return [
    label(left + WIDTH / 2, TOP - 10, `<tspan font-weight="bold">${family}</tspan>`),
    ...[...TIMES.keys()].map((ms) => `<path d="M${left},${yOf(ms)}h${WIDTH}" stroke="#d8dee4"/>`),
    ...[100, 1000, 10_000].map((size) => label(xOf(size), TOP + HEIGHT + 16, size.toLocaleString('en'))),
    ...curves,
  ];
}

export function plotOf(rows) {
  const [width, height] = [LEFT + FAMILIES.length * (WIDTH + GAP), TOP + HEIGHT + 44];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11" fill="#24292f">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...SOLVERS.flatMap((solver, i) => [
      stroke(solver, `M${LEFT + 130 * i},16h26`),
      label(LEFT + 130 * i + 32, 20, solver.name, 'start'),
    ]),
    ...[...TIMES].map(([ms, text]) => label(LEFT - 8, Number(yOf(ms)) + 4, text, 'end')),
    ...FAMILIES.flatMap((family, i) =>
      panel(
        family,
        rows.filter((row) => row.family === family && row.shuffled),
        LEFT + i * (WIDTH + GAP),
      ),
    ),
    label(width / 2, height - 8, 'constraints, in shuffled order'),
    '</svg>\n',
  ].join('\n');
}
