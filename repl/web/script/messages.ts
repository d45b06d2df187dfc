/** What the page and its worker say to each other. */
import type { Change, StoredFile } from "./files";
import type { Image, Told } from "./machine";

/** The fields of floe_sight in floe.h. */
export interface Sight {
    version: number;
    prompt: string;
    theme: string;
    script: string;
    task: string;
    next: string[];
    stages: string[];
    stage: number;
    place: number;
    places: number;
    where: string;
    forward: string;
    backward: string;
    asks: string;
    draws: string;
}

export type Request =
    | { kind: "begin"; newcomer: boolean; settings: string }
    /** A typed command that is not whole waits for more, if it may. */
    | { kind: "run"; name: string; text: string; typed: boolean; mayWait: boolean }
    | { kind: "draw"; whole: boolean }
    | { kind: "complete"; before: string; prefix: string; quoted: boolean };

export interface Start {
    module: WebAssembly.Module;
    id: string;
    image: Image | undefined;
    /** Graphs that Graphviz has failed to lay out in time. */
    hopeless: Set<string>;
}

export interface Order {
    request: Request;
    files: Map<string, StoredFile | undefined>;
}

export interface Result {
    failed?: boolean;
    waiting?: boolean;
    filesFit?: boolean;
    sight?: Sight;
    image?: Image;
    changes: Change[];
}

export type Report =
    | { kind: "told"; what: Told; text: string }
    | { kind: "laying out"; graph: string; seconds: number }
    | { kind: "laid out" }
    | { kind: "done"; result: Result }
    | { kind: "crashed"; cause: string };
