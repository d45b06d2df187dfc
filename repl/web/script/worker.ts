/** The worker in which floe runs, so that the page never freezes. */
import { appended, type Change, encode, type Files } from "./files";
import { openGraphviz } from "./graphviz";
import { Machine, Rendering, type Surroundings } from "./machine";
import type { Order, Report, Request, Result, Sight, Start } from "./messages";

const files: Files = new Map();
let changes: Change[] = [];
let sight: Sight | undefined;

function report(message: Report, transfer: Transferable[] = []): void {
    postMessage(message, { transfer });
}

const around: Surroundings = {
    files,
    tell(what, text) {
        if (what === "json") sight = JSON.parse(text) as Sight;
        else report({ kind: "told", what, text });
    },
    wrote(change) {
        const last = changes.at(-1);
        if (change.appending && change.bytes && last?.bytes && last.path === change.path)
            last.bytes = appended(last.bytes, change.bytes);
        else changes.push(change);
    },
    graphviz: () => undefined,
};

function serve(machine: Machine, request: Request): Omit<Result, "changes"> {
    let failed = false;
    switch (request.kind) {
        case "complete":
            return { filesFit: machine.complete(request.before, request.prefix, request.quoted) };
        case "draw":
            machine.draw(request.whole);
            return {};
        case "begin":
            machine.evaluate("", encode(request.settings), false);
            machine.begin(request.newcomer);
            break;
        case "run":
            if (request.mayWait && machine.isUnfinished(request.text)) return { waiting: true };
            failed = !machine.evaluate(request.name, encode(request.text), request.typed);
    }
    machine.sight();
    return { failed, sight, image: machine.image() };
}

function start({ module, id, image, hopeless }: Start): void {
    const machine = new Machine(module, around);
    if (image) machine.restore(image);
    else machine.open(id, Rendering.Html);

    const ready = openGraphviz((graph, seconds, run) => {
        if (hopeless.has(graph)) return undefined;
        report({ kind: "laying out", graph, seconds });
        const output = run();
        report({ kind: "laid out" });
        return output;
    }).then((graphviz) => (around.graphviz = graphviz));

    async function obey({ request, files: news }: Order): Promise<void> {
        for (const [path, file] of news) {
            if (file) files.set(path, file);
            else files.delete(path);
        }
        if (request.kind !== "begin") await ready;
        changes = [];
        const result = { ...serve(machine, request), changes };
        report(
            { kind: "done", result },
            result.image?.parts.map((part) => part.bytes.buffer),
        );
    }

    onmessage = ({ data }: MessageEvent<Order>) => {
        obey(data).catch((error: unknown) => {
            report({ kind: "crashed", cause: String(error) });
        });
    };
}

onmessage = ({ data }: MessageEvent<Start>) => {
    start(data);
};
