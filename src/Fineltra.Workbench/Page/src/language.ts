export type Language = "en" | "de";

/** A text in both languages. */
export type Words = Readonly<Record<Language, string>>;

const spoken = new WeakMap<Node, Words>();

export function language(): Language {
    return document.documentElement.lang === "de" ? "de" : "en";
}

/** Makes a text node or an attribute follow the page's language. */
export function speak<T extends Node>(node: T, words: Words): T {
    spoken.set(node, words);
    node.nodeValue = words[language()];
    return node;
}

export function setLanguage(chosen: Language): void {
    document.documentElement.lang = chosen;
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const node = walker.currentNode;
        for (const part of node instanceof Element ? node.attributes : [node]) {
            const words = spoken.get(part);
            if (words) {
                part.nodeValue = words[chosen];
            }
        }
    }
}

/** With the Swiss thousands mark and a decimal point, in both languages. */
export function fixed(value: number, decimals = 0): string {
    const [whole = "", fraction] = value.toFixed(decimals).split(".");
    return whole.replace(/\B(?=(\d{3})+$)/g, "’") + (fraction === undefined ? "" : `.${fraction}`);
}

/** A length in the unit of a mesh, whose millimetre has so many decimals. */
export function length(value: number, decimals = 3): string {
    return fixed(value, decimals) + (decimals === 3 ? " m" : "°");
}

/** A number as a surveyor types it; NaN if it is none. */
export function typedNumber(text: string): number {
    const plain = text.replace(/['’\s]/g, "").replace(",", ".");
    return /^-?\d+(\.\d*)?$/.test(plain) ? Number(plain) : NaN;
}
