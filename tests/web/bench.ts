/** The page's four figures, in Chromium. It fails if one misses its goal. */
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { DESKTOP, openBrowser, PAGE, Tab } from "./browser";

const REPEATS = 5;
const WALK_STEPS = 150;

const weights = [
    91237, 40013, 77351, 15803, 66029, 28711, 53407, 84919, 37217, 12343, 70001, 45677, 98011, 23459, 59833, 31013,
    88807, 19391,
];
const responses = Array.from({ length: 5 }, (_, i) => `G (p${String(i)} -> F p${String(i + 1)})`);
const chain = Array.from(
    { length: 30_000 },
    (_, i) => `q${String(i)} -> q${String(i + 1)} : ${["+1", "<x", "-1", "+1"][i % 4] ?? ""}`,
);

/** Definitions, and the query to time. */
const QUESTIONS: [string, string[], string][] = [
    [
        "subset sum",
        [
            "oca A",
            ...weights.map((w, i) => `s${String(i)} -> s${String(i + 1)} : +${String(w)} | 0`),
            "s18 -> t : =471112",
        ],
        "reach A t",
    ],
    ["equivalence", [`formula f = ${responses.join(" & ")}`], "equiv $f, $f & X $f"],
    ["synthesis", ["oca A", "p -> p : +97", "p -> p : +101", "p -> q : =x"], "synth reach A q"],
    ["a long chain", ["oca A", ...chain], "reach A q30000"],
];

const quantile = (values: number[], share: number) =>
    [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? NaN;

function report(what: string, figure: number, unit: string, goal: number): void {
    console.log(
        `${what.padEnd(52)}${figure.toFixed(3).padStart(8)} ${unit.padEnd(3)} goal ${String(goal)}${figure <= goal ? "" : "  MISSED"}`,
    );
    if (figure > goal) process.exitCode = 1;
}

/** In seconds, from Enter until the reply and the picture are laid out. */
function timed(tab: Tab, command: string): Promise<number> {
    return tab.page.$eval(
        "textarea",
        async (line, text) => {
            const start = performance.now();
            line.value = text;
            line.form?.requestSubmit();
            await new Promise((resolve) => {
                new MutationObserver(resolve).observe(document.body, { attributeFilter: ["data-busy"] });
            });
            document.body.getBoundingClientRect();
            return (performance.now() - start) / 1000;
        },
        command,
    );
}

function nativeSeconds(script: string): number {
    const times = Array.from({ length: REPEATS }, () => {
        const start = performance.now();
        execFileSync(process.env.FLOE ?? "./floe", { input: script, stdio: "pipe" });
        return (performance.now() - start) / 1000;
    });
    return Math.min(...times);
}

const browser = await openBrowser("chrome");
async function freshTab(): Promise<Tab> {
    const tab = await Tab.open(await browser.createBrowserContext(), DESKTOP);
    await tab.page.evaluateOnNewDocument(() => {
        const note = () => document.body.hasAttribute("data-busy") || performance.mark("idle");
        new MutationObserver(note).observe(document, { attributeFilter: ["data-busy"], subtree: true });
    });
    await tab.visit();
    return tab;
}

report("size", statSync(fileURLToPath(PAGE)).size / 1e6, "MB", 4);

const starts = [];
for (let i = 0; i < REPEATS; i++) {
    const tab = await freshTab();
    starts.push(await tab.page.evaluate(() => (performance.getEntriesByName("idle")[0]?.startTime ?? NaN) / 1000));
    await tab.page.close();
}
report("ready, on a first visit: median", quantile(starts, 0.5), "s", 1);

const tab = await freshTab();
const steps = [];
await tab.type("example six", "reduce exists Six $drops");
for (let i = 0; i < WALK_STEPS; i++) {
    await tab.still();
    steps.push(await timed(tab, "step"));
}
report("a step with its picture: median", quantile(steps, 0.5), "s", 0.1);
report("a step with its picture: nine in ten", quantile(steps, 0.9), "s", 0.1);
console.log(`  the slowest of ${String(WALK_STEPS)} took ${quantile(steps, 1).toFixed(3)} s`);
await tab.page.close();

// The solver's time is what ten queries add to a script, which ends with what leaves nothing to draw.
for (const [name, definitions, query] of QUESTIONS) {
    const solver = await freshTab();
    const seconds = async (queries: number) => {
        const script = [
            ...definitions,
            ...Array<string>(queries).fill(query),
            "oca Empty",
            ...Array<string>(60).fill("#"),
        ].join("\n");
        const times = [];
        for (let i = 0; i < REPEATS; i++) times.push(await timed(solver, script));
        return { page: Math.min(...times), native: nativeSeconds(script) };
    };
    const asked = await seconds(10);
    const defined = await seconds(0);
    const native = asked.native - defined.native;
    report(`the solver against native, ${name} (${native.toFixed(2)} s)`, (asked.page - defined.page) / native, "x", 2);
    console.log(
        `  the definitions alone take ${defined.page.toFixed(3)} s, and ${defined.native.toFixed(3)} s natively`,
    );
    await solver.page.close();
}
await browser.close();
