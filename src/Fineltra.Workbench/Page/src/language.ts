/** A text by the codes of its languages. English stands in for any that is missing. */
export type Words = Readonly<{ en: string } & Partial<Record<string, string>>>;

const spoken = new WeakMap<Node, Words>();

/** The languages that the program has, each with its name in itself. */
export function languages(): { code: string; name: string }[] {
    return (document.documentElement.dataset.languages ?? "").split(",").map((each) => {
        const [code = "", name = ""] = each.split("=");
        return { code, name };
    });
}

/** The code of the page's language. */
export function language(): string {
    return document.documentElement.lang;
}

export function say(words: Words): string {
    return words[language()] ?? words.en;
}

/** The count with the form that it takes in that language. French has the singular for 0 too. */
export function counted(code: string, count: number, singular: string, plural: string): string {
    return `${fixed(count)} ${new Intl.PluralRules(code).select(count) === "one" ? singular : plural}`;
}

/** Makes a text node or an attribute follow the page's language. */
export function speak<T extends Node>(node: T, words: Words): T {
    spoken.set(node, words);
    node.nodeValue = say(words);
    return node;
}

export function setLanguage(chosen: string): void {
    document.documentElement.lang = chosen;
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const node = walker.currentNode;
        for (const part of node instanceof Element ? node.attributes : [node]) {
            const words = spoken.get(part);
            if (words) {
                part.nodeValue = say(words);
            }
        }
    }
}

/** With the Swiss thousands mark and a decimal point, in all languages. */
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
