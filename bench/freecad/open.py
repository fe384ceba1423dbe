"""Opens each export that GCS_FOLDER/exports.json lists, and writes what FreeCAD makes of it to opened.jsonl."""
import json
import os

import FreeCAD
import Part
import Sketcher  # noqa: F401 (it registers the sketch's type)

folder = os.environ['GCS_FOLDER']


def places(sketch):
    found = []
    for element in sketch.Geometry:
        if isinstance(element, Part.Point):
            found.append(FreeCAD.Vector(element.X, element.Y, 0))
        else:
            first, last = element.FirstParameter, element.LastParameter
            found += [element.value(first + share * (last - first)) for share in (0, 0.3, 1)]
    return found


def distance_to(sketch, at):
    """From a position to the nearest edge of the outline."""
    return sketch.Shape.distToShape(Part.Vertex(at[0], at[1], 0))[0]


def padded_area(document, sketch):
    body = document.addObject('PartDesign::Body', 'Body')
    body.addObject(sketch)
    pad = body.newObject('PartDesign::Pad', 'Pad')
    pad.Profile, pad.Length = sketch, 1
    document.recompute()
    return pad.Shape.Volume if pad.isValid() and not pad.Shape.isNull() else None


def verdict(export):
    document = FreeCAD.openDocument(export['output'], True)
    sketch = document.getObject('Sketch')
    before = places(sketch)
    document.recompute()
    failed = [each.Name for each in document.Objects if not each.isValid()]
    return dict(
        solve=sketch.solve(),
        failed=failed,
        freedoms=sketch.DoF,
        redundant=[*sketch.RedundantConstraints, *sketch.PartiallyRedundantConstraints],
        conflicting=[*sketch.ConflictingConstraints, *sketch.MalformedConstraints],
        moved=max([(p - q).Length for p, q in zip(before, places(sketch))], default=0),
        off=None if failed else max([distance_to(sketch, at) for at in export['samples']], default=0),
        area=padded_area(document, sketch) if export['area'] and not failed else None,
    )


with open(os.path.join(folder, 'exports.json')) as listed, open(os.path.join(folder, 'opened.jsonl'), 'w') as log:
    for export in json.load(listed):
        try:
            row = verdict(export)
        except Exception as error:
            row = dict(error=str(error))
        log.write(json.dumps(dict(row, output=export['output'], version='.'.join(FreeCAD.Version()[:3]))) + '\n')
        log.flush()
        for name in list(FreeCAD.listDocuments()):
            FreeCAD.closeDocument(name)
