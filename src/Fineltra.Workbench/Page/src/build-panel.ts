import { diagnostics } from "./diagnostics";
import { button, element, field, fill, input, step } from "./dom";
import { DropZone } from "./drop-zone";
import { fixed, typedNumber } from "./language";
import type { Scene } from "./map/scene";
import { columnsChoice, linesBox, linesOf } from "./options-form";
import type { Panel, Stage } from "./panel";
import { commandLine, mainDownload, meshFacts } from "./results";
import { addressOf, type BuildReply, type Pair, type SampleReply } from "./server";
import { Task } from "./task";
import { texts } from "./texts";

const mostRows = 500;

/** From re-measured points to the DAT file. Each change builds the mesh anew. */
export class BuildPanel implements Panel {
    readonly element: HTMLElement;
    private readonly pairs = new DropZone("pairs", texts.dropPairs, false, () => this.startOver());
    private readonly newList = new DropZone("new-list", texts.dropNewList, false, () => this.startOver());
    private readonly columns = linesBox("pairColumns", () => this.build(true));
    private readonly buffer = input("text", () => this.build(true), { name: "buffer", inputmode: "decimal", value: "200" });
    private readonly parts = {
        bfs: this.part("bfs", "3901"),
        date: this.part("date", "15.05.2021"),
        firm: this.part("firm", "CHU"),
        area: this.part("area", "Maladers"),
    };
    private readonly task = new Task<BuildReply>();
    private readonly table = element("div");
    private readonly outcome = element("div", { "data-outcome": "build" });
    private readonly saving = element("div", { "data-outcome": "save" });
    private readonly without = new Set<string>();

    /** The order of the rows, which must not change under the user's hand. */
    private order: string[] = [];

    /** The sample's mesh is built unasked, so nobody misses it. */
    private samplePairs: string | undefined;

    constructor(private readonly stage: Stage, private readonly useMesh: (file: File) => unknown) {
        const { bfs, date, firm, area } = this.parts;
        this.element = element("div", { class: "numbered" },
            step(texts.pointPairs, this.pairs.element, element("details", { class: "fold" },
                element("summary", {}, texts.otherLists), this.newList.element, field(texts.columns, this.columns, texts.pairColumnsHint))),
            step(texts.trianglesAndResiduals, field(texts.buffer, this.buffer, texts.bufferHint), this.table, this.outcome, this.task.element),
            step(texts.datFile,
                element("div", { class: "pair" }, field(texts.bfs, bfs), field(texts.date, date), field(texts.firm, firm), field(texts.area, area)),
                this.saving));
    }

    get scene(): Scene {
        const { map, mesh, pairs = [], diagnostics: marks = [] } = this.task.reply ?? {};
        return { ...map && mesh && { mesh: { ...mesh, map } }, marks, pairs: pairs.map((pair) => ({ ...pair, isOff: this.without.has(pair.name) })) };
    }

    get probing() {
        const draft = this.task.reply?.draft;
        return draft === undefined ? undefined : { mesh: draft, options: {} };
    }

    useSample(sample: SampleReply): void {
        const { bfs, date, firm, area } = this.parts;
        [bfs.value, date.value, firm.value, area.value, this.buffer.value, this.columns.value] = ["3999", "", "MUS", "Musterdorf", "200", ""];
        this.samplePairs = sample.pairs?.id;
        this.newList.set(undefined);
        this.pairs.set(sample.pairs);
    }

    private part(name: string, example: string): HTMLInputElement {
        return input("text", () => this.build(false), { name, placeholder: example });
    }

    private startOver(): Promise<void> {
        this.without.clear();
        this.order = [];
        return this.build(true);
    }

