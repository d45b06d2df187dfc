/** Runs the cases whose names hold the argument, or all. */
import assert from "node:assert/strict";
import type { Browser } from "puppeteer-core";

import { answerCases } from "./answers";
import { DESKTOP, openBrowser, PHONE, Tab } from "./browser";
import { anySize, oneSize } from "./cases";

const wanted = new RegExp(process.argv[2] ?? "");
const count = { passed: 0, failed: 0 };

async function test(name: string, run: () => unknown): Promise<void> {
    if (!wanted.test(name)) return;
    try {
        await run();
        count.passed++;
        console.log("ok      " + name);
    } catch (error) {
        count.failed++;
        console.log(`FAILED  ${name}\n${error instanceof Error ? (error.stack ?? "") : String(error)}`);
    }
}

for (const [name, run] of Object.entries(answerCases)) await test("wasm: " + name, run);

for (const kind of ["chrome", "firefox"] as const) {
    let browser: Browser | undefined;
    const rounds = [
        ["desktop", DESKTOP, { ...anySize, ...oneSize }],
        ["phone", PHONE, anySize],
    ] as const;
    for (const [size, viewport, cases] of rounds)
        for (const [name, run] of Object.entries(cases))
            await test(`${kind}, ${size}: ${name}`, async () => {
                browser ??= await openBrowser(kind);
                const context = await browser.createBrowserContext();
                try {
                    const tab = await Tab.open(context, viewport);
                    await tab.visit();
                    await run(tab);
                    assert.deepEqual(tab.faults, []);
                } finally {
                    await context.close();
                }
            });
    await browser?.close();
}

console.log(`${String(count.passed)} passed, ${String(count.failed)} failed`);
process.exitCode = count.failed || !count.passed ? 1 : 0;
