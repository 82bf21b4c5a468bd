import TileLayer from "ol/layer/Tile";
import type Projection from "ol/proj/Projection";
import ImageTile from "ol/source/ImageTile";
import TileGrid from "ol/tilegrid/TileGrid";

/** swisstopo's tile matrix set for LV95, in metres a pixel. */
const resolutions = [
    4000, 3750, 3500, 3250, 3000, 2750, 2500, 2250, 2000, 1750, 1500, 1250, 1000, 750, 650, 500, 250, 100, 50, 20, 10, 5, 2.5, 2, 1.5, 1, 0.5, 0.25,
];

/** swisstopo's grey national map. Nothing is asked of swisstopo until it is switched on. */
export class Background {
    readonly layer = new TileLayer<ImageTile>({ opacity: 0.55 });
    private frame: string | undefined;

    constructor(private readonly projection: Projection) {}

    /** Under LV03 the same tiles are laid by the frame offset alone, and are up to 2 m off. */
    show(frame: string | undefined): void {
        if (frame === this.frame) {
            return;
        }

        this.frame = frame;
        const [west, north] = frame === "LV03" ? [420_000, 350_000] : [2_420_000, 1_350_000];
        this.layer.setSource(frame === undefined ? null : new ImageTile({
            projection: this.projection,
            url: "https://wmts.geo.admin.ch/1.0.0/ch.swisstopo.pixelkarte-grau/default/current/2056/{z}/{x}/{y}.jpeg",
            tileGrid: new TileGrid({ origin: [west, north], extent: [west, north - 320_000, west + 480_000, north], resolutions }),
        }));
    }
}
