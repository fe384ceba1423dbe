// Writes SolveSpace's format: a sketch in the plane z = 5, or in space, after the three reference planes.
const hex = (handle) => handle.toString(16).padStart(8, '0');

function record(kind, fields) {
  const isHandle = (name) =>
    /^(h|group|workplane|activeWorkplane|normal|distance|point\[\d+\]|pt[AB]|entity[A-D])$/.test(name);
  const lines = Object.entries(fields)
    .filter(([, value]) => value)
    .map(([name, value]) => (isHandle(name) ? `${kind}.${name}.v=${hex(value)}` : `${kind}.${name}=${value}`));
  return `${lines.join('\n')}\nAdd${kind}\n`;
}

const placed = ([x, y, z]) => ({ 'actPoint.x': x, 'actPoint.y': y, 'actPoint.z': z });
const turned = ([w, x, y, z]) => ({ 'actNormal.w': w, 'actNormal.vx': x, 'actNormal.vy': y, 'actNormal.vz': z });

const WORKPLANE = 0x80020000;
const HEIGHT = 5;
export const [XY, YZ, ZX] = [0x10000, 0x20000, 0x30000];
export const ORIGIN = XY + 1;
/** Added to the handle of a plane or a circle. */
export const NORMAL = 0x20;

export class SolveSpaceFile {
  private readonly records = [];
  private readonly workplane;
  private group = 0;
  private requests = 3;
  private constraints = 0;

  constructor(space = 2) {
    this.workplane = space === 2 ? WORKPLANE : 0;
    this.newGroup('#references');
    this.newGroup('sketch-in-plane');
    this.plane(XY, [0, 0, 0], [1, 0, 0, 0]);
    this.plane(YZ, [0, 0, 0], [0.5, 0.5, 0.5, 0.5]);
    this.plane(ZX, [0, 0, 0], [0.5, -0.5, -0.5, -0.5]);
    this.plane(WORKPLANE, [0, 0, HEIGHT], [1, 0, 0, 0]);
  }

  newGroup(name, type = 5001) {
    this.add('Group', {
      h: ++this.group,
      type,
      name,
      activeWorkplane: this.workplane,
      remap: '{\n    1 00040000 1001\n}',
    });
  }

  /** Each gives its handle. That of its first point is one more. */
  point = (at) => {
    const h = this.request();
    this.addPoint(h, at);
    return h;
  };
  line = (...ends) => this.curve(11000, ends);
  cubic = (...points) => this.curve(12000, points);
  arc = (...points) => this.curve(14000, points);
  circle = (centre, radius) => this.curve(13000, [centre], radius);

  constrain(type, fields) {
    this.add('Constraint', { h: ++this.constraints, type, group: this.group, workplane: this.workplane, ...fields });
  }

  get text() {
    return `SolveSpaceREVa\n\n\n${this.records.join('\n')}`;
  }

  get bytes() {
    return Uint8Array.from([0xb1, 0xb2, 0xb3, ...new TextEncoder().encode(this.text)]);
  }

  private add(kind, fields) {
    this.records.push(record(kind, fields));
  }

  private request() {
    this.add('Request', { h: ++this.requests, group: this.group, workplane: this.workplane });
    return this.requests << 16;
  }

  private addPoint(h, [x, y, z = HEIGHT]) {
    this.add('Entity', { h, type: this.workplane ? 2001 : 2000, workplane: this.workplane, ...placed([x, y, z]) });
  }

  private plane(h, origin, quaternion) {
    this.add('Entity', { h, type: 10000, 'point[0]': h + 1, normal: h + NORMAL });
    this.add('Entity', { h: h + 1, type: 2000, ...placed(origin) });
    this.add('Entity', { h: h + NORMAL, type: 3000, ...turned(quaternion) });
  }

  private curve(type, points, radius = 0) {
    const h = this.request();
    const handles = Object.fromEntries(points.map((_, index) => [`point[${index}]`, h + 1 + index]));
    this.add('Entity', { h, type, ...handles, normal: h + NORMAL, distance: h + 0x40, workplane: this.workplane });
    points.forEach((at, index) => this.addPoint(h + 1 + index, at));
    this.add('Entity', { h: h + NORMAL, type: 3001, ...turned([1, 0, 0, 0]) });
    this.add('Entity', { h: h + 0x40, type: 4000, actDistance: radius });
    return h;
  }
}

/** A line from the origin that runs into a quarter circle. */
export function hook() {
  const file = new SolveSpaceFile();
  const [line, arc] = [file.line([0, 0], [30, 0]), file.arc([30, 10], [30, 0], [40, 10])];
  file.constrain(20, { ptA: line + 1, ptB: ORIGIN });
  file.constrain(20, { ptA: line + 2, ptB: arc + 2 });
  file.constrain(80, { entityA: line });
  file.constrain(123, { entityA: arc, entityB: line });
  file.constrain(30, { ptA: line + 1, ptB: line + 2, valA: 30 });
  file.constrain(90, { entityA: arc, valA: 20, other: 1 });
  file.constrain(1000, { comment: 'Größe prüfen' });
  file.constrain(80, { ptA: arc + 1, ptB: arc + 3 });
  file.constrain(32, { ptA: arc + 3, entityA: line, valA: -10, reference: 1 });
  return file;
}
