import Feature from "ol/Feature";
import Point from "ol/geom/Point";
import VectorLayer from "ol/layer/Vector";
import VectorSource from "ol/source/Vector";
import { Circle, Fill, RegularShape, Stroke, Style } from "ol/style";
import type { Item, Position } from "../server";
import type { Scene } from "./scene";

const ring = (color: string, radius: number, fill: string) =>
    new Style({ zIndex: radius, image: new Circle({ radius, stroke: new Stroke({ color, width: 2 }), fill: new Fill({ color: fill }) }) });
const cross = (color: string, radius: number, angle: number) =>
    new Style({ image: new RegularShape({ points: 4, radius, radius2: 0, angle, stroke: new Stroke({ color, width: 2 }) }) });

const styles = {
    error: ring("#b42318", 7, "#b4231833"),
    warning: ring("#b45309", 6, "#fde9c8aa"),
    pair: ring("#1d5687", 2, "#1d5687"),
    off: cross("#5b6670", 8, Math.PI / 4),
    chosen: ring("#1d5687", 15, "#1d568711"),
    probe: cross("#c2255c", 10, 0),
};

/** Faults, findings and single points on the map. */
export class Marks {
    private readonly source = new VectorSource();
    readonly layer = new VectorLayer({ source: this.source });
    private readonly items = new WeakMap<object, Item>();
    private readonly singles = { chosen: new Feature(), probe: new Feature() };

    show(scene: Scene, place: (at: Position) => Position): void {
        const marks = scene.marks.flatMap(({ severity, items }) => severity === "note" ? [] : items.flatMap((item) => {
            const made = item.at && Marks.make(place(item.at), styles[severity]);
            if (made) {
                this.items.set(made, item);
            }

            return made ?? [];
        }));

        // Points that give a mesh are drawn with it.
        const pairs = (scene.pairs ?? []).filter((pair) => pair.isOff || !scene.mesh).map((pair) => Marks.make(pair.at, pair.isOff ? styles.off : styles.pair));
        this.source.clear(true);
        this.source.addFeatures([...marks, ...pairs, ...Object.values(this.singles)]);
        this.set("chosen", undefined);
    }

    set(which: "chosen" | "probe", at: Position | undefined): void {
        this.singles[which].setGeometry(at && new Point(at));
        this.singles[which].setStyle(styles[which]);
    }

    itemOf(feature: object): Item | undefined {
        return this.items.get(feature);
    }

    private static make(at: Position, style: Style): Feature {
        const feature = new Feature(new Point(at));
        feature.setStyle(style);
        return feature;
    }
}
