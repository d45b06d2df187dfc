/** The WebAssembly build answers as the native one does, although its size_t and its long have 32 bits. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

import { Rendering } from "../../repl/web/script/machine";
import { Floe } from "./node";

const PROMPT = /^(?:\$|(?:[\p{L}\p{N}_']+|".*?")(?: [a-z0-9]+)?>) (.*)\n/gmu;

/** tests/test_docs.c holds the native shell to the same transcripts. A line `...` stands for any lines. */
function replay(page: string): void {
    const floe = new Floe(Rendering.Text);
    for (const [, block = ""] of readFileSync(page, "utf8").matchAll(/^```console\n(.*?)^```/gms)) {
        const commands = [...block.matchAll(PROMPT)];
        commands.forEach(({ 0: line, 1: command = "", index }, i) => {
            if (line.startsWith("$ ")) return;
            const written = block.slice(index + line.length, commands[i + 1]?.index);
            let pattern = written.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/^\\\.\\\.\\\.\n/gm, "(?:.*\n)*?");
            // How far a search gets with its allowance depends on the size of what it allocates.
            if (written.startsWith("unknown")) pattern = pattern.replace(/\d[\d,]*/g, "[\\d,]+");
            const said = floe.run(command, true);
            if (!new RegExp(`^${pattern}$`).test(said))
                assert.equal(said, written, `${command}\nsays\n${said}\nand not\n${written}`);
        });
    }
}

const LARGE = [
    "oca A\np -> p : +4294967296\np -> q : =x\nreach A[x=4294967297] q\nreach A[x=8589934592] q\nreach A[x=1] q",
    "oca A\np -> q : +1000000000000000000\nq -> q : -999999999989\nq -> r : =0\nq -> s : =11000000\nreach A r\nreach A s",
    "oca A\np -> p : +6000000007\np -> p : +9000000011\np -> q : =x\nreach A[x=15000000019] q\nreach A[x=21000000025] q",
    "oca A\np -> q : >4294967300\np -> p : +1\nq -> r : <x\nsynth reach A r\nreach A[x=4294967301] r\nproof",
    "oca A\np -> p : +2147483648\nlabel p : a\nexists A F freeze(r) X (a & >r)\nforall A G freeze(r) X <r\nbuchi A p",
    "pta T\nclock c\np -> q : c > 5000000000 & c < x\nreach T[x=5000000000] q\nreach T[x=5000000001] q",
];

function answersAsNative(script: string): void {
    const native = execFileSync(process.env.FLOE ?? "./floe", ["--json"], {
        input: script,
        encoding: "utf8",
        stdio: "pipe",
    });
    const objects = (text: string) => text.split("\n").filter((line) => line.startsWith("{"));
    assert.deepEqual(objects(new Floe(Rendering.Json).run(script)), objects(native));
}

function anImageIsSmallAndWhole(): void {
    const floe = new Floe(Rendering.Text);
    const chain = Array.from({ length: 100_000 }, (_, i) => `q${String(i)} -> q${String(i + 1)} : +1`);
    floe.run("example even\nreduce reach Even done\nstep 3\ndown -> aside\nundo");
    assert.match(floe.run(`oca Long\n${chain.join("\n")}\nreach Long q9\nundo\nwrong`), /^yes/);
    const image = floe.machine.image();
    const copied = image.parts.reduce((sum, part) => sum + part.bytes.length, 0);
    assert.ok(copied < image.size / 2, `${String(copied)} of ${String(image.size)} bytes are copied`);
    const onwards = "step\nredo\nlist\nreach Long q99\nreach Even done";
    assert.equal(new Floe(image).run(onwards), floe.run(onwards));
}

const pages = ["README.md", ...readdirSync("docs").map((name) => "docs/" + name)].filter(
    (page) => page.endsWith(".md") && readFileSync(page, "utf8").includes("```console"),
);
const lessons = readdirSync("lessons").filter((name) => name.endsWith(".lesson"));

export const answerCases: Record<string, () => void> = {
    ...Object.fromEntries(pages.map((page) => [`the transcripts of ${page}`, replay.bind(null, page)])),
    ...Object.fromEntries(
        LARGE.map((script, i) => [`numbers beyond 32 bits, ${String(i + 1)}`, answersAsNative.bind(null, script)]),
    ),
    "every lesson marks as it should"() {
        for (const name of lessons)
            assert.match(new Floe(Rendering.Text).run("rehearse lessons/" + name), /^In order/, name);
    },
    "UTF-16 and Windows-1252 are read"() {
        for (const bytes of [
            Buffer.from("\ufeffoca Ä\r\nlist", "utf16le"),
            Buffer.from("\ufeffoca Ä\nlist", "utf16le").swap16(),
            Buffer.from("oca Ä\nlist", "latin1"),
        ])
            assert.match(new Floe(Rendering.Text).run(bytes), /oca +Ä/);
    },
    "an image of memory is small, and goes on as the original does": anImageIsSmallAndWhole,
};
