/** Drives the page as its user would, in Chromium or Firefox. */
import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContext, launch, type Page, type Viewport } from "puppeteer-core";

export const PAGE = pathToFileURL(resolve(process.env.FLOE_PAGE ?? "build/floe.html")).href;
export const DESKTOP: Viewport = { width: 1280, height: 720 };
export const PHONE: Viewport = { width: 390, height: 720, deviceScaleFactor: 2 };

/** Tests wait for what they expect, so this only ends one that has failed. */
const PATIENCE = 90_000;

export type Kind = "chrome" | "firefox";

function onPath(...names: string[]): string {
    for (const name of names)
        for (const folder of (process.env.PATH ?? "").split(delimiter))
            try {
                accessSync(join(folder, name), constants.X_OK);
                return join(folder, name);
            } catch {
                continue;
            }
    throw new Error(`none of ${names.join(", ")} is on PATH`);
}

export function openBrowser(kind: Kind): Promise<Browser> {
    if (kind === "firefox") return launch({ browser: kind, executablePath: onPath("firefox-esr", "firefox") });
    const args = ["--disable-gpu", "--disable-quic", "--disable-component-update"];
    if (process.getuid?.() === 0) args.push("--no-sandbox");
    return launch({ executablePath: onPath("chromium", "chromium-browser", "google-chrome"), args });
}

/** A folder that goes when the program ends. */
export function scratchFolder(): string {
    const folder = mkdtempSync(join(tmpdir(), "floe-page-"));
    process.once("exit", () => {
        rmSync(folder, { recursive: true });
    });
    return folder;
}

/** One tab. */
export class Tab {
    /** Errors of the script, and requests. */
    readonly faults: string[] = [];

    constructor(readonly page: Page) {
        page.setDefaultTimeout(PATIENCE);
        page.on("pageerror", (error) => this.faults.push(String(error)));
        page.on("request", (request) => {
            if (!/^(data:|blob:|about:|file:[^#]*\.html(#|$))/.test(request.url()))
                this.faults.push("a request for " + request.url());
        });
    }

    static async open(context: BrowserContext, viewport: Viewport): Promise<Tab> {
        const tab = new Tab(await context.newPage());
        await tab.page.setViewport(viewport);
        return tab;
    }

    async visit(address = PAGE): Promise<void> {
        await this.page.goto("about:blank");
        await this.page.goto(address);
        await this.settle();
    }

    async settle(): Promise<void> {
        await this.page.waitForSelector("body:not([data-busy]) .entry");
    }

    /** Gives the last reply. */
    async type(...lines: string[]): Promise<string> {
        for (const line of lines) {
            await this.put(line);
            await this.page.keyboard.press("Enter");
        }
        await this.settle();
        return this.last();
    }

    /** As a paste does. */
    async put(text: string): Promise<void> {
        await this.page.$eval(
            "textarea",
            (line, value) => {
                line.focus();
                line.setRangeText(value, line.selectionStart, line.selectionEnd, "end");
                line.dispatchEvent(new Event("input"));
            },
            text,
        );
    }

    async click(...selectors: string[]): Promise<string> {
        for (const selector of selectors) {
            await this.settle();
            await this.page.click(selector);
        }
        await this.settle();
        return this.last();
    }

    text(selector: string): Promise<string> {
        return this.page.$eval(selector, (found) =>
            found instanceof HTMLElement ? found.innerText : found.textContent,
        );
    }

    last(): Promise<string> {
        return this.text(".entry:last-child");
    }

    count(selector: string): Promise<number> {
        return this.page.$$eval(selector, (all) => all.length);
    }

    /** Once nothing moves any more. */
    async still(): Promise<void> {
        await this.page.waitForFunction(() => !document.getAnimations().length);
    }
}
