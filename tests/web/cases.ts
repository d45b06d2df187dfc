/** What a user does with the page. Each case has a tab in a browser that remembers nothing. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { DESKTOP, PAGE, scratchFolder, Tab } from "./browser";

type Case = (tab: Tab) => Promise<void>;

const NODES = "#stage .node";
const WALK = ["example six", "reduce exists Six $drops"];
/** Each of the 40 propositions doubles the automaton. */
const ENDLESS = "hoa " + Array.from({ length: 40 }, (_, i) => `F p${String(i)}`).join(" & ");

const prompt = async (tab: Tab) => (await tab.text("#prompt")).trim();
const line = (tab: Tab) => tab.page.$eval("textarea", (input) => input.value);
const menu = (tab: Tab, item: string) => tab.click("header summary", item);
const anotherTab = (tab: Tab) => Tab.open(tab.page.browserContext(), tab.page.viewport() ?? DESKTOP);

async function drop(tab: Tab, name: string, text: string, times = 1): Promise<string> {
    const before = await tab.count(".entry");
    await tab.page.evaluate(
        (file) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([file.text.repeat(file.times)], file.name));
            document.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
        },
        { name, text, times },
    );
    await tab.page.waitForFunction((count) => document.querySelectorAll(".entry").length > count, {}, before);
    return tab.click();
}

/** The file that the page hands to the browser when `action` is done. */
async function downloaded(tab: Tab, action: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const file = await tab.page.evaluateHandle(() => {
        const caught: { name?: string; blob?: Blob } = {};
        URL.createObjectURL = (blob) => ((caught.blob = blob as Blob), "blob:caught");
        HTMLAnchorElement.prototype.click = function () {
            caught.name = this.download;
        };
        return caught;
    });
    await action();
    await tab.page.waitForFunction((caught) => caught.name, {}, file);
    const { name = "", data } = await file.evaluate(async ({ name, blob }) => {
        const reader = new FileReader();
        reader.readAsDataURL(blob ?? new Blob());
        await new Promise((resolve) => (reader.onload = resolve));
        return { name, data: reader.result as string };
    });
    return { name, bytes: Buffer.from(data.slice(data.indexOf(",") + 1), "base64") };
}

async function sharedLink(tab: Tab): Promise<string> {
    await menu(tab, "#share");
    return tab.page.$eval("input.link", (field) => field.value);
}

export const anySize: Record<string, Case> = {
    async "a newcomer clicks through the first page of the course"(tab) {
        await tab.click("#welcome button");
        assert.equal(await tab.count(NODES), 4);
        await tab.click('[data-run="simulate Hill"]', "#chips .chip");
        await tab.type("take down", "take down");
        assert.match(await tab.click('#chips [data-run="continue"]'), /Find a run/);
        assert.match(
            await tab.click('.entry:last-child [data-run="help configuration"]'),
            /^Hill> help configuration\n+configuration/,
        );
        await tab.visit();
        assert.match(await tab.last(), /Find a run/);
        assert.match(
            await tab.type("answer start up up down down down down done", "lessons"),
            /Counters and runs.*1 of/,
        );
    },

    async "the bar of stages and the player type their commands"(tab) {
        await tab.type(...WALK);
        assert.match(await tab.click('#stages [data-run="goto gadget"]'), /^Six input> goto gadget/);
        assert.equal(await tab.text("#stages [aria-current]"), "gadget");
        assert.ok((await tab.count(NODES)) >= 9);
        await tab.click("#back", "#back");
        assert.match(await tab.text("#place"), /^step 9 of 11/);
        await tab.click("#play");
        await tab.page.waitForFunction(() => document.getElementById("play")?.textContent === "Play");
        assert.match(await tab.text("#place"), /^step 11 of 11/);
        await tab.still();
        assert.match(await tab.click(NODES + '[data-run="why q"]'), /why q\n.*input/s);
        const wide = await tab.page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
        assert.ok(!wide, "the page is wider than the screen");
    },

    async "a click on an arrow takes it"(tab) {
        await tab.type("example even", "simulate Even[x=0]");
        await tab.still();
        assert.match(await tab.click('[data-run="take up -> down"]'), /in down with the counter at 0/);
    },

    async "the picture zooms, and is presented"(tab) {
        await tab.type(...WALK, "goto gadget 2");
        const width = () => tab.page.$eval("#stage", (stage) => stage.getBoundingClientRect().width);
        const fitted = await width();
        await tab.page.focus("#frame");
        await tab.page.keyboard.press("+");
        assert.ok((await width()) > 1.4 * fitted);
        await tab.page.keyboard.press("F2");
        await tab.page.keyboard.press("ArrowRight");
        await tab.settle();
        assert.match(await tab.text("#place"), /^step 3 /);
        assert.equal(await tab.page.$eval("#shell", (shell) => shell.clientWidth), 0);
        await tab.page.keyboard.press("F2");
        assert.ok(await tab.page.$eval("#line", (input) => input === document.activeElement));
    },
};

