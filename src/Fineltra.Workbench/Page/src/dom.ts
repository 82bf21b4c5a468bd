import { speak, type Words } from "./language";

/** What an element can hold. A string always becomes text, never markup. */
export type Content = Node | Words | string | null | undefined | false | readonly Content[];

type Attributes = Record<string, string | Words | boolean | undefined>;

function nodesOf(content: Content): Node[] {
    if (content === null || content === undefined || content === false) {
        return [];
    }

    return typeof content === "string" ? [new Text(content)]
        : content instanceof Node ? [content]
        : "en" in content ? [speak(new Text(), content)]
        : content.flatMap(nodesOf);
}

export function fill(parent: Element, ...content: Content[]): void {
    parent.replaceChildren(...nodesOf(content));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes = {}, ...content: Content[]): HTMLElementTagNameMap[Tag] {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
        if (typeof value === "object") {
            made.setAttributeNode(speak(document.createAttribute(name), value));
        } else if (value !== undefined && value !== false) {
            made.setAttribute(name, value === true ? "" : value);
        }
    }

    fill(made, content);
    return made;
}

export function button(label: Content, act: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
    const made = element("button", { type: "button", ...attributes }, label);
    made.addEventListener("click", () => void act());
    return made;
}

export function input(type: string, changed: () => unknown, attributes: Attributes = {}): HTMLInputElement {
    const made = element("input", { type, autocomplete: "off", spellcheck: "false", ...attributes });
    made.addEventListener(type === "range" ? "input" : "change", () => void changed());
    return made;
}

export function field(label: Words, control: HTMLElement, hint?: Words): HTMLElement {
    return control instanceof HTMLInputElement && control.type === "checkbox"
        ? element("label", { class: "switch" }, control, element("span", {}, label, hint && element("small", {}, hint)))
        : element("label", { class: "field" }, element("span", {}, label), control, hint && element("small", {}, hint));
}

export function step(title: Words, ...content: Content[]): HTMLElement {
    return element("section", { class: "step" }, element("h2", {}, title), content);
}

export function figures(...pairs: (readonly [Words, string])[]): HTMLElement {
    return element("dl", { class: "figures" }, pairs.map(([label, value]) => element("div", {}, element("dt", {}, label), element("dd", {}, value))));
}

/** It takes the focus when it is shown, so that keyboard and screen reader go on from there. */
export function verdict(kind: "good" | "doubtful" | "bad", title: Words, detail?: Words): HTMLElement {
    const made = element("div", { class: `verdict ${kind}`, tabindex: "-1" }, element("h3", {}, title), detail && element("p", {}, detail));
    queueMicrotask(() => {
        made.focus({ preventScroll: true });
        made.closest(".step")?.scrollIntoView({ block: "start" });
    });
    return made;
}
