"""Times FreeCAD's diagnosis and solving of the sketch in $SKETCH, which sketches.mjs wrote. See freecad.mjs."""
import json, os, re, signal, time
import FreeCAD, Part
from FreeCAD import Vector
from Sketcher import Constraint

START, END, CENTRE = 1, 2, 3
ORIGIN = (-1, START)
geometry, constraints, places, points, segments, circles = [], [], {}, {}, {}, {}


def added(shape):
    geometry.append(shape)
    return len(geometry) - 1


def line_of(name):
    """A segment gets a line only where two points cannot stand for it, so that FreeCAD has few more unknowns than gcs."""
    ends = segments[name]
    line = added(Part.LineSegment(*(places[end] for end in ends)))
    constraints.extend(Constraint('Coincident', line, side, *points[end]) for side, end in zip((START, END), ends))
    return line


with open(os.environ['SKETCH']) as sketch:
    words = (re.split(r'[\s(),=]+', line.split('//')[0]) for line in sketch)
    statements = [[word for word in line if word and word != 'near'] for line in words]
statements = [statement for statement in statements if statement]
radii = {args[1]: float(args[2]) for head, *args in statements if head == 'circle'}

for head, *args in statements:
    pair = lambda names=args: (*points[names[0]], *points[names[1]])
    if head == 'point':
        name, place = args[0], Vector(float(args[1]), float(args[2]), 0)
        places[name] = place
        is_centre = name in radii
        shape = Part.Circle(place, Vector(0, 0, 1), radii[name]) if is_centre else Part.Point(place)
        points[name] = (added(shape), CENTRE if is_centre else START)
    elif head == 'segment':
        segments[args[0]] = args[1:]
    elif head == 'circle':
        circles[args[0]] = points[args[1]][0]
    elif head in ('distance', 'dx', 'dy'):
        kind = {'distance': 'Distance', 'dx': 'DistanceX', 'dy': 'DistanceY'}[head]
        constraints.append(Constraint(kind, *pair(), float(args[2])))
    elif head in ('horizontal', 'vertical'):
        constraints.append(Constraint(head.title(), *pair(segments.get(args[0], args))))
    elif head == 'parallel':
        constraints.append(Constraint('Parallel', *map(line_of, args)))
    elif head == 'midpoint':
        constraints.append(Constraint('Symmetric', *pair(args[1:]), *points[args[0]]))
    elif head == 'radius':
        constraints.append(Constraint('Radius', circles[args[0]], float(args[1])))
    elif head == 'equal':
        constraints.append(Constraint('Equal', *(circles[name] for name in args)))
    elif head == 'fix' and args[1:] == ['0', '0']:
        constraints.append(Constraint('Coincident', *points[args[0]], *ORIGIN))
    else:
        raise ValueError(f'cannot translate {head}')

sketch = FreeCAD.newDocument('timing').addObject('Sketcher::SketchObject', 'sketch')
sketch.addGeometry(geometry)
sketch.addConstraint(constraints)
# This ends the process after so much processor time, even inside the solver.
signal.setitimer(signal.ITIMER_PROF, float(os.environ['SECONDS']))
start = time.process_time()
sketch.solve()
print('RESULT', json.dumps({'ms': 1000 * (time.process_time() - start), 'dof': sketch.DoF}), flush=True)
