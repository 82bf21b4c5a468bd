import { button, element, field, input, type Content } from "./dom";
import { language } from "./language";
import type { Choice, Options } from "./server";
import { texts } from "./texts";

export function linesOf(box: HTMLTextAreaElement): string[] {
    return box.value.split("\n").map((line) => line.trim()).filter((line) => line.length > 0);
}

export function linesBox(name: string, changed: () => unknown): HTMLTextAreaElement {
    const box = element("textarea", { name, rows: "1", spellcheck: "false" });
    box.addEventListener("change", () => void changed());
    return box;
}

/** Asks for columns right where a refusal names them. */
export function columnsChoice(box: HTMLTextAreaElement, chosen: () => unknown): Content {
    const typed = element("textarea", { rows: "1", spellcheck: "false", placeholder: "2,3" }, box.value);
    return element("div", { class: "choice" }, field(texts.columns, typed), button(texts.useColumns, () => {
        box.value = typed.value;
        return chosen();
    }));
}

/** The options of a run, and the remedies that set them. */
export class OptionsForm {
    readonly element: HTMLElement;
    readonly report = input("checkbox", () => undefined, { name: "report", checked: true });
    private readonly protocol = input("checkbox", () => undefined, { name: "protocol" });
    private readonly inverse = this.control("checkbox", "inverse");
    private readonly keepOutside = this.control("checkbox", "keepOutside");
    private readonly densify = this.control("checkbox", "densify");
    private readonly year = this.control("number", "year");
    private readonly decimals = this.control("number", "decimals");
    private readonly resampling = element("select", { name: "resampling" },
        element("option", { value: "" }, texts.byRaster), element("option", { value: "nearest" }, texts.nearest),
        element("option", { value: "bilinear" }, "bilinear"));
    private readonly columns = linesBox("columns", () => this.change());
    private readonly leave = linesBox("leave", () => this.change());
    private readonly renameModel = linesBox("renameModel", () => this.change());
    private readonly count = element("b");

    /** The switches that a remedy has turned on, and not the user. */
    private readonly remedied = new Set<HTMLInputElement>();
    private changes = 0;

    constructor(private readonly changed: () => unknown) {
        this.resampling.addEventListener("change", () => void this.change());
        this.element = element("div", {},
            field(texts.withReport, this.report),
            element("details", { class: "fold" }, element("summary", {}, texts.options, this.count),
                field(texts.withProtocol, this.protocol),
                field(texts.inverse, this.inverse),
                field(texts.keepOutside, this.keepOutside, texts.keepOutsideHint),
                field(texts.densify, this.densify, texts.densifyHint),
                element("div", { class: "pair" }, field(texts.year, this.year), field(texts.decimals, this.decimals)),
                field(texts.resampling, this.resampling),
                field(texts.columns, this.columns, texts.columnsHint),
                field(texts.leave, this.leave, texts.leaveHint),
                field(texts.renameModel, this.renameModel, texts.renameModelHint)));
    }

    get values(): Options {
        // A box with what is no number tells the value "" too. It must be refused, as -1 is, and not pass for an empty one.
        const whole = (box: HTMLInputElement) =>
            box.validity.badInput ? -1 : box.value === "" ? null : Math.round(Math.max(-1, Math.min(9998, box.valueAsNumber)));
        return {
            inverse: this.inverse.checked,
            keepOutside: this.keepOutside.checked,
            densify: this.densify.checked,
            again: false,
            year: whole(this.year),
            decimals: whole(this.decimals),
            resampling: this.resampling.value || null,
            columns: linesOf(this.columns),
            leave: linesOf(this.leave),
            renameModel: linesOf(this.renameModel),
            report: this.report.checked,
            protocol: this.protocol.checked,
            lang: language(),
        };
    }

    /** The control for a remedy. It sets the option and goes on; moving a second time is allowed for that one run alone. */
    offer(choice: Choice, goOn: (again: boolean) => unknown): Content {
        const apply = async (set: () => unknown) => {
            set();
            const settled = this.change(), changes = this.changes;
            await settled;

            // Other data may have been dropped meanwhile, for which nobody has asked for a run.
            if (changes === this.changes) {
                goOn(false);
            }
        };
        const turn = (box: HTMLInputElement) => {
            box.checked = !box.checked;
            this.remedied.add(box);
        };
        const offer = (label: Content, set: () => unknown) => button(label, () => apply(set), { class: "choice", "data-option": choice.option });
        const add = (box: HTMLTextAreaElement) => box.value = [...linesOf(box), ...choice.values].join("\n");
        switch (choice.option) {
            case "again":
                return button(texts.moveAgain, () => goOn(true), { class: "choice", "data-option": choice.option });
            case "inverse":
                return offer(texts.turnDirection, () => turn(this.inverse));
            case "outside keep":
                return !this.keepOutside.checked && offer(texts.keepOutside, () => this.keepOutside.checked = true);
            case "densify":
                return !this.densify.checked && offer(texts.densify, () => this.densify.checked || turn(this.densify));
            case "leave":
                return offer(texts.leaveThese(choice.values), () => add(this.leave));
            case "rename-model":
                return offer(texts.renameThese(choice.values), () => add(this.renameModel));
            case "columns":
                return columnsChoice(this.columns, () => apply(() => undefined));
            default:
                return undefined;
        }
    }

    /** What was chosen for some data must not hold for the next in silence. */
    forgetData(): void {
        this.columns.value = this.leave.value = this.renameModel.value = "";
        [this.keepOutside, ...this.remedied].forEach((box) => box.checked = false);
        this.remedied.clear();
        this.changes++;
        this.showCount();
    }

    reset(): void {
        this.inverse.checked = this.densify.checked = false;
        this.year.value = this.decimals.value = this.resampling.value = "";
        this.forgetData();
    }

    private control(type: string, name: string): HTMLInputElement {
        const box: HTMLInputElement = input(type, () => {
            this.remedied.delete(box);
            return this.change();
        }, { name });
        return box;
    }

    private change(): unknown {
        this.changes++;
        this.showCount();
        return this.changed();
    }

    private showCount(): void {
        const set = [this.inverse, this.keepOutside, this.densify].filter((box) => box.checked).length
            + [this.year, this.decimals, this.resampling, this.columns, this.leave, this.renameModel].filter((box) => box.value.trim() !== "").length;
        this.count.textContent = set > 0 ? String(set) : "";
    }
}
