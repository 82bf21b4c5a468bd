import type { Scene } from "./map/scene";
import type { Options, Position, SampleReply } from "./server";

/** What a panel can do to the map beside it. */
export interface Stage {
    /** Shows the panel's scene anew, if that panel is open. With `fit`, the map goes to it. */
    refresh(panel: Panel, fit?: boolean): void;
    zoomTo: (at: Position) => void;
}

/** One of the three tasks. */
export interface Panel {
    readonly element: HTMLElement;
    readonly scene: Scene;

    /** The uploaded mesh that moves a point of the map, if there is one. */
    readonly probing: { mesh: string; options: Partial<Options> } | undefined;
    useSample(sample: SampleReply): void;
}
