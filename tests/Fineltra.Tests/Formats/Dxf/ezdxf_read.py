"""Prints, as JSON, what ezdxf makes of each drawing named: its audit, its view, and the figures of each entity in model space."""
import json
import logging
import sys

import ezdxf
from ezdxf import bbox, disassemble, recover

logging.disable(logging.CRITICAL)


def figure(primitive):
    """The ends, the centre of gravity and the length of what is drawn, which do not depend on where a circle starts."""
    is_path = primitive.path is not None
    points = list(primitive.path.flattening(0.0002) if is_path else primitive.vertices())
    if not points:
        return None
    steps = [(a.lerp(b), a.vec2.distance(b.vec2)) for a, b in zip(points, points[1:])]
    length = sum(step for _, step in steps)
    centre = points[0] + sum(((middle - points[0]) * (step / length) for middle, step in steps), ezdxf.math.Vec3()) if length else points[0]
    ends = [] if points[0].isclose(points[-1], rel_tol=0, abs_tol=1e-6) else [points[0], points[-1]]
    return {"Points": [list(point) for point in [centre, *ends]], "Length": length}


def entity(each):
    box = bbox.extents([each], fast=True)
    parts = [] if "--boxes" in sys.argv else disassemble.to_primitives(disassemble.recursive_decompose([each]))
    return {
        "Type": each.dxftype(),
        "Layer": each.dxf.layer,
        "Box": [*box.extmin, *box.extmax] if box.has_data else [],
        "Figures": [found for found in map(figure, parts) if found],
    }


def drawing(path):
    try:
        document, mended = ezdxf.readfile(path), []
    except ezdxf.DXFValueError:
        document, auditor = recover.readfile(path)
        mended = auditor.errors + auditor.fixes
    auditor = document.audit()
    view = document.viewports.get("*Active")[0].dxf
    return {
        "Audit": sorted(int(found.code) for found in mended + auditor.errors + auditor.fixes),
        "View": [view.center[0] + view.target[0], view.center[1] + view.target[1]],
        "Extents": [*document.header.get("$EXTMIN", (0, 0))[:2], *document.header.get("$EXTMAX", (0, 0))[:2]],
        "Entities": [entity(each) for each in document.modelspace()],
    }


json.dump([drawing(path) for path in sys.argv[1:] if not path.startswith("--")], sys.stdout)
