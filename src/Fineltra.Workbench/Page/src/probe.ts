import { button, element, fill } from "./dom";
import { fixed, length, typedNumber } from "./language";
import type { Panel } from "./panel";
import { ask, type PointReply, type Position } from "./server";
import { texts } from "./texts";

/** Moves one point, clicked or typed, and shows its result and triangle. */
export class Probe {
    readonly element: HTMLFormElement;
    private readonly east = element("input", { name: "east", inputmode: "decimal", autocomplete: "off", "aria-label": texts.east, placeholder: texts.east });
    private readonly north = element("input",
        { name: "north", inputmode: "decimal", autocomplete: "off", "aria-label": texts.north, placeholder: texts.north });
    private readonly answer = element("output", {}, texts.probeHint);
    private asked = 0;
    private basis = "";

    constructor(private readonly panel: () => Panel, private readonly mark: (at: Position | undefined) => void) {
        this.element = element("form", { class: "probe", hidden: true }, this.east, this.north, button(texts.movePoint, () => undefined, { type: "submit" }),
            this.answer);
        this.element.addEventListener("submit", (event) => {
            event.preventDefault();
            void this.move();
        });
        this.element.addEventListener("input", () => this.forget());

        // Both numbers are often pasted at once.
        this.east.addEventListener("input", () => {
            const [, east, north] = /^\s*(\S{6,}?)(?:\s*[;/]\s*|,?\s+)(\S{6,})\s*$/.exec(this.east.value) ?? [];
            if (east !== undefined && north !== undefined) {
                [this.east.value, this.north.value] = [east, north];
            }
        });
    }

    /** An answer holds only for the mesh and the options that gave it. */
    refresh(): void {
        const { probing, scene } = this.panel();
        this.element.hidden = probing === undefined;
        const basis = JSON.stringify([scene.mesh?.map, probing?.options.keepOutside, probing?.options.decimals]);
        if (this.basis !== basis) {
            this.basis = basis;
            this.forget();
        }
    }

    async moveAt([east, north]: Position): Promise<void> {
        const decimals = this.panel().scene.mesh?.decimals ?? 3;
        [this.east.value, this.north.value] = [east.toFixed(decimals), north.toFixed(decimals)];
        await this.move();
    }

    private forget(): void {
        this.asked++;
        fill(this.answer, texts.probeHint);
        this.mark(undefined);
    }

    private async move(): Promise<void> {
        const { probing, scene } = this.panel(), east = typedNumber(this.east.value), north = typedNumber(this.north.value), asked = ++this.asked;
        if (probing === undefined || !Number.isFinite(east + north)) {
            fill(this.answer, texts.notAPoint);
            return;
        }

        this.mark([east, north]);
        const reply: PointReply = await ask("point", { ...probing, east, north });
        const { target, shift = 0, triangle, corners = [] } = reply, decimals = scene.mesh?.decimals ?? 3;
        if (asked === this.asked) {
            fill(this.answer, target && reply.ok
                ? [
                    element("strong", {}, `→ ${fixed(target[0], decimals)} / ${fixed(target[1], decimals)}`),
                    element("small", {}, triangle ? texts.inTriangle(triangle, corners, length(shift, decimals)) : texts.outsideMesh),
                ]
                : element("small", { class: "bad" }, reply.diagnostics[0]?.items[0]?.message));
        }
    }
}
