import { button, element, type Content } from "./dom";
import { fixed } from "./language";
import type { Choice, Group, Item, Position } from "./server";
import { texts } from "./texts";

export interface Actions {
    zoomTo?: (at: Position) => void;

    /** The controls that put a remedy into effect. */
    offer?: (choice: Choice) => Content;
}

function item(found: Item, actions: Actions): HTMLElement {
    const { at } = found, { zoomTo } = actions;
    const text = [found.message, found.place && element("small", {}, found.place)];
    return element("li", {}, at && zoomTo ? button(text, () => zoomTo(at), { class: "place", title: texts.showOnMap }) : text);
}

function group(found: Group, actions: Actions): HTMLElement {
    // An error shows its cause at once. All else is one line until it is opened.
    const shown = found.title ? 0 : found.severity === "error" ? 3 : 1;
    const list = (items: Item[]) => element("ul", {}, items.map((each) => item(each, actions)));
    const remedy = found.remedy && element("p", { class: "remedy" }, found.remedy);
    const unlisted = found.count > found.items.length && element("p", { class: "remedy" }, texts.firstOf(found.items.length, found.count));
    const choices = found.choices.map((choice) => actions.offer?.(choice));
    return element("div", { class: `diagnostic ${found.severity}`, "data-code": found.code }, found.title
        ? element("details", {},
            element("summary", {}, found.title, element("b", {}, fixed(found.count))), remedy, choices, list(found.items), unlisted)
        : [
            element("h4", {}, texts[found.severity], element("code", {}, found.code)),
            list(found.items.slice(0, shown)),
            found.count > shown && element("details", {}, element("summary", {}, texts.more(found.count - shown)), list(found.items.slice(shown)), unlisted),
            remedy,
            choices,
        ]);
}

/** Errors and warnings, each with its cause and remedy. Notes stay folded unless they offer a way on. */
export function diagnostics(groups: Group[], actions: Actions = {}): Content {
    const hasFailed = groups.some((each) => each.severity === "error");
    const notes = groups.filter((each) => each.severity === "note" && !(hasFailed && each.choices.length > 0));
    return [
        groups.filter((each) => !notes.includes(each)).map((each) => group(each, actions)),
        notes.length > 0 && element("details", { class: "fold" },
            element("summary", {}, texts.notes(notes.reduce((sum, each) => sum + each.count, 0))), notes.map((each) => group(each, actions))),
    ];
}
