import type { Words } from "./language";
import { texts } from "./texts";

export type Position = [east: number, north: number];
export type Extent = [west: number, south: number, east: number, north: number];
export type Severity = "error" | "warning" | "note";

export interface Upload { id: string; names: string[]; bytes: number }
export interface Choice { option: string; values: string[] }
export interface Item { place?: Words; message: Words; at?: Position }

/** The diagnostics of one code. */
export interface Group { code: string; severity: Severity; count: number; title?: Words; remedy?: Words; choices: Choice[]; items: Item[] }

export interface Options {
    inverse: boolean;
    keepOutside: boolean;
    densify: boolean;
    again: boolean;
    year: number | null;
    decimals: number | null;
    resampling: string | null;
    columns: string[];
    leave: string[];
    renameModel: string[];
    report: boolean;
    protocol: boolean;
    lang: string;
}

/** A task that is refused answers with whatever it had by then, so all else may be missing. */
export interface Reply {
    ok: boolean;
    diagnostics: Group[];
    command?: string;
    commandFolders?: string[];
    map?: string;
    folder?: string;
    report?: string | null;
}

export interface Mesh {
    triangles: number;
    points: number;
    fromFrame: string | null;
    toFrame: string | null;
    extent: Extent;
    offset: Position;
    borderAtRest: boolean;
    decimals: number;
    largestShift: number;
    usualShift: number;
    usualPpm: number;
}

export interface MeshReply extends Reply { mesh?: Mesh }
export interface PreviewReply extends Reply { coordinates?: number; isThinned?: boolean; formats?: string[]; dataSets?: number; extent?: Extent; bulk?: Extent }
export interface Parcel { number: string; before: number; after: number; at: Position }
export interface WatchedReply extends Reply { findings?: Group[]; changedParcels?: number; parcels?: Parcel[]; protocol?: string | null }
export interface VerifyReply extends WatchedReply { coordinates?: number; wrongCoordinates?: number; otherDifferences?: number }
export interface Pair { name: string; at: Position; shift: number; residual: number | null; isSuspect: boolean }
export interface BuildReply extends MeshReply { pairs?: Pair[]; meanDate?: string | null; missing?: string[]; result?: string; draft?: string }
export interface PointReply extends Reply { target?: Position; shift?: number; triangle?: string | null; corners?: string[] }
export interface SampleReply extends Reply { mesh?: Upload; data?: Upload; pairs?: Upload; checkedMesh?: Upload; before?: Upload; after?: Upload }

export interface RectifyReply extends WatchedReply {
    result?: string;
    receipt?: string;
    coordinates?: number;
    outside?: number;
    inserted?: number;
    largestShift?: number;
    meanShift?: number;
    left?: string[];
    columns?: string[];
    resampled?: number;
    movedBefore?: Words;
}

export interface Watch { signal: AbortSignal; progress: (done: number) => void }

export function failure(message: Words, remedy: Words): Reply {
    return { ok: false, diagnostics: [{ code: "ui.connection", severity: "error", count: 1, remedy, choices: [], items: [{ message }] }] };
}

/** False if the task failed for a reason that says nothing about the files, such as a server that has gone. */
export function hasJudged(reply: Reply): boolean {
    return !reply.diagnostics.some((group) => group.code.startsWith("ui."));
}

/** Runs a task. The server sends lines of progress and then the reply; dropping the request cancels the task. */
export async function ask(task: string, call: object, watch?: Watch): Promise<Reply> {
    try {
        const response = await fetch(task, { method: "POST", body: JSON.stringify(call), signal: watch?.signal ?? null });
        const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
        let rest = "";
        for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
            const lines = (rest + piece.value).split("\n");
            rest = lines.pop() ?? "";
            for (const line of lines) {
                const said = JSON.parse(line) as Reply | { progress: number };
                if (!("progress" in said)) {
                    return said;
                }

                watch?.progress(said.progress);
            }
        }
    } catch {
        // The server has gone, or the user has cancelled. The caller knows which.
    }

    return failure(texts.noServer, texts.noServerRemedy);
}

/** Sends one file of an upload, and gives a reply only if that fails. Fetch cannot tell the progress of a request's body. */
export function put(id: string, name: string, file: File, watch: Watch): Promise<Reply | undefined> {
    return new Promise((resolve) => {
        const request = new XMLHttpRequest();
        const abort = () => request.abort();
        request.open("PUT", `uploads/${id}?name=${encodeURIComponent(name)}`);
        request.responseType = "json";
        request.upload.addEventListener("progress", (event) => watch.progress(event.loaded));
        request.addEventListener("loadend", () => {
            watch.signal.removeEventListener("abort", abort);
            resolve(request.status === 200 ? (request.response as Reply | null) ?? undefined : failure(texts.notSent(name), texts.notSentRemedy));
        });
        watch.signal.addEventListener("abort", abort);
        request.send(file);
    });
}

/** Lets the server forget uploads, results and maps. */
export function release(...ids: (string | undefined)[]): void {
    for (const id of ids.filter((each) => each !== undefined)) {
        fetch(`things/${id}`, { method: "DELETE", keepalive: true }).catch(() => undefined);
    }
}

export function addressOf(reply: Reply, name: string): string {
    return `results/${reply.folder ?? ""}?name=${encodeURIComponent(name)}`;
}
