import { diagnostics } from "./diagnostics";
import { button, element, fill, input } from "./dom";
import { fixed, type Words } from "./language";
import { failure, put, release, type Reply, type Upload } from "./server";
import { Task } from "./task";
import { texts } from "./texts";

type Named = readonly [name: string, file: File];

async function filesIn(entry: FileSystemEntry): Promise<Named[]> {
    if (entry.isFile) {
        return [[entry.fullPath.slice(1), await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))]];
    }

    // A reader gives a folder's entries a hundred at a time.
    const reader = (entry as FileSystemDirectoryEntry).createReader(), found: Named[] = [];
    for (;;) {
        const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
        if (entries.length === 0) {
            return found;
        }

        found.push(...(await Promise.all(entries.map(filesIn))).flat());
    }
}

async function dropped(transfer: DataTransfer): Promise<Named[]> {
    const found = [...transfer.items].map((item) => {
        const entry = item.webkitGetAsEntry(), file = item.getAsFile();
        return entry ? filesIn(entry) : Promise.resolve<Named[]>(file ? [[file.name, file]] : []);
    });
    return (await Promise.all(found)).flat();
}

function size(bytes: number): string {
    return bytes < 1e6 ? `${fixed(Math.ceil(bytes / 1e3))} kB` : `${fixed(bytes / 1e6, 1)} MB`;
}

/** A place to drop files or choose them. It sends them to the server at once. */
export class DropZone {
    readonly element: HTMLElement;
    upload: Upload | undefined;
    private readonly zone = element("div", { class: "drop" });
    private readonly problem = element("div");
    private readonly sending = new Task<Reply>();
    private readonly pickers: HTMLInputElement[];

    constructor(private readonly name: string, private readonly hint: Words, takesMany: boolean, private readonly changed: () => unknown) {
        this.pickers = [{ multiple: takesMany }, ...takesMany ? [{ webkitdirectory: true }] : []].map((kind) => {
            const picker = input("file", () => {
                void this.send(Promise.resolve([...picker.files ?? []].map((file) => [file.webkitRelativePath || file.name, file])));
                picker.value = "";
            }, { hidden: true, ...kind });
            return picker;
        });
        this.element = element("div", { "data-drop": name }, this.zone, this.pickers, this.sending.element, this.problem);
        this.zone.addEventListener("dragover", (event) => {
            event.preventDefault();
            event.stopPropagation();
            this.zone.classList.add("over");
        });
        this.zone.addEventListener("dragleave", () => this.zone.classList.remove("over"));
        this.zone.addEventListener("drop", (event) => {
            event.preventDefault();
            this.zone.classList.remove("over");
            if (event.dataTransfer) {
                void this.send(dropped(event.dataTransfer));
            }
        });
        addEventListener("pagehide", () => release(this.upload?.id));
        this.render();
    }

    set(upload: Upload | undefined): void {
        this.sending.clear();
        release(this.upload?.id);
        this.upload = upload;
        fill(this.problem);
        this.render();
        this.changed();
    }

    async send(found: Promise<Named[]>): Promise<void> {
        const id = crypto.randomUUID().replaceAll("-", "");
        const files = await found.catch(() => []), bytes = files.reduce((sum, [, file]) => sum + file.size, 0);
        this.set(undefined);
        const reply = await this.sending.run(texts.loading, async ({ signal, progress }) => {
            let sent = 0;
            for (const [name, file] of files) {
                const refusal = signal.aborted ? undefined : await put(id, name, file, { signal, progress: (done) => progress((sent + done) / bytes) });
                if (refusal) {
                    return refusal;
                }

                sent += file.size;
            }

            return files.length > 0 ? { ok: true, diagnostics: [] } : failure(texts.noFiles, texts.notSentRemedy);
        });
        if (reply?.ok) {
            this.set({ id, names: files.map(([name]) => name), bytes });
        } else {
            release(id);
            fill(this.problem, reply && diagnostics(reply.diagnostics));
        }
    }

    private render(): void {
        const [files, folder] = this.pickers, hadFocus = this.zone.contains(document.activeElement);
        const tops = [...new Set(this.upload?.names.map((name) => name.replace(/\/.*/, "/")))];
        this.zone.classList.toggle("filled", this.upload !== undefined);
        fill(this.zone, this.upload
            ? [
                element("p", { id: `${this.name}-files` },
                    element("strong", {}, tops.slice(0, 4).join(", "), tops.length > 4 && ", …"),
                    element("small", {}, this.upload.names.length > 1 && [texts.files(this.upload.names.length), " · "], size(this.upload.bytes))),
                button(texts.remove, () => this.set(undefined), { class: "quiet", "aria-describedby": `${this.name}-files` }),
            ]
            : [
                element("p", { id: `${this.name}-hint` }, this.hint),
                element("div", { class: "row" },
                    button(folder ? texts.chooseFiles : texts.chooseFile, () => files?.click(), { "aria-describedby": `${this.name}-hint` }),
                    folder && button(texts.chooseFolder, () => folder.click())),
            ]);
        if (hadFocus) {
            this.zone.querySelector("button")?.focus();
        }
    }
}
