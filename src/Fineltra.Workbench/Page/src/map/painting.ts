export const colours = { before: "#8d97a1", after: "#16212b", edge: "#7fa3c4", arrow: "#1d5687", distortion: "217 119 6" };

/** Each triangle is its three corners and its distortion in ppm. Each point is east, north and its shift. */
export interface MeshContent { triangles: number[]; points: number[]; names: string[] }

/** Each vertex is east, north and its shift. The lengths tell how many vertices each line has. */
export interface DataContent { lines: number[]; lengths: number[]; points: number[] }

function* rows(numbers: number[], size: number): Generator<number[]> {
    for (let i = 0; i < numbers.length; i += size) {
        yield numbers.slice(i, i + size);
    }
}

/** With `fullPpm`, a triangle of so much distortion has the full colour. */
export function paintTriangles(pen: CanvasRenderingContext2D, { triangles }: MeshContent, fullPpm: number | undefined): void {
    pen.strokeStyle = colours.edge;
    pen.lineWidth = triangles.length > 7 * 2000 ? 0.35 : 0.7;
    pen.lineJoin = "round";
    for (const [ax = 0, ay = 0, bx = 0, by = 0, cx = 0, cy = 0, ppm = 0] of rows(triangles, 7)) {
        pen.beginPath();
        pen.moveTo(ax, -ay);
        pen.lineTo(bx, -by);
        pen.lineTo(cx, -cy);
        pen.closePath();
        if (fullPpm !== undefined) {
            pen.fillStyle = `rgb(${colours.distortion} / ${0.34 * Math.min(1, ppm / fullPpm)})`;
            pen.fill();
        }

        pen.stroke();
    }
}

/** The arrows are so many times as long as the shifts. */
export function paintControlPoints(pen: CanvasRenderingContext2D, { points, names }: MeshContent, stretch: number): void {
    pen.font = "11px system-ui, sans-serif";
    pen.lineJoin = "round";
    const labels: { west: number; east: number; y: number }[] = [];
    [...rows(points, 4)].forEach(([x = 0, y = 0, east = 0, north = 0], index) => {
        const size = Math.min(400, Math.hypot(east, north) * stretch), name = names[index] ?? "";
        pen.save();
        pen.translate(x, -y);
        pen.fillStyle = colours.arrow;

        // A name stands behind its arrow, unless another is there already.
        const width = pen.measureText(name).width, left = east > 0 ? -6 - width : 6, down = north > 0 ? 12 : -5;
        const label = { west: x + left, east: x + left + width, y: y - down };
        if (name !== "" && !labels.some((other) => other.west < label.east && other.east > label.west && Math.abs(other.y - label.y) < 12)) {
            labels.push(label);
            [pen.strokeStyle, pen.lineWidth] = ["#ffffffcc", 3];
            pen.strokeText(name, left, down);
            pen.fillText(name, left, down);
        }

        pen.beginPath();
        pen.arc(0, 0, 2.2, 0, 2 * Math.PI);
        pen.fill();
        if (size > 4) {
            pen.rotate(Math.atan2(-north, east));
            pen.fillRect(0, -0.7, size - 4, 1.4);
            pen.beginPath();
            pen.moveTo(size, 0);
            pen.lineTo(size - 7, 3);
            pen.lineTo(size - 7, -3);
            pen.fill();
        }

        pen.restore();
    });
}

/** Paints the data moved by so many times their shift. */
export function paintData(pen: CanvasRenderingContext2D, { lines, lengths, points }: DataContent, times: number, colour: string): void {
    const x = (numbers: number[], at: number) => (numbers[at] ?? 0) + (numbers[at + 2] ?? 0) * times;
    const y = (numbers: number[], at: number) => -x(numbers, at + 1);
    const isDense = lines.length + points.length > 4 * 15_000, dot = isDense ? 1.5 : points.length > 4 * 1500 ? 2 : 3;
    pen.strokeStyle = pen.fillStyle = colour;

    // A canvas draws hairlines, and short paths, many times faster than others.
    pen.lineWidth = isDense ? 0.45 : 0.9;
    let at = 0, drawn = 0;
    pen.beginPath();
    for (const count of lengths) {
        pen.moveTo(x(lines, at), y(lines, at));
        for (const end = at + 4 * count; (at += 4) < end;) {
            pen.lineTo(x(lines, at), y(lines, at));
        }

        if (at - drawn > 400) {
            pen.stroke();
            pen.beginPath();
            drawn = at;
        }
    }

    pen.stroke();
    for (at = 0; at < points.length; at += 4) {
        pen.fillRect(x(points, at) - dot / 2, y(points, at) - dot / 2, dot, dot);
    }
}
