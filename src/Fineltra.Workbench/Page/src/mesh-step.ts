import { diagnostics } from "./diagnostics";
import { element, fill } from "./dom";
import { DropZone } from "./drop-zone";
import type { Scene } from "./map/scene";
import { meshFacts } from "./results";
import { hasJudged, type MeshReply, type Options, type Position } from "./server";
import { Task } from "./task";
import { texts } from "./texts";

/** The place for a mesh: it is checked as soon as it is dropped, and again when its direction or year changes. */
export class MeshStep {
    readonly element: HTMLElement;
    readonly zone: DropZone;
    private readonly task = new Task<MeshReply>();
    private readonly outcome = element("div");
    private asked = "";
    private checking: Promise<void> = Promise.resolve();

    constructor(name: string, private readonly options: () => Options, private readonly zoomTo: (at: Position) => void, dropped: () => unknown) {
        this.zone = new DropZone(name, texts.dropMesh, false, dropped);
        this.element = element("div", {}, this.zone.element, this.task.element, this.outcome);
    }

    /** The upload of a mesh that has passed. */
    get usable(): string | undefined {
        return this.task.reply?.ok ? this.zone.upload?.id : undefined;
    }

    get scene(): Scene {
        const { map, mesh, diagnostics: found = [] } = this.task.reply ?? {};
        return { ...map && mesh && { mesh: { ...mesh, map } }, marks: found.filter((group) => group.severity !== "note") };
    }

    /** Whether the mesh, its direction or its year has changed since the last check began. */
    get hasChanged(): boolean {
        return this.wanted !== this.asked;
    }

    private get wanted(): string {
        const { inverse, year } = this.options();
        return JSON.stringify([this.zone.upload?.id, inverse, year]);
    }

    /** True if it had to be checked anew. */
    async update(): Promise<boolean> {
        const isNew = this.hasChanged;
        if (isNew) {
            this.asked = this.wanted;
            this.checking = this.check(this.zone.upload?.id, this.options());
        }

        await this.checking;
        return isNew;
    }

    private async check(id: string | undefined, options: Options): Promise<void> {
        this.task.clear();
        fill(this.outcome);
        const reply = id === undefined ? undefined
            : await this.task.ask(texts.checkingMesh, "mesh", { mesh: id, strict: false, options }, () => this.zone.set(undefined));
        if (reply) {
            const list = diagnostics(reply.diagnostics, { zoomTo: this.zoomTo });
            const warnings = reply.diagnostics.reduce((sum, group) => sum + (group.severity === "warning" ? group.count : 0), 0);
            fill(this.outcome,
                reply.mesh && meshFacts(reply.mesh),
                !reply.ok ? [hasJudged(reply) && element("p", { class: "facts bad", role: "alert" }, texts.meshFaulty), list]
                : warnings > 0 && element("details", { class: "fold doubtful" }, element("summary", {}, texts.meshWarnings(warnings)), list));
        }
    }
}
