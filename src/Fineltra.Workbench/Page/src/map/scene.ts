import type { Extent, Group, Mesh, Pair, PreviewReply, WatchedReply } from "../server";

/** What the map shows. All is drawn in the frame that the mesh starts from. */
export interface Scene {
    mesh?: Mesh & { map: string };
    data?: { map: string; extent: Extent; bulk: Extent };
    marks: Group[];
    pairs?: (Pair & { isOff: boolean })[];
}

/** A mesh with data over it. Once there is a run, its marks take the place of the mesh's. */
export function sceneOf(ofMesh: Scene, preview: PreviewReply | undefined, run: WatchedReply | undefined): Scene {
    const { map, extent, bulk } = preview ?? {};
    return { ...ofMesh, ...map && extent && bulk && { data: { map, extent, bulk } }, ...run && { marks: [...run.diagnostics, ...run.findings ?? []] } };
}
