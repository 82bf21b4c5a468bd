import "ol/ol.css";
import "./style.css";
import { BuildPanel } from "./build-panel";
import { CheckPanel } from "./check-panel";
import { button, element, fill } from "./dom";
import { language, languages, say, setLanguage, type Words } from "./language";
import { MapView } from "./map/map-view";
import type { Panel, Stage } from "./panel";
import { Probe } from "./probe";
import { RectifyPanel } from "./rectify-panel";
import { hasUnsavedResult } from "./results";
import { ask, type SampleReply } from "./server";
import { texts } from "./texts";

const map = new MapView((at) => void probe.moveAt(at), trySample);
const stage: Stage = {
    refresh(panel, fit = false) {
        if (panel === open) {
            map.show(panel.scene, fit);
            probe.refresh();
        }
    },
    zoomTo: (at) => map.zoomTo(at),
};
const rectify = new RectifyPanel(stage);
const build = new BuildPanel(stage, (file) => {
    choose(rectify);
    return rectify.mesh.zone.send(Promise.resolve([[file.name, file]]));
});
const panels: [string, Words, Panel][] = [
    ["rectify", texts.rectify, rectify],
    ["build", texts.buildMesh, build],
    ["check", texts.check, new CheckPanel(stage)],
];
let open: Panel = rectify;
const probe = new Probe(() => open, (at) => map.markProbe(at));

const tabs = panels.map(([name, label, panel], index) => {
    const tab = button(label, () => choose(panel), { role: "tab", id: `${name}-tab`, "aria-controls": `${name}-panel` });
    tab.addEventListener("keydown", ({ key }) => {
        const next = key === "ArrowRight" ? (index + 1) % panels.length : key === "ArrowLeft" ? index - 1 : undefined;
        if (next !== undefined) {
            tabs.at(next)?.focus();
            tabs.at(next)?.click();
        }
    });
    return tab;
});
const sheets = panels.map(([name, , panel]) => element("div", { role: "tabpanel", id: `${name}-panel`, "aria-labelledby": `${name}-tab` }, panel.element));
const languageButtons = languages().map(({ code, name }) => button(code.toUpperCase(), () => {
    setLanguage(code);
    showLanguage();
}, { lang: code, "aria-label": name }));

function showLanguage(): void {
    languageButtons.forEach((each) => each.setAttribute("aria-pressed", String(each.lang === language())));
}

function choose(chosen: Panel): void {
    open = chosen;
    panels.forEach(([, , panel], index) => {
        tabs[index]?.setAttribute("aria-selected", String(panel === chosen));
        tabs[index]?.setAttribute("tabindex", panel === chosen ? "0" : "-1");
        sheets[index]?.toggleAttribute("hidden", panel !== chosen);
    });
    stage.refresh(chosen, true);
}

async function trySample(): Promise<void> {
    const sample: SampleReply = await ask("sample", {});
    if (sample.ok) {
        panels.forEach(([, , panel]) => panel.useSample(sample));
    } else {
        alert(sample.diagnostics.flatMap((group) => [group.items[0]?.message, group.remedy]).map((words) => words && say(words)).join(" "));
    }
}

async function quit(): Promise<void> {
    if (confirm(say(texts.quitQuestion))) {
        await ask("quit", {});
        fill(document.body, element("p", { class: "ended", role: "alert" }, texts.ended));
    }
}

// A file that is dropped beside its place would replace the page.
addEventListener("dragover", (event) => {
    event.preventDefault();
    if (event.dataTransfer) {
        event.dataTransfer.dropEffect = "none";
    }
});
addEventListener("drop", (event) => event.preventDefault());

// Leaving the page removes its results, so the browser is to ask first.
addEventListener("beforeunload", (event) => {
    if (hasUnsavedResult()) {
        event.preventDefault();
    }
});

// The server has let go of all that a page held when it was left.
addEventListener("pageshow", (event) => {
    if (event.persisted) {
        fill(document.body);
        location.reload();
    }
});

fill(document.body,
    element("header", {},
        element("h1", {}, element("img", { src: "icon.svg", alt: "" }), "fineltra"),
        element("div", { role: "tablist" }, tabs),
        button(texts.trySample, trySample, { name: "sample" }),
        element("div", { class: "languages" }, languageButtons),
        button(texts.quit, quit, { class: "quiet", name: "quit" })),
    element("main", {},
        element("div", { class: "side" }, sheets, element("footer", {},
            `fineltra ${document.documentElement.dataset.version ?? ""} · `, texts.independent, " ",
            element("a", { href: "licences.txt", target: "_blank" }, texts.licences))),
        element("div", { class: "stage" }, map.element, probe.element)));
showLanguage();
choose(rectify);
