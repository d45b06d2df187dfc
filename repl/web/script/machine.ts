/** floe as WebAssembly: the other side of host.c. It runs in the page's worker, and in node for the tests. */
import { apply, type Bytes, type Change, decode, encode, type Files } from "./files";

export enum Rendering {
    Html,
    Text,
    Json,
}

export type Told = "html" | "text" | "json" | "css" | "picture" | "excerpt" | "progress" | "offer" | "quit";

export interface Surroundings {
    files: Files;
    tell(what: Told, text: string): void;
    /** Hears of a change once it has been made to `files`. */
    wrote(change: Change): void;
    graphviz(dot: string, engine: string, format: string, seconds: number): string | undefined;
}

/** All that a machine is between two calls. */
export interface Image {
    size: number;
    parts: { at: number; bytes: Bytes }[];
}

interface Exports {
    memory: WebAssembly.Memory;
    __indirect_function_table: WebAssembly.Table;
    _initialize(): void;
    setThrew(threw: number, value: number): void;
    stackRestore(stack: number): void;
    stackSave(): number;
    malloc(size: number): number;
    free(pointer: number): void;
    open(id: number, rendering: Rendering): number;
    begin(newcomer: boolean): void;
    evaluate(name: number, text: number, size: number, typed: boolean): number;
    isUnfinished(text: number): number;
    complete(before: number, prefix: number, quoted: boolean): number;
    sight(): void;
    draw(whole: boolean): void;
    css(): void;
    claimHoles(): void;
    releaseHoles(): void;
}

/** ENOSYS. */
const UNSUPPORTED = 52;

export class Machine {
    private readonly c: Exports;
    private pouring: Uint8Array = new Uint8Array();
    private holes: { at: number; size: number }[] = [];

    constructor(
        module: WebAssembly.Module,
        private readonly around: Surroundings,
    ) {
        const system = this.system(module);
        const imports = { page: this.imports(), env: system, wasi_snapshot_preview1: system };
        this.c = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
        this.c._initialize();
    }

    private bytes(at = 0, size?: number): Bytes {
        return new Uint8Array(this.c.memory.buffer, at, size);
    }

    private string(at: number): string {
        return decode(this.bytes(at, this.bytes(at).indexOf(0)));
    }

    private path(at: number): string {
        return this.string(at).replace(/^(\.\/|~\/)+/, "");
    }

    private pour(bytes: Uint8Array | string | undefined): boolean {
        this.pouring = typeof bytes === "string" ? encode(bytes) : (bytes ?? new Uint8Array());
        return bytes !== undefined;
    }

    /** What the C library needs. A longjmp is an exception, which `invoke` catches for the function with the setjmp. */
    private system(module: WebAssembly.Module): WebAssembly.ModuleImports {
        const jump = new Error("longjmp");
        let second = 0;
        const invoke = (index: number, ...values: unknown[]): unknown => {
            const stack = this.c.stackSave();
            try {
                return (this.c.__indirect_function_table.get(index) as (...values: unknown[]) => unknown)(...values);
            } catch (thrown) {
                if (thrown !== jump) throw thrown;
                this.c.stackRestore(stack);
                this.c.setThrew(1, 0);
                return 0;
            }
        };
        const invokers = WebAssembly.Module.imports(module).filter(({ name }) => name.startsWith("invoke_"));
        return {
            ...Object.fromEntries(invokers.map(({ name }) => [name, invoke])),
            _emscripten_throw_longjmp: () => {
                throw jump;
            },
            setTempRet0: (value: number) => (second = value),
            getTempRet0: () => second,
            emscripten_notify_memory_growth: () => undefined,
            environ_sizes_get: () => UNSUPPORTED,
            environ_get: () => UNSUPPORTED,
            proc_exit: () => {
                throw new Error("floe has given up");
            },
        };
    }

