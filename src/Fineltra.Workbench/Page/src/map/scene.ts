import type { Extent, Group, Mesh, Pair } from "../server";

/** What the map shows. All is drawn in the frame that the mesh starts from. */
export interface Scene {
    mesh?: Mesh & { map: string };
    data?: { map: string; extent: Extent; bulk: Extent };
    marks: Group[];
    pairs?: (Pair & { isOff: boolean })[];
}
