"""Writes drawings near 2762100, 1189700 into a folder: text and binary, R12 and 2018. Each entity's layer tells what it is for."""
import sys

import ezdxf
from ezdxf.math import OCS, Vec2, Vec3
from ezdxf.render import mleader

ORIGIN = Vec3(2762100, 1189700)
BELOW, TILTED = (0, 0, -1), (1, 2, 3)


def at(east, north, height=0):
    return ORIGIN + (east, north, height)


def old_entities(space, normal, north):
    def own(east, up=0):
        return OCS(normal).from_wcs(at(east, north + up))

    def on(layer, **more):
        return {"layer": layer, "extrusion": normal, **more}

    arc = space.add_arc(own(10), 8, 20, 200, dxfattribs=on("joined"))
    space.add_line(arc.start_point, at(30, north), dxfattribs={"layer": "joined"})
    space.add_line(arc.end_point, at(30, north - 5), dxfattribs={"layer": "joined"})
    space.add_circle(own(40), 3, dxfattribs=on("circle"))
    space.add_text("Weg", dxfattribs=on("text", insert=own(50), height=2))
    space.add_text("Hof", dxfattribs=on("text", insert=own(60), align_point=own(62), halign=1, height=2, rotation=30))
    space.add_solid([own(70), own(74), own(70, 3), own(74, 4)], dxfattribs=on("solid"))
    space.add_blockref("symbol", own(80), dxfattribs=on("symbol")).add_attrib("NR", "7", own(81), dxfattribs={"extrusion": normal})
    space.add_blockref("symbol", own(90), dxfattribs=on("symbol", rotation=70, xscale=2, yscale=2, zscale=2))
    corners = [own(100), own(110), own(110, 10), own(100, 10)]
    line = space.add_polyline2d([corner.vec2 for corner in corners], close=True, dxfattribs=on("polyline", elevation=(0, 0, corners[0].z)))
    line.vertices[1].dxf.bulge, line.vertices[3].dxf.bulge = 0.4, -0.2


def new_entities(space, normal, north):
    def own(east, up=0):
        return OCS(normal).from_wcs(at(east, north + up)).vec2

    def on(layer):
        return {"layer": layer, "extrusion": normal}

    outline = [(*own(120), 0.7), (*own(135), 0), (*own(130, 12), -0.3)]
    space.add_lwpolyline(outline, format="xyb", close=True, dxfattribs=on("outline"))
    hatch = space.add_hatch(dxfattribs=on("outline"))
    hatch.paths.add_polyline_path(outline)
    hatch.set_pattern_fill("ANSI31", scale=0.3)
    for east, is_counter_clockwise in (150, True), (175, False):
        space.add_arc(own(east), 9, 10, 130, dxfattribs=on("edges"))
        ends = [own(east) + Vec2.from_deg_angle(angle, 9) for angle in (130, 10)]
        edges = space.add_hatch(dxfattribs=on("edges")).paths.add_edge_path()
        edges.add_arc(own(east), 9, 10, 130, ccw=is_counter_clockwise)
        edges.add_line(*(ends if is_counter_clockwise else ends[::-1]))
    for offset in Vec2(), own(125, 3):
        polygon = space.add_mpolygon(dxfattribs={**on("polygon"), "offset_vector": offset})
        polygon.paths.add_polyline_path([(east - offset.x, up - offset.y, bulge) for east, up, bulge in outline])
    oval = space.add_ellipse(at(200, north), (8, 3), 0.5, 0.3, 2.5, dxfattribs=on("joined"))
    space.add_line(oval.start_point, oval.end_point, dxfattribs={"layer": "joined"})
    space.add_ellipse(at(220, north), (8, 3), 0.5, dxfattribs=on("ellipse"))
    space.add_hatch(dxfattribs=on("ellipse")).paths.add_edge_path().add_ellipse(own(240), (8, 3), 0.5, 20, 160)
    space.add_mtext("Parzelle", dxfattribs={**on("text"), "insert": at(260, north), "char_height": 2})


def drawing(version, tilted):
    document = ezdxf.new(version, setup=["styles", "dimstyles"])
    space = document.modelspace()
    document.blocks.new("symbol").add_line((0, 0), (2, 1))
    if tilted:
        old_entities(space, TILTED, 0)
        space.add_lwpolyline([(0, 0), (5, 0), (5, 5)], dxfattribs={"extrusion": TILTED}).translate(*at(0, 30))
        return document
    document.blocks.new("inner").add_arc(at(20, 90), 6, 0, 100)
    plan = document.blocks.new("plan")
    plan.add_line(at(0, 80), at(40, 85))
    plan.add_blockref("inner", (0, 0))
    plan.add_blockref("symbol", at(45, 80))
    space.add_blockref("plan", (0, 0), dxfattribs={"layer": "plan"})
    space.add_point(at(60, 80, 512.5)).set_xdata("ACAD", [(1011, at(61, 81)), (1013, (1, 0, 0))])
    space.add_polyline3d([at(70, 80, 1), at(75, 85, 2), at(80, 80, 3)])
    space.add_3dface([at(90, 80, 1), at(95, 80, 2), at(95, 85, 3)])
    space.add_polyface().append_face([at(100, 80), at(105, 80), at(105, 85, 1)])
    space.add_linear_dim(at(120, 90), at(115, 80), at(140, 82), override={"dimtxt": 2}).render()
    document.layout().add_line((0, 0), (297, 210))
    for normal, north in ((0, 0, 1), 0), (BELOW, 40):
        old_entities(space, normal, north)
        if version != "R12":
            new_entities(space, normal, north)
    if version != "R12":
        space.add_open_spline([at(150, 80), at(155, 90), at(160, 75), at(170, 85)])
        space.add_leader([at(175, 80).vec2, at(180, 85).vec2, at(185, 85).vec2])
        space.add_wipeout([at(190, 80), at(196, 86)])
        space.add_mline([at(200, 80), at(210, 80), at(210, 90)])
        with space.add_mesh().edit_data() as mesh:
            mesh.add_face([at(215, 80), at(220, 80), at(220, 85, 1)])
        note = space.add_multileader_mtext("Standard")
        note.set_content("Schacht", char_height=2)
        note.add_leader_line(mleader.ConnectionSide.left, [at(225, 80).vec2])
        note.build(at(240, 90).vec2)
    document.set_modelspace_vport(200, at(130, 50).vec2)
    space.dxf.extmin, space.dxf.extmax = at(0, -10), at(280, 100)
    return document


for name, version, tilted in ("r12", "R12", False), ("r2018", "R2018", False), ("tilted", "R2018", True):
    made = drawing(version, tilted)
    made.saveas(f"{sys.argv[1]}/{name}.dxf")
    made.saveas(f"{sys.argv[1]}/{name}-binary.dxf", fmt="bin")
