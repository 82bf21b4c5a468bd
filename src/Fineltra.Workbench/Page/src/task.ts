import { button, element, fill } from "./dom";
import type { Words } from "./language";
import { ask, release, type Reply, type Watch } from "./server";
import { texts } from "./texts";

/** Work of which only the newest counts: it shows its progress, can be cancelled, and holds its last reply. */
export class Task<R extends Reply> {
    readonly element = element("div", { class: "progress", role: "status", hidden: true });
    reply: R | undefined;
    private running: AbortController | undefined;

    constructor() {
        addEventListener("pagehide", () => release(this.reply?.map, this.reply?.folder));
    }

    /** Undefined if it was cancelled or overtaken. */
    ask(label: Words, task: string, call: object, cancelled?: () => void): Promise<R | undefined> {
        return this.run(label, async (watch) => await ask(task, call, watch) as R, cancelled);
    }

    async run(label: Words, work: (watch: Watch) => Promise<R>, cancelled?: () => void): Promise<R | undefined> {
        this.running?.abort();
        const running = this.running = new AbortController();
        const bar = element("progress", { "aria-label": label, max: "1" });
        fill(this.element, element("span", {}, label), bar, button(texts.cancel, () => {
            this.clear();
            cancelled?.();
        }));
        this.element.hidden = false;

        // At the end there is still the report to make, whose progress nobody knows.
        const progress = (done: number) => done > 0 && done < 1 ? bar.setAttribute("value", String(done)) : bar.removeAttribute("value");
        const reply = await work({ signal: running.signal, progress });
        if (running.signal.aborted) {
            release(reply.map, reply.folder);
            return undefined;
        }

        this.clear();
        return this.reply = reply;
    }

    clear(): void {
        this.running?.abort();
        this.running = undefined;
        this.element.hidden = true;
        release(this.reply?.map, this.reply?.folder);
        this.reply = undefined;
    }
}
