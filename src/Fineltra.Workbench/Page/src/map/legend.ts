import { element, field, fill, input } from "../dom";
import { fixed, length } from "../language";
import { texts } from "../texts";
import type { Scene } from "./scene";

const exaggerations = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

/** The nearest of 1, 2 and 5 times a power of ten that is not less. */
function roundUp(value: number): number {
    const power = 10 ** Math.floor(Math.log10(value));
    return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

/** The map's switches, and what its signs mean. */
export class Legend {
    /** The shift that an arrow of this many pixels stands for. */
    static readonly arrowPixels = 60;

    readonly element: HTMLElement;
    arrowShift = 1;
    fullPpm = 1;
    readonly arrows: HTMLInputElement;
    readonly distortion: HTMLInputElement;
    readonly background: HTMLInputElement;
    private readonly slider: HTMLInputElement;
    private readonly times = element("output");
    private readonly arrowKey = element("small", { class: "key arrow" });
    private readonly distortionKey = element("small", { class: "key ramp" });
    private readonly ofData: HTMLElement;

    constructor(changed: () => void) {
        this.arrows = input("checkbox", changed, { name: "arrows", checked: true });
        this.distortion = input("checkbox", changed, { name: "distortion" });
        this.background = input("checkbox", changed, { name: "background" });
        this.slider = input("range", changed, { name: "exaggeration", min: "0", max: String(exaggerations.length - 1), value: "4" });
        this.ofData = element("div", {},
            element("div", { class: "pair" }, element("small", { class: "key before" }, texts.before), element("small", { class: "key after" }, texts.after)),
            element("label", { class: "field" }, element("span", {}, texts.exaggeration, this.times), this.slider));
        this.element = element("details", { class: "legend", open: true, hidden: true }, element("summary", {}, texts.legend),
            this.ofData,
            field(texts.arrows, this.arrows), this.arrowKey,
            field(texts.distortion, this.distortion), this.distortionKey,
            field(texts.background, this.background, texts.backgroundHint));
    }

    get exaggeration(): number {
        return exaggerations[this.slider.valueAsNumber] ?? 1;
    }

    /** A mark stands at a true place, and fits the lines only at their true places. */
    stopExaggerating(): void {
        this.slider.valueAsNumber = 0;
    }

    show({ mesh, data }: Scene): void {
        this.element.hidden = mesh === undefined;
        this.ofData.hidden = data === undefined;
        this.times.textContent = ` ${fixed(this.exaggeration)} ×`;
        this.slider.setAttribute("aria-valuetext", this.times.textContent);
        if (mesh) {
            this.arrowShift = roundUp(Math.max(mesh.usualShift, 10 ** -mesh.decimals));
            this.fullPpm = roundUp(Math.max(mesh.usualPpm, 1));
            this.background.disabled = mesh.fromFrame === null;
            [this.arrowKey.hidden, this.distortionKey.hidden] = [!this.arrows.checked, !this.distortion.checked];
            fill(this.arrowKey, length(this.arrowShift, mesh.decimals));
            fill(this.distortionKey, `0 – ${fixed(this.fullPpm)} ppm`);
        }
    }
}