    private async build(fit: boolean): Promise<void> {
        const { bfs, date, firm, area } = this.parts, pairs = this.pairs.upload?.id;
        const call = {
            pairs,
            newList: this.newList.upload?.id ?? null,
            columns: linesOf(this.columns),
            without: [...this.without],
            buffer: this.buffer.value.trim() === "" ? null : typedNumber(this.buffer.value) || 0,
            bfs: bfs.value.trim(),
            date: date.value.trim(),
            firm: firm.value.trim(),
            area: area.value.trim(),
        };

        // The file of the state before must not be saved for that of the state now.
        fill(this.saving);
        if (pairs === undefined) {
            this.task.clear();
            fill(this.table);
            fill(this.outcome);
        } else {
            const reply = await this.task.ask(texts.building, "build", call, () => this.showCancelled());
            if (!reply) {
                return;
            }

            this.show(reply);
        }

        this.stage.refresh(this, fit);
    }

    private showCancelled(): void {
        fill(this.table);
        fill(this.outcome, element("p", { class: "facts" }, texts.cancelled), button(texts.buildAgain, () => this.build(true)));
        this.stage.refresh(this);
    }

    private show(reply: BuildReply): void {
        const { result, missing = [] } = reply, name = result?.split("/").at(-1) ?? "";
        this.showPairs(reply.pairs ?? []);
        fill(this.outcome, reply.mesh && meshFacts(reply.mesh), diagnostics(reply.diagnostics, {
            zoomTo: this.stage.zoomTo,
            offer: (choice) => choice.option === "columns" && columnsChoice(this.columns, () => this.build(true)),
        }));
        this.parts.date.placeholder = reply.meanDate ?? "";
        for (const [part, box] of Object.entries(this.parts)) {
            box.setAttribute("aria-invalid", String(missing.includes(part) && box.value.trim() !== ""));
        }

        fill(this.saving, result === undefined
            ? reply.ok && element("p", { class: "facts" }, texts.nameIncomplete)
            : [
                element("p", { class: "facts" }, element("strong", {}, name)),
                element("div", { class: "row" },
                    mainDownload(reply, result, texts.saveMesh, this.pairs.upload?.id !== this.samplePairs),
                    button(texts.useMesh, async () => this.useMesh(new File([await (await fetch(addressOf(reply, result))).blob()], name)))),
                commandLine(reply),
            ]);
    }

    private showPairs(pairs: Pair[]): void {
        if (this.order.length !== pairs.length) {
            this.order = pairs.toSorted((a, b) => (b.residual ?? 0) - (a.residual ?? 0)).map((pair) => pair.name);
        }

        const byName = new Map(pairs.map((pair) => [pair.name, pair])), scrolled = this.table.querySelector(".scroll")?.scrollTop ?? 0;
        const focused = this.table.contains(document.activeElement) ? document.activeElement?.getAttribute("value") : undefined;
        const rows = this.order.flatMap((name) => byName.get(name) ?? []).filter((pair, i) => i < mostRows || pair.isSuspect || this.without.has(pair.name));
        const scroll = element("div", { class: "scroll" }, element("table", {},
            element("thead", {}, element("tr", {}, [texts.controlPoint, texts.shiftInMetres, texts.residualInMetres].map((title) => element("th", {}, title)))),
            element("tbody", {}, rows.map((pair) => this.row(pair)))));
        fill(this.table, rows.length > 0 && [
            scroll, element("small", {}, texts.residualHint, rows.length < pairs.length && [" ", texts.firstOf(rows.length, pairs.length)]),
        ]);
        scroll.scrollTop = scrolled;
        [...scroll.querySelectorAll("input")].find((box) => box.value === focused)?.focus({ preventScroll: true });
    }

    private row({ name, at, shift, residual, isSuspect }: Pair): HTMLElement {
        const isOff = this.without.has(name);
        const box = input("checkbox", () => {
            this.without[box.checked ? "delete" : "add"](name);
            return this.build(false);
        }, { value: name, checked: !isOff, "aria-label": texts.usePoint(name) });
        return element("tr", { class: isOff ? "off" : isSuspect ? "suspect" : undefined },
            element("td", {}, box, button(name, () => this.stage.zoomTo(at), { class: "link", title: texts.showOnMap }),
                isSuspect && element("b", {}, texts.suspect)),
            element("td", {}, fixed(shift, 3)),
            element("td", {}, residual === null ? "–" : fixed(residual, 3)));
    }
}
