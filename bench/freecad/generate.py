"""Builds random sketches in FreeCAD, and saves them with its verdict on each. compare.mjs runs it."""
import json
import math
import os
import random

import FreeCAD
import Part
from FreeCAD import Vector
from Sketcher import Constraint

START, END, CENTRE = 1, 2, 3
ORIGIN = (-1, START)
AXES = [-1, -2]
UP = Vector(0, 0, 1)
VERDICTS = {-1: "unsolved", -2: "redundant", -3: "conflict", -4: "conflict"}
GOALS = ["loose", "fixed", "one too many"]
MOST_TRIES = 250


def somewhere():
    return Vector(random.randint(-60, 60), random.randint(-60, 60), 0)


def add_line(sketch, start, end):
    return sketch.addGeometry(Part.LineSegment(start, end), random.random() < 0.1)


def polygon(sketch):
    centre, count = somewhere(), random.randint(3, 5)
    angles = [2 * math.pi * (i + random.uniform(0, 0.5)) / count for i in range(count)]
    corners = [centre + Vector(math.cos(a), math.sin(a), 0) * random.uniform(20, 40) for a in angles]
    sides = [add_line(sketch, corners[i - 1], corners[i]) for i in range(count)]
    for i in range(count):
        sketch.addConstraint(Constraint("Coincident", sides[i - 1], END, sides[i], START))


def slot(sketch):
    left, radius = somewhere(), random.randint(5, 15)
    right, across = left + Vector(random.randint(30, 60), 0, 0), Vector(0, radius, 0)
    curves = [
        add_line(sketch, left - across, right - across),
        sketch.addGeometry(Part.ArcOfCircle(Part.Circle(right, UP, radius), -math.pi / 2, math.pi / 2)),
        add_line(sketch, right + across, left + across),
        sketch.addGeometry(Part.ArcOfCircle(Part.Circle(left, UP, radius), math.pi / 2, 3 * math.pi / 2)),
    ]
    for i in range(4):
        sketch.addConstraint(Constraint("Tangent", curves[i - 1], END, curves[i], START))


def line(sketch):
    start = somewhere()
    add_line(sketch, start, start + Vector(random.randint(10, 40), random.randint(-40, 40), 0))


def circle(sketch):
    sketch.addGeometry(Part.Circle(somewhere(), UP, random.randint(5, 25)))


def arc(sketch):
    whole, start = Part.Circle(somewhere(), UP * random.choice([1, -1]), random.randint(10, 30)), random.uniform(0, 6)
    sketch.addGeometry(Part.ArcOfCircle(whole, start, start + random.uniform(1, 4)))


def ellipse(sketch):
    shape = Part.Ellipse(somewhere(), random.randint(20, 30), random.randint(8, 15))
    shape.AngleXU = random.uniform(0, 3)
    sketch.exposeInternalGeometry(sketch.addGeometry(shape))


def point(sketch):
    sketch.addGeometry(Part.Point(somewhere()))


