/** The page's side of the worker. Whatever ends a worker, the next one stands where the last command left it. */
import type { Image, Told } from "./machine";
import type { Order, Report, Request, Result, Start } from "./messages";
import type { Store } from "./store";

export interface Listener {
    hear(what: Told, text: string): void;
    /** The request starts again, and will repeat what it has told. */
    forget?(): void;
}

/** `cut` says why a request did not come to its end. */
export type Outcome = Result & { cut?: string };

export const STOPPED = "stopped";

interface Running {
    request: Request;
    listener: Listener;
    settle(outcome: Outcome): void;
    /** The graph that Graphviz is at, and the timer that ends that. */
    layout?: { graph: string; timer: number };
}

export class Shell {
    private worker: Worker | undefined;
    private image: Image | undefined;
    private readonly hopeless = new Set<string>();
    private running: Running | undefined;
    private last: Promise<unknown> = Promise.resolve();

    constructor(
        private readonly program: { module: WebAssembly.Module; worker: string },
        private readonly id: string,
        private readonly store: Store,
    ) {}

    /** Requests are served in order. */
    ask(request: Request, listener: Listener): Promise<Outcome> {
        const outcome = this.last.then(
            () =>
                new Promise<Outcome>((settle) => {
                    this.send({ request, listener, settle });
                }),
        );
        this.last = outcome;
        return outcome;
    }

    stop(): void {
        this.cut(STOPPED);
    }

    private send(running: Running): void {
        const fresh = !this.worker;
        this.running = running;
        this.worker ??= this.launch();
        this.worker.postMessage({ request: running.request, files: this.store.news(fresh) } satisfies Order);
    }

    private launch(): Worker {
        const worker = new Worker(this.program.worker);
        worker.onmessage = ({ data }: MessageEvent<Report>) => {
            if (worker === this.worker && this.running) this.receive(this.running, data);
        };
        worker.onerror = (event) => {
            event.preventDefault();
            if (worker === this.worker) this.cut(event.message || "the worker did not start");
        };
        const { id, image, hopeless } = this;
        worker.postMessage({ module: this.program.module, id, image, hopeless } satisfies Start);
        return worker;
    }

    private receive(running: Running, report: Report): void {
        switch (report.kind) {
            case "told":
                running.listener.hear(report.what, report.text);
                break;
            case "laying out":
                running.layout = {
                    graph: report.graph,
                    timer: window.setTimeout(() => {
                        this.doWithout(running, report.graph);
                    }, report.seconds * 1000),
                };
                break;
            case "laid out":
                clearTimeout(running.layout?.timer);
                running.layout = undefined;
                break;
            case "crashed":
                if (running.layout) this.doWithout(running, running.layout.graph);
                else this.cut(report.cause);
                break;
            case "done":
                this.image = report.result.image ?? this.image;
                this.running = undefined;
                running.settle(report.result);
        }
    }

    private endWorker(): void {
        clearTimeout(this.running?.layout?.timer);
        this.worker?.terminate();
        this.worker = undefined;
    }

    /** floe has rougher ways to lay a graph out, and takes them when Graphviz fails. */
    private doWithout(running: Running, graph: string): void {
        this.endWorker();
        this.hopeless.add(graph);
        running.listener.forget?.();
        this.send({ ...running, layout: undefined });
    }

    private cut(cause: string): void {
        const running = this.running;
        if (!running) return;
        this.endWorker();
        this.running = undefined;
        running.settle({ failed: true, cut: cause, changes: [] });
    }
}