    private imports(): WebAssembly.ModuleImports {
        const around = this.around;
        return {
            tell: (what: number, at: number, size: number) => {
                around.tell(this.string(what) as Told, decode(this.bytes(at, size)));
            },
            now: () => (performance.timeOrigin + performance.now()) / 1000,
            size: (path: number) => around.files.get(this.path(path))?.bytes.length ?? -1,
            changed: (path: number) => around.files.get(this.path(path))?.changed ?? 0,
            write: (path: number, at: number, size: number, appending: number) => {
                const bytes = at ? this.bytes(at, size).slice() : null;
                const change = { path: this.path(path), bytes, appending: appending !== 0, time: Date.now() };
                apply(around.files, change);
                around.wrote(change);
            },
            read: (path: number) => this.pour(around.files.get(this.path(path))?.bytes),
            list: (path: number) => {
                const folder = this.path(path);
                const inside = [...around.files.keys()].filter((name) => name.startsWith(folder));
                return this.pour(inside.map((name) => name.slice(folder.length) + "\0").join(""));
            },
            graphviz: (dot: number, engine: number, format: number, seconds: number) =>
                this.pour(around.graphviz(this.string(dot), this.string(engine), this.string(format), seconds)),
            next: (at: number, room: number) => {
                const piece = this.pouring.subarray(0, room);
                this.bytes(at).set(piece);
                this.pouring = this.pouring.subarray(room);
                return piece.length;
            },
            hole: (at: number, size: number) => this.holes.push({ at, size }),
        };
    }

    private copyIn(bytes: Uint8Array): number {
        const at = this.c.malloc(bytes.length + 1);
        if (!at) throw new Error("out of memory");
        this.bytes(at).set(bytes);
        this.bytes(at)[bytes.length] = 0;
        return at;
    }

    /** Lends C some strings for one call. */
    private lending<T>(texts: Uint8Array[], call: (...pointers: number[]) => T): T {
        const pointers = texts.map((text) => this.copyIn(text));
        const result = call(...pointers);
        for (const pointer of pointers) this.c.free(pointer);
        return result;
    }

    open(id: string, rendering: Rendering): void {
        if (!this.c.open(this.copyIn(encode(id)), rendering)) throw new Error("out of memory");
    }

    begin(newcomer: boolean): void {
        this.c.begin(newcomer);
    }

    /** False if a command failed. */
    evaluate(name: string, text: Uint8Array, typed: boolean): boolean {
        return this.lending([encode(name), text], (n, t) => this.c.evaluate(n, t, text.length, typed)) !== 0;
    }

    isUnfinished(text: string): boolean {
        return this.lending([encode(text)], (at) => this.c.isUnfinished(at)) !== 0;
    }

    /** Tells each offer, and gives whether the names of files fit too. */
    complete(before: string, prefix: string, quoted: boolean): boolean {
        return this.lending([encode(before), encode(prefix)], (b, p) => this.c.complete(b, p, quoted)) !== 0;
    }

    sight(): void {
        this.c.sight();
    }

    draw(whole: boolean): void {
        this.c.draw(whole);
    }

    css(): void {
        this.c.css();
    }

    /** The stack comes first in memory, and is empty now. See holes.c. */
    image(): Image {
        const size = this.c.memory.buffer.byteLength;
        const parts: Image["parts"] = [];
        this.holes = [{ at: size, size: 0 }];
        this.c.claimHoles();
        let at = this.c.stackSave();
        for (const hole of this.holes.sort((a, b) => a.at - b.at)) {
            parts.push({ at, bytes: this.bytes(at, hole.at - at).slice() });
            at = hole.at + hole.size;
        }
        this.c.releaseHoles();
        return { size, parts };
    }

    /** In the place of `open`. */
    restore({ size, parts }: Image): void {
        this.c.memory.grow((size - this.c.memory.buffer.byteLength) / 65536);
        for (const { at, bytes } of parts) this.bytes(at).set(bytes);
        this.c.releaseHoles();
    }
}
