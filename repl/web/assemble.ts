/** Puts the parts of the page into one file. Arguments: the folder of the compiled parts, and the file to write. */
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { Machine } from "./script/machine";

const [built = "", output = ""] = process.argv.slice(2);
const source = (name: string) => readFileSync(`repl/web/${name}`, "utf8");
const packed = (bytes: Buffer) => gzipSync(bytes, { level: 9 }).toString("base64");

const wasm = readFileSync(`${built}/floe.wasm`);
const script = readFileSync(`${built}/main.js`, "utf8");

let colours = "";
new Machine(new WebAssembly.Module(wasm), {
    files: new Map(),
    tell: (_, text) => (colours = text),
    wrote: () => undefined,
    graphviz: () => undefined,
}).css();

const parts: Record<string, string | undefined> = {
    HASH: createHash("sha256").update(script).digest("base64"),
    STYLE: colours + source("page.css"),
    NOTICES: source("notices.txt").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    WASM: packed(wasm),
    WORKER: packed(readFileSync(`${built}/worker.js`)),
    SCRIPT: script,
};
writeFileSync(
    output,
    source("page.html").replace(/@([A-Z]+)@/g, (mark, name: string) => parts[name] ?? mark),
);
