import { diagnostics, type Actions } from "./diagnostics";
import { button, element, figures, fill, step, verdict, type Content } from "./dom";
import { DropZone } from "./drop-zone";
import { fixed, length } from "./language";
import { sceneOf, type Scene } from "./map/scene";
import { MeshStep } from "./mesh-step";
import { OptionsForm } from "./options-form";
import type { Panel, Stage } from "./panel";
import { commandLine, documents, download, findings, mainDownload } from "./results";
import type { PreviewReply, RectifyReply, SampleReply } from "./server";
import { Task } from "./task";
import { texts } from "./texts";

/** The findings take about 300 MB for each million coordinates. Beyond this many, the user has to ask for them. */
const mostForReport = 5_000_000;

export class RectifyPanel implements Panel {
    readonly element: HTMLElement;
    readonly mesh: MeshStep;
    private readonly options = new OptionsForm(() => this.update());
    private readonly data = new DropZone("data", texts.dropData, true, () => {
        this.options.forgetData();
        return this.update();
    });
    private readonly preview = new Task<PreviewReply>();
    private readonly run = new Task<RectifyReply>();
    private readonly previewed = element("div");
    private readonly outcome = element("div", { "data-outcome": "rectify" });
    private readonly start = button(texts.rectify, () => this.rectify(false), { class: "primary wide", disabled: true, name: "rectify" });
    private readonly actions: Actions;
    private asked = "";
    private isReportHeldBack = false;

    constructor(private readonly stage: Stage) {
        this.mesh = new MeshStep("mesh", () => this.options.values, stage.zoomTo, () => this.update());
        this.actions = { zoomTo: stage.zoomTo, offer: (choice) => this.options.offer(choice, (again) => this.start.disabled || this.rectify(again)) };
        this.element = element("div", { class: "numbered" },
            step(texts.mesh, this.mesh.element),
            step(texts.data, this.data.element, this.preview.element, this.previewed),
            step(texts.rectify, this.options.element, this.start, this.run.element),
            this.outcome);
    }

    get scene(): Scene {
        return sceneOf(this.mesh.scene, this.preview.reply, this.run.reply);
    }

    get probing() {
        return this.mesh.usable === undefined ? undefined : { mesh: this.mesh.usable, options: this.options.values };
    }

    useSample(sample: SampleReply): void {
        this.options.reset();
        this.mesh.zone.set(sample.mesh);
        this.data.set(sample.data);
    }

    /** Whatever has changed, an earlier result no longer belongs to what the page shows. */
    private async update(): Promise<void> {
        this.run.clear();
        fill(this.outcome);
        this.start.disabled = true;
        const isNewMesh = await this.mesh.update();
        const mesh = this.mesh.usable, data = this.data.upload?.id, options = this.options.values;
        const wanted = JSON.stringify([mesh, data, options.inverse, options.year, options.columns, options.leave]), isNew = wanted !== this.asked;
        this.start.disabled = mesh === undefined || data === undefined;
        if (isNew) {
            this.asked = wanted;
            this.preview.clear();
            fill(this.previewed, data !== undefined && mesh === undefined && element("p", { class: "facts" }, texts.needsMesh));
        }

        this.stage.refresh(this, isNewMesh);
        const reply = isNew && !this.start.disabled && await this.preview.ask(texts.readingData, "preview", { mesh, data, options });
        if (reply) {
            this.showPreview(reply);
            this.stage.refresh(this, this.run.reply === undefined);
        }
    }

    private showPreview(reply: PreviewReply): void {
        const { coordinates = 0, formats = [], dataSets = 0 } = reply, isLarge = coordinates > mostForReport;
        if (isLarge !== this.isReportHeldBack) {
            this.options.report.checked = !(this.isReportHeldBack = isLarge);
        }

        fill(this.previewed,
            formats.length > 0 && element("p", { class: "facts" },
                formats.map((format) => texts.formats[format] ?? format).map((name, i) => [i > 0 && ", ", name]), " · ",
                texts.dataFacts(coordinates, dataSets)),
            reply.isThinned && element("p", { class: "facts" }, texts.thinned),
            isLarge && element("p", { class: "facts" }, texts.reportHeldBack),
            diagnostics(reply.diagnostics, { offer: (choice) => this.options.offer(choice, () => undefined) }));
    }

    private async rectify(again: boolean): Promise<void> {
        fill(this.outcome);
        this.start.disabled = true;
        const call = { mesh: this.mesh.usable, data: this.data.upload?.id, options: { ...this.options.values, again } };
        const reply = await this.run.ask(texts.rectifying, "rectify", call, () => this.show(verdict("doubtful", texts.cancelled, texts.nothingWritten)));
        if (reply) {
            const outcome = reply.ok ? this.success(reply, call.options.inverse) : verdict("bad", texts.refused, texts.nothingWritten);
            this.show(outcome, diagnostics(reply.diagnostics, this.actions), commandLine(reply));
        }
    }

    private show(...content: Content[]): void {
        this.start.disabled = false;
        fill(this.outcome, step(texts.result, content));
        this.stage.refresh(this);
    }

    private success(reply: RectifyReply, inverse: boolean): Content {
        const { coordinates = 0, outside = 0, inserted = 0, largestShift = 0, meanShift = 0, left = [], columns = [], changedParcels = 0 } = reply;
        const decimals = this.mesh.scene.mesh?.decimals, count = reply.findings?.reduce((sum, group) => sum + group.count, 0);
        const title = inverse ? texts.movedBack : texts.rectified;
        const isPartial = reply.diagnostics.some((group) => group.code === "finding.not-checked");
        return [
            verdict(
                (count ?? 0) + changedParcels > 0 || reply.diagnostics.some((group) => group.severity === "warning") ? "doubtful" : "good",
                title,
                count === undefined ? texts.findingsUnchecked : texts.findingsCount(count, changedParcels, isPartial)),
            element("div", { class: "row" },
                reply.result && mainDownload(reply, reply.result, texts.saveResult), download(reply, reply.receipt, texts.saveReceipt), documents(reply)),
            figures([texts.coordinates, fixed(coordinates)], [texts.largestShift, length(largestShift, decimals)],
                [texts.meanShift, length(meanShift, decimals)]),
            [
                outside > 0 && texts.outside(outside),
                inserted > 0 && texts.inserted(inserted),
                columns.length > 0 && texts.movedColumns(columns),
                left.length > 0 && texts.left(left),
                (reply.resampled ?? 0) > 0 && texts.resampled,
                reply.movedBefore && [texts.movedBefore, " ", reply.movedBefore],
            ].map((fact) => fact && element("p", { class: "facts" }, fact)),
            findings(reply, this.actions),
        ];
    }
}
