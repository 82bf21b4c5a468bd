import { diagnostics, type Actions } from "./diagnostics";
import { button, element, fill, type Content } from "./dom";
import { fixed, length, type Words } from "./language";
import { addressOf, type Mesh, type Reply, type WatchedReply } from "./server";
import { texts } from "./texts";

export function download(reply: Reply, name: string | null | undefined, label: Words): Content {
    return name && element("a", { class: "button", href: addressOf(reply, name), download: true }, label);
}

/** The link to what a task was run for. It counts as unsaved until it is clicked, if it is worth keeping. */
export function mainDownload(reply: Reply, name: string, label: Words, isWorthKeeping = true): HTMLElement {
    const link = element("a", { class: "button primary", href: addressOf(reply, name), download: true, "data-unsaved": isWorthKeeping }, label);
    link.addEventListener("click", () => link.removeAttribute("data-unsaved"));
    return link;
}

export function hasUnsavedResult(): boolean {
    return document.querySelector("[data-unsaved]") !== null;
}

export function documents(reply: WatchedReply): Content {
    return [
        reply.report && element("a", { class: "button", href: `${addressOf(reply, reply.report)}&show`, target: "_blank" }, texts.openReport),
        download(reply, reply.report, texts.saveReport),
        download(reply, reply.protocol, texts.saveProtocol),
    ];
}

export function meshFacts(mesh: Mesh): HTMLElement {
    return element("p", { class: "facts" },
        mesh.fromFrame && mesh.toFrame && `${mesh.fromFrame} → ${mesh.toFrame} · `,
        texts.meshFacts(mesh.triangles, mesh.points, length(mesh.largestShift, mesh.decimals)), " · ",
        mesh.borderAtRest ? texts.borderAtRest : texts.borderMoves);
}

/** The parcels whose area changes, and the findings by kind. Each entry zooms the map. */
export function findings(reply: WatchedReply, actions: Actions): Content {
    const { parcels = [], changedParcels = 0 } = reply;
    return [
        changedParcels > 0 && element("div", { class: "diagnostic warning", "data-code": "finding.parcel-area" }, element("details", {},
            element("summary", {}, texts.changedParcels, element("b", {}, fixed(changedParcels))),
            element("table", {},
                element("thead", {}, element("tr", {}, [texts.parcel, texts.areaBefore, texts.areaAfter, "Δ"].map((title) => element("th", {}, title)))),
                element("tbody", {}, parcels.map(({ number, before, after, at }) => element("tr", {},
                    element("td", {}, button(number, () => actions.zoomTo?.(at), { class: "link", title: texts.showOnMap })),
                    [fixed(before), fixed(after), (after > before ? "+" : "−") + fixed(Math.abs(after - before))].map((cell) => element("td", {}, cell)))))),
            changedParcels > parcels.length && element("p", { class: "remedy" }, texts.firstOf(parcels.length, changedParcels)))),
        diagnostics(reply.findings ?? [], actions),
    ];
}

export function commandLine({ command, commandFolders = [] }: Reply): Content {
    if (command === undefined) {
        return undefined;
    }

    const copy = button(texts.copy, async () => {
        await navigator.clipboard.writeText(command);
        fill(copy, texts.copied);
    }, { class: "quiet" });

    // A line must not break inside an option.
    const words = element("code", {}, command.split(/(?<= )/).map((word) => element("span", {}, word)));
    return element("div", { class: "command" }, element("div", {}, element("span", {}, texts.commandLine), copy), words,
        commandFolders.length > 0 && element("small", {}, texts.commandFolders(commandFolders)));
}