def some_constraint(sketch, stretch):
    """Any constraint that fits the sketch. A dimension gets its drawn value, times `stretch`."""
    geometry = sketch.Geometry
    of_type = lambda *types: [i for i, each in enumerate(geometry) if type(each).__name__ in types]
    lines, arcs, rounds = of_type("LineSegment"), of_type("ArcOfCircle"), of_type("Circle", "ArcOfCircle")
    curves = rounds + of_type("Ellipse")
    points = [(i, end) for i in lines + arcs for end in (START, END)]
    points += [(i, CENTRE) for i in curves] + [(i, START) for i in of_type("Point")] + [ORIGIN]

    P, Q, R = (random.choice(points) for _ in range(3))
    at = lambda which: Vector() if which == ORIGIN else sketch.getPoint(*which)
    run = lambda i: geometry[i].EndPoint - geometry[i].StartPoint
    heading = lambda i: math.atan2(run(i).y, run(i).x)
    one, two = random.choice, lambda pool: random.sample(pool, 2)

    def between_lines(l, m):
        return Constraint("Angle", l, m, math.remainder(heading(m) - heading(l), 2 * math.pi) * stretch)

    def to_line(l):
        return Constraint("Distance", *P, l, at(P).distanceToLine(geometry[l].StartPoint, run(l)) * stretch)

    choices = [
        lambda: Constraint("Coincident", *P, *Q),
        lambda: Constraint(one(["Horizontal", "Vertical"]), one(lines)),
        lambda: Constraint(one(["Horizontal", "Vertical"]), *P, *Q),
        lambda: Constraint(one(["Parallel", "Perpendicular", "Equal"]), *two(lines)),
        lambda: Constraint("Equal", *two(rounds)),
        lambda: Constraint("Tangent", one(lines), one(curves)),
        lambda: Constraint("Tangent", *two(rounds)),
        lambda: Constraint(one(["Tangent", "Perpendicular"]), one(arcs), one([START, END]), one(lines)),
        lambda: Constraint("Perpendicular", one(lines), one(rounds)),
        lambda: Constraint("PointOnObject", *P, one(lines + curves + AXES)),
        lambda: Constraint("Symmetric", *P, *Q, one(lines + AXES)),
        lambda: Constraint("Symmetric", *P, *Q, *R),
        lambda: Constraint("Distance", *P, *Q, at(P).distanceToPoint(at(Q)) * stretch),
        lambda: Constraint("DistanceX", *P, *Q, (at(Q).x - at(P).x) * stretch),
        lambda: Constraint("DistanceY", *P, *Q, (at(Q).y - at(P).y) * stretch),
        lambda: (lambda l: Constraint("Distance", l, run(l).Length * stretch))(one(lines)),
        lambda: (lambda l: Constraint("Angle", l, heading(l) * stretch))(one(lines)),
        lambda: (lambda c: Constraint("Radius", c, geometry[c].Radius * stretch))(one(rounds)),
        lambda: (lambda c: Constraint("Diameter", c, 2 * geometry[c].Radius * stretch))(one(rounds)),
        lambda: between_lines(*two(lines)),
        lambda: to_line(one(lines)),
    ]
    try:
        constraint = one(choices)() if len({P, Q, R}) == 3 else None
    except (IndexError, ValueError):  # The sketch has too few of what this one needs.
        return None
    is_void = constraint and constraint.Type == "Distance" and constraint.Value < 1
    return None if is_void else constraint


def is_sound(sketch):
    """Nothing has shrunk to a point, closed up or flown off."""
    for each in sketch.Geometry:
        if isinstance(each, Part.Ellipse) and not 1 < each.MinorRadius < each.MajorRadius - 1:
            return False
        if isinstance(each, Part.ArcOfCircle) and each.StartPoint.distanceToPoint(each.EndPoint) < 1:
            return False
        if not isinstance(each, Part.Point) and not (1 < each.length() < 1000 and getattr(each, "Radius", 1) < 300):
            return False
    return True


def constrain(sketch, goal):
    """Adds what FreeCAD accepts, up to the goal. The one too many is the first that it objects to after some others."""
    wanted, added = random.randint(2, 12), 0
    for _ in range(MOST_TRIES):
        has_enough = added >= wanted or sketch.FullyConstrained
        if (goal == "loose" and has_enough) or (goal == "fixed" and sketch.FullyConstrained):
            return
        constraint = some_constraint(sketch, random.choice([1, 1.1]))
        if not constraint:
            continue
        before = sketch.Geometry
        index = sketch.addConstraint(constraint)
        status = sketch.solve()
        if status < -1 and goal == "one too many" and has_enough and is_sound(sketch):
            return
        if status == 0 and is_sound(sketch):
            added += 1
            continue
        sketch.delConstraint(index)
        sketch.Geometry = before
        sketch.solve()


def main(folder, count):
    document = FreeCAD.newDocument("generated")
    verdicts = {}
    for seed in range(count):
        random.seed(seed)
        sketch = document.addObject("Sketcher::SketchObject", f"seed{seed}")
        random.choice([polygon, polygon, slot, line])(sketch)
        for _ in range(random.randint(0, 2)):
            random.choice([line, circle, circle, arc, arc, point, ellipse])(sketch)
        sketch.solve()
        constrain(sketch, GOALS[seed % len(GOALS)])
        status = sketch.solve()
        verdicts[sketch.Name] = VERDICTS.get(status) or ("fixed" if sketch.FullyConstrained else "loose")
    document.saveAs(os.path.join(folder, "generated.FCStd"))
    with open(os.path.join(folder, "verdicts.json"), "w") as file:
        json.dump({"version": ".".join(FreeCAD.Version()[:3]), "verdicts": verdicts}, file)


main(os.environ["GCS_FOLDER"], int(os.environ["GCS_COUNT"]))
