import ScaleLine from "ol/control/ScaleLine";
import { boundingExtent, buffer, getCenter, getIntersection, getWidth, isEmpty, extend } from "ol/extent";
import OpenMap from "ol/Map";
import Projection from "ol/proj/Projection";
import View from "ol/View";
import { button, element, fill } from "../dom";
import type { Item, Position } from "../server";
import { texts } from "../texts";
import { Background } from "./background";
import { Legend } from "./legend";
import { Marks } from "./marks";
import { colours, paintControlPoints, paintData, paintTriangles, type DataContent, type MeshContent } from "./painting";
import type { Scene } from "./scene";
import { WindowLayer } from "./window-layer";

export class MapView {
    readonly element: HTMLElement;
    private readonly map: OpenMap;
    private readonly view = new View({
        projection: new Projection({ code: "plane", units: "m" }),
        center: [0, 0],
        resolution: 1,
        minResolution: 1e-9,
        maxResolution: 5000,
        enableRotation: false,
    });
    private readonly legend = new Legend(() => this.repaint());
    private readonly background = new Background(this.view.getProjection());
    private readonly marks = new Marks();
    private readonly scaleLine = new ScaleLine();
    private readonly bubble = element("div", { class: "bubble", role: "status", hidden: true });
    private readonly credit = element("small", { class: "credit", hidden: true }, "© swisstopo");
    private readonly welcome: HTMLElement;
    private readonly tools: HTMLElement;
    private scene: Scene = { marks: [] };

    private readonly mesh = new WindowLayer<MeshContent>((pen, content, resolution) => {
        paintTriangles(pen, content, this.legend.distortion.checked ? this.legend.fullPpm : undefined);
        if (this.legend.arrows.checked) {
            paintControlPoints(pen, content, Legend.arrowPixels * resolution / this.legend.arrowShift);
        }
    }, "mesh");

    private readonly data = new WindowLayer<DataContent>((pen, content) => {
        paintData(pen, content, 0, colours.before);
        paintData(pen, content, this.legend.exaggeration, colours.after);
    }, "data");

    constructor(clicked: (at: Position) => void, trySample: () => unknown) {
        const target = element("div", { class: "map", tabindex: "0", role: "application", "aria-label": texts.mapLabel });
        const zoom = (steps: number) => () => this.view.animate({ zoom: (this.view.getZoom() ?? 0) + steps, duration: 150 });
        this.map = new OpenMap(
            { target, view: this.view, controls: [this.scaleLine], layers: [this.background.layer, this.data.layer, this.mesh.layer, this.marks.layer] });
        this.map.on("singleclick", ({ pixel, coordinate: [east = 0, north = 0] }) => {
            const item = this.map.forEachFeatureAtPixel(pixel, (feature) => this.marks.itemOf(feature), { hitTolerance: 3 });
            this.tell(item);
            if (!item && this.scene.mesh) {
                clicked([east, north]);
            }
        });
        this.welcome = element("div", { class: "welcome" },
            element("h2", {}, texts.welcome), element("p", {}, texts.welcomeDetail), button(texts.trySample, trySample, { class: "primary" }));
        this.tools = element("div", { class: "tools" },
            button("+", zoom(1), { "aria-label": texts.zoomIn, title: texts.zoomIn }),
            button("−", zoom(-1), { "aria-label": texts.zoomOut, title: texts.zoomOut }),
            button("⌂", () => this.fit("extent"), { "aria-label": texts.showAll, title: texts.showAll }));
        this.element = element("div", { class: "map-frame" }, target, this.welcome, this.tools, this.legend.element, this.bubble, this.credit);
    }

    show(scene: Scene, fit: boolean): void {
        this.scene = scene;
        const isBare = !scene.mesh && !scene.pairs?.length;
        [this.welcome.hidden, this.tools.hidden] = [!isBare, isBare];
        this.scaleLine.setMap(isBare || (scene.mesh?.decimals ?? 3) !== 3 ? null : this.map);
        this.marks.show(scene, (at) => this.inSourceFrame(at));
        this.tell(undefined);
        this.repaint();
        if (fit) {
            this.fit("bulk");
        }
    }

    zoomTo(at: Position): void {
        const center = this.inSourceFrame(at), near = 10 ** (2 - (this.scene.mesh?.decimals ?? 3));
        const resolution = this.scene.data ? near : Math.max(near, getWidth(this.scene.mesh?.extent ?? [0, 0, 0, 0]) / 6000);
        this.legend.stopExaggerating();
        this.repaint();
        this.marks.set("chosen", center);
        this.tell(this.scene.marks.flatMap((group) => group.items).find((item) => item.at === at));
        this.view.animate({ center, resolution: Math.min(this.view.getResolution() ?? resolution, resolution), duration: 250 });
    }

    markProbe(at: Position | undefined): void {
        this.marks.set("probe", at);
    }

    private tell(item: Item | undefined): void {
        this.bubble.hidden = item === undefined;
        fill(this.bubble, item && [
            element("p", {}, item.message, item.place && element("small", {}, item.place)),
            button("×", () => this.tell(undefined), { class: "quiet", "aria-label": texts.close }),
        ]);
    }

    private repaint(): void {
        const { mesh, data } = this.scene;
        this.legend.show(this.scene);
        const frame = this.legend.background.checked ? mesh?.fromFrame ?? undefined : undefined;
        this.background.show(frame);
        this.credit.hidden = frame === undefined;
        this.mesh.show(mesh?.map);
        this.data.show(data?.map);
    }

    /** To where data and mesh meet. If they do not, to both, which shows why. */
    private fit(part: "extent" | "bulk"): void {
        const { mesh, data, pairs = [] } = this.scene, shared = mesh && data && getIntersection(mesh.extent, data[part]);
        const extent = shared && !isEmpty(shared) ? shared
            : mesh ? extend([...mesh.extent], data?.extent ?? mesh.extent)
            : boundingExtent(pairs.map((pair) => pair.at));
        this.map.updateSize();
        if (!isEmpty(extent)) {
            this.view.fit(buffer(extent, 10 ** (4 - (mesh?.decimals ?? 3))), { padding: [30, this.legend.element.offsetWidth + 20, 30, 50] });
        }
    }

    /** Findings tell their place after the move, which may be in the other frame. */
    private inSourceFrame([east, north]: Position): Position {
        const { offset: [byEast, byNorth], extent } = this.scene.mesh ?? { offset: [0, 0], extent: [0, 0, 0, 0] };
        const [middleEast = 0, middleNorth = 0] = getCenter(extent);
        const isMoved = Math.hypot(east - byEast - middleEast, north - byNorth - middleNorth) < Math.hypot(east - middleEast, north - middleNorth);
        return isMoved ? [east - byEast, north - byNorth] : [east, north];
    }
}
