import ImageLayer from "ol/layer/Image";
import ImageCanvas from "ol/source/ImageCanvas";

/** Paints what the server has sent. The pen's origin is the window's south-west corner, its unit a pixel, and north is negative. */
export type Painter<Content> = (pen: CanvasRenderingContext2D, content: Content, resolution: number) => void;

/** A layer that asks the server for just the part in view, and paints it once. While the map is panned, only that picture moves. */
export class WindowLayer<Content> {
    readonly layer: ImageLayer<ImageCanvas>;
    private readonly source = new ImageCanvas({
        canvasFunction: (extent, resolution, pixelRatio, size) => this.canvasFor(extent, resolution, pixelRatio, size),
        ratio: 1.4,
    });
    private id: string | undefined;
    private asked = "";
    private asking: AbortController | undefined;
    private held: { content: Content; extent: number[]; resolution: number } | undefined;

    constructor(private readonly paint: Painter<Content>, name: string) {
        this.layer = new ImageLayer({ source: this.source, className: `${name}-layer` });
    }

    show(id: string | undefined): void {
        if (id !== this.id) {
            [this.id, this.held, this.asked] = [id, undefined, ""];
            this.asking?.abort();
        }

        this.source.changed();
    }

    private canvasFor(extent: number[], resolution: number, pixelRatio: number, [width = 0, height = 0]: number[]): HTMLCanvasElement {
        const canvas = Object.assign(document.createElement("canvas"), { width, height }), pen = canvas.getContext("2d");
        const address = `maps/${this.id ?? ""}?window=${encodeURIComponent([...extent, resolution].join())}`;
        if (this.id !== undefined && address !== this.asked) {
            this.asked = address;
            this.fetch(address, [...extent], resolution).catch(() => undefined);
        }

        // Until the answer comes, the last one stands in for it.
        if (pen && this.held) {
            const [west = 0, , , north = 0] = extent, [heldWest = 0, heldSouth = 0] = this.held.extent, scale = this.held.resolution / resolution;
            pen.scale(pixelRatio, pixelRatio);
            pen.translate((heldWest - west) / resolution, (north - heldSouth) / resolution);
            pen.scale(scale, scale);
            if (scale < 8) {
                this.paint(pen, this.held.content, this.held.resolution);
            }
        }

        return canvas;
    }

    private async fetch(address: string, extent: number[], resolution: number): Promise<void> {
        this.asking?.abort();
        this.asking = new AbortController();
        const response = await fetch(address, { signal: this.asking.signal });
        this.held = { content: await response.json() as Content, extent, resolution };
        this.source.changed();
    }
}
