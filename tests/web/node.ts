/** The page's WebAssembly without the page. */
import { readdirSync, readFileSync, statSync } from "node:fs";

import { encode, type Files } from "../../repl/web/script/files";
import { openGraphviz } from "../../repl/web/script/graphviz";
import { type Image, Machine, type Rendering } from "../../repl/web/script/machine";

const module = new WebAssembly.Module(readFileSync(process.env.FLOE_WASM ?? "build/web/floe.wasm"));
const graphviz = await openGraphviz((_graph, _seconds, run) => run());

export class Floe {
    readonly machine: Machine;
    private said = "";

    /** It sees the files under lessons/. */
    constructor(start: Rendering | Image) {
        const files: Files = new Map();
        for (const name of readdirSync("lessons", { recursive: true, encoding: "utf8" }))
            if (statSync("lessons/" + name).isFile())
                files.set("lessons/" + name, { bytes: new Uint8Array(readFileSync("lessons/" + name)), changed: 0 });
        const tell = (what: string, text: string) => what !== "progress" && (this.said += text);
        this.machine = new Machine(module, { files, tell, graphviz, wrote: () => undefined });
        if (typeof start === "object") this.machine.restore(start);
        else this.machine.open("test", start);
    }

    /** Gives all that it says. */
    run(script: string | Uint8Array, typed = false): string {
        this.said = "";
        this.machine.evaluate("input", typeof script === "string" ? encode(script) : script, typed);
        return this.said;
    }
}
