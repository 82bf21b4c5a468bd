import { diagnostics, type Actions } from "./diagnostics";
import { button, element, figures, fill, step, verdict } from "./dom";
import { DropZone } from "./drop-zone";
import { fixed } from "./language";
import { sceneOf, type Scene } from "./map/scene";
import { MeshStep } from "./mesh-step";
import { OptionsForm } from "./options-form";
import type { Panel, Stage } from "./panel";
import { commandLine, documents, findings } from "./results";
import { hasJudged, type MeshReply, type PreviewReply, type SampleReply, type VerifyReply } from "./server";
import { Task } from "./task";
import { texts } from "./texts";

/** A mesh as the canton would check it, and a result against its original. */
export class CheckPanel implements Panel {
    readonly element: HTMLElement;
    private readonly mesh: MeshStep;
    private readonly options = new OptionsForm(() => this.update());
    private readonly before = new DropZone("before", texts.dropBefore, true, () => {
        this.options.forgetData();
        return this.update();
    });
    private readonly after = new DropZone("after", texts.dropAfter, true, () => this.update());
    private readonly acceptance = new Task<MeshReply>();
    private readonly comparison = new Task<VerifyReply>();
    private readonly preview = new Task<PreviewReply>();
    private readonly accepted = element("div", { "data-outcome": "accept" });
    private readonly compared = element("div", { "data-outcome": "verify" });
    private readonly accept = button(texts.checkMesh, () => this.checkMesh(), { class: "primary wide", disabled: true, name: "accept" });
    private readonly verify = button(texts.checkResult, () => this.checkResult(), { class: "primary wide", disabled: true, name: "verify" });
    private latest: Task<VerifyReply> | undefined;

    constructor(private readonly stage: Stage) {
        this.mesh = new MeshStep("checked-mesh", () => this.options.values, stage.zoomTo, () => this.update());
        this.element = element("div", {},
            step(texts.mesh, this.mesh.element),
            step(texts.acceptance, element("p", { class: "facts" }, texts.acceptanceHint), this.accept, this.acceptance.element, this.accepted),
            step(texts.verification,
                element("small", {}, texts.original), this.before.element, element("small", {}, texts.result), this.after.element,
                this.options.element, this.verify, this.comparison.element),
            this.compared);
    }

    get scene(): Scene {
        return sceneOf(this.mesh.scene, this.preview.reply, this.latest?.reply);
    }

    get probing() {
        return this.mesh.usable === undefined ? undefined : { mesh: this.mesh.usable, options: this.options.values };
    }

    useSample(sample: SampleReply): void {
        this.options.reset();
        this.mesh.zone.set(sample.checkedMesh);
        this.before.set(sample.before);
        this.after.set(sample.after);
    }

    private async update(): Promise<void> {
        this.comparison.clear();
        this.preview.clear();
        fill(this.compared);
        this.verify.disabled = true;
        if (this.mesh.hasChanged) {
            this.acceptance.clear();
            fill(this.accepted);
        }

        this.accept.disabled = this.mesh.zone.upload === undefined;
        const isNewMesh = await this.mesh.update();
        this.verify.disabled = [this.mesh.usable, this.before.upload, this.after.upload].includes(undefined);
        this.stage.refresh(this, isNewMesh);
    }

    private async checkMesh(): Promise<void> {
        fill(this.accepted);
        const reply = await this.acceptance.ask(texts.checkingMesh, "mesh", { mesh: this.mesh.zone.upload?.id, strict: true, options: this.options.values });
        if (reply) {
            fill(this.accepted,
                reply.ok ? verdict("good", texts.accepted) : verdict("bad", hasJudged(reply) ? texts.notAccepted : texts.notChecked),
                element("div", { class: "row" }, documents(reply)),
                diagnostics(reply.diagnostics, { zoomTo: this.stage.zoomTo }),
                commandLine(reply));
            this.latest = this.acceptance;
            this.stage.refresh(this);
        }
    }

    private async checkResult(): Promise<void> {
        fill(this.compared);
        const mesh = this.mesh.usable, before = this.before.upload?.id, options = this.options.values;
        const reply = await this.comparison.ask(texts.comparing, "verify", { mesh, before, after: this.after.upload?.id, options });
        if (!reply) {
            return;
        }

        const { coordinates, wrongCoordinates = 0, otherDifferences = 0 } = reply, { zoomTo } = this.stage;
        const actions: Actions = { zoomTo, offer: (choice) => this.options.offer(choice, () => this.verify.disabled || this.checkResult()) };
        fill(this.compared, step(texts.result,
            reply.ok ? verdict("good", texts.verified, texts.verifiedDetail)
                : verdict("bad", hasJudged(reply) ? texts.notVerified : texts.notChecked, coordinates === undefined ? undefined : texts.notVerifiedDetail),
            element("div", { class: "row" }, documents(reply)),
            coordinates !== undefined && figures(
                [texts.compared, fixed(coordinates)], [texts.wrongCoordinates, fixed(wrongCoordinates)], [texts.otherDifferences, fixed(otherDifferences)]),
            diagnostics(reply.diagnostics, actions),
            findings(reply, { zoomTo }),
            commandLine(reply)));
        this.latest = this.comparison;
        this.stage.refresh(this);
        if (await this.preview.ask(texts.readingData, "preview", { mesh, data: before, options })) {
            this.stage.refresh(this, true);
        }
    }
}