export const oneSize: Record<string, Case> = {
    async "the prompt has the focus, history, completion and paste"(tab) {
        const keys = tab.page.keyboard;
        await keys.type("exam");
        await keys.press("Tab");
        await tab.settle();
        await keys.type("even\n");
        assert.match(await tab.type("oca B\r\nf -> g : +1\r\nformula h = (a U\r\n b)\r\nlist"), /Even.*B.*\$h/s);
        await keys.type("reach Even do");
        await keys.press("Tab");
        await tab.settle();
        assert.equal(await tab.text("#chips"), "down\ndone");
        await tab.visit();
        await keys.press("ArrowUp");
        assert.equal(await line(tab), "list");
    },

    async "a large stage is shown whole on request"(tab) {
        await tab.type(...WALK, "goto a2a 20");
        const part = await tab.count(NODES);
        await tab.click("#whole");
        assert.ok(part < 20 && (await tab.count(NODES)) > 30);
    },

    async "an error has its caret, and ends a paste"(tab) {
        assert.match(await tab.type("example even\nreach Even dome\noca Later"), /did you mean.*has not run/s);
        assert.equal(await tab.text(".excerpt .bad"), "dome");
        assert.equal(await prompt(tab), "Even>");
    },

    async "Stop ends a command and loses nothing"(tab) {
        await tab.type(...WALK, "goto gadget 3", "q -> aside", "undo");
        await tab.put(ENDLESS);
        await tab.page.keyboard.press("Enter");
        await tab.page.waitForSelector("#stop", { visible: true });
        await tab.page.click("#stop");
        assert.match(await tab.click(), /Stopped/);
        assert.match(await tab.type("step"), /gadget 4\/11/);
        assert.match(await tab.type("redo"), /q -> aside|q → aside/);
    },

    async "a picture does without a Graphviz that takes too long"(tab) {
        await tab.page.evaluate(() => {
            const later = window.setTimeout.bind(window);
            Object.assign(window, {
                setTimeout: (task: () => void, time: number) => later(task, time < 2000 ? time : 0),
            });
        });
        await tab.type(...WALK, "goto gadget");
        assert.ok((await tab.count(NODES)) >= 9);
    },

    async "a lack of memory and too much depth are errors"(tab) {
        await tab.type("example even");
        assert.match(
            await tab.type("set memory 16", "oca Far", "p -> q : +90000", "reduce reach Far q", "goto a2a"),
            /error.*memory/,
        );
        assert.match(await tab.type(`formula deep = ${"(".repeat(100_000)}a${")".repeat(100_000)}`), /error.*deep/);
        // floe's own limit allows this one; a browser's stack may not.
        await tab.type("set memory 100", `formula deep = ${"(".repeat(2400)}a${")".repeat(2400)}`);
        assert.match(await tab.type("reach Even done"), /yes/);
    },

    async "two tabs keep their work, and share the progress"(tab) {
        const other = await anotherTab(tab);
        await other.visit();
        await other.type("oca Right", "lesson counters 3", "answer up down test", "leave");
        await tab.page.bringToFront();
        await tab.type(
            "lesson counters 2",
            "answer start up up down down down down done",
            "leave",
            ...WALK,
            "goto gadget 3",
        );
        await tab.page.reload();
        await tab.settle();
        assert.match(await tab.text("#place"), /^step 3 /);
        assert.match(await tab.type("lessons"), /Counters and runs.*2 of/);
        assert.match(await menu(tab, "#earlier"), /Right/);
        await other.page.bringToFront();
        await other.page.reload();
        await other.settle();
        assert.equal(await prompt(other), "Right>");
    },

    async "a large workspace outlasts a reload"(tab) {
        const chain = Array.from({ length: 50_000 }, (_, i) => `q${String(i)} -> q${String(i + 1)} : +1`);
        await drop(tab, "long.floe", ["oca Long", ...chain].join("\n"));
        await tab.visit();
        assert.match(await tab.type("list"), /50,000 transitions/);
    },

    async "a link reproduces the place, and harms nothing"(tab) {
        await drop(tab, "two.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
        await tab.type("example six", "goto primes 2");
        const [link, place] = [await sharedLink(tab), await tab.text("#place")];
        await tab.type("close", "oca Six", "mine -> mine : +1", "save mine.floe");
        await tab.visit(link);
        assert.equal(await tab.text("#place"), place);
        assert.match(await tab.type("show Six"), /\+6/);
        await tab.visit(
            PAGE + "#run=" + encodeURIComponent("oca Six\nsave mine.floe !\nlesson counters 3\nanswer up down test"),
        );
        await tab.visit();
        assert.match(await tab.type("load mine.floe", "show Six"), /mine -> mine/);
        assert.doesNotMatch(await tab.type("lessons"), /1 of/);
        for (const damaged of [link.slice(0, -12), PAGE + "#run=oca%20A%E2%8"]) {
            await tab.visit(damaged);
            assert.match(await tab.text("#log"), /damaged/);
            assert.match(await tab.type("show Six"), /mine -> mine/);
        }
    },

    async "text from a link or a file stays text"(tab) {
        const name = '"<img src=x onerror=alert(1)>"';
        await tab.visit(
            PAGE + "#run=" + encodeURIComponent(`oca ${name}\n${name} -> "</svg><img src=y>"\nlist\nsimulate ${name}`),
        );
        await drop(tab, "<img src=z>.floe", "<img src=w>");
        assert.equal(await tab.count("img"), 0);
        assert.match(await tab.text("#stage"), /<img src=x/);
    },

    async "files are opened by their endings, unless they are too large"(tab) {
        assert.match(await drop(tab, "my work.floe", "oca Dropped\np -> q\n"), /load "my work.floe".*Dropped/s);
        assert.match(await drop(tab, "huge.floe", "#".repeat(1024), 33 << 10), /error.*32 MB/);
        assert.match(
            await drop(tab, "warm-up.lesson", readFileSync("lessons/homework/warm-up.lesson", "utf8")),
            /Remainders/,
        );
        assert.match(
            await drop(tab, "model.imi", readFileSync("tests/fuzz/imi/network.imi", "utf8")),
            /import model.imi.*pta/s,
        );
    },

    async "the workspace, pictures and decks are downloaded"(tab) {
        await tab.type(...WALK, "goto gadget");
        const saved = await downloaded(tab, () => menu(tab, 'header [data-run^="save"]'));
        assert.match(saved.bytes.toString(), /^# Written by floe: workspace.*p -> q : \+6/s);
        const commands = await downloaded(tab, () => menu(tab, "#commands"));
        assert.equal(commands.bytes.toString(), [...WALK, "goto gadget", "save work.floe !", ""].join("\n"));
        const starts = {
            "picture.svg": /^<\?xml/,
            "picture.png": /^.PNG/,
            "picture.tex": /tikzpicture/,
            "picture.dot": /graph/,
            "slides.html": /^<!DOCTYPE/,
        };
        for (const [name, start] of Object.entries(starts)) {
            const file = await downloaded(tab, () => tab.click("#export summary", `[data-file="${name}"]`));
            assert.equal(file.name, name);
            assert.match(file.bytes.toString("latin1"), start);
        }
        const frames = await downloaded(tab, () => tab.type("frames steps"));
        assert.match(frames.bytes.toString("latin1"), /^PK.*steps\/gadget-0011.svg/s);
        await tab.page.evaluate(() => (window.print = () => (document.title = "printed")));
        await tab.type("draw gadget.pdf");
        await tab.page.waitForFunction(() => document.title === "printed");
        assert.equal(await tab.count(".sheets img"), 1);
    },

    async "a handout has the lecturer's objects, lessons and checks"(tab) {
        await drop(tab, "warm-up.lesson", readFileSync("lessons/homework/warm-up.lesson", "utf8"));
        await drop(tab, "checks.floe", "reach Week done\nexpect yes\n");
        await tab.type("leave", "oca Week", "start -> done : =1");
        await menu(tab, "#hand-out");
        await tab.page.type("#handout-title", "Week </script> 3");
        const path = join(scratchFolder(), "week.html");
        writeFileSync(path, (await downloaded(tab, () => tab.click("#handout .main"))).bytes);
        await tab.visit(pathToFileURL(path).href);
        assert.equal(await tab.text("#handout-name"), "Week </script> 3");
        assert.match(await tab.click('[data-run="grade checks.floe"]'), /0 of 1/);
        await tab.type("start -> start : +1");
        await tab.visit(pathToFileURL(path).href);
        assert.match(await tab.click('[data-run="grade checks.floe"]'), /1 of 1/);
        assert.match(await tab.click('[data-run="lesson warm-up.lesson"]'), /Remainders/);
    },

    async "without storage it warns once and works"(tab) {
        await tab.page.evaluateOnNewDocument(() => {
            for (const name of ["indexedDB", "localStorage", "sessionStorage"])
                Object.defineProperty(window, name, {
                    get() {
                        throw new DOMException("refused", "SecurityError");
                    },
                });
        });
        await tab.visit();
        assert.match(await tab.type("lesson counters", "leave", "example even", "reach Even done"), /yes/);
        assert.equal(await tab.count(".warning"), 1);
    },

    async "it has a dark theme, landmarks and a name for every control"(tab) {
        await tab.type(...WALK, "set theme dark");
        await tab.visit();
        const paper = await tab.page.$eval("#stage svg > rect", (rect) => getComputedStyle(rect).fill);
        assert.equal(paper, "rgb(18, 22, 29)");
        assert.equal(await tab.count("header, main, section[aria-label], [role=log][aria-live]"), 5);
        const nameless = await tab.page.$$eval(
            "button:not([hidden]), [role=button], textarea, input:not([hidden])",
            (all) =>
                all
                    .filter((one) => !one.ariaLabel && !(one.closest("label") ?? one).textContent)
                    .map((one) => one.outerHTML),
        );
        assert.deepEqual(nameless, []);
    },
};
