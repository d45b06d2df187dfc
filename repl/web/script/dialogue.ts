/** Runs what is typed or clicked, one command after the other, and keeps the picture up with them. */
import { element, part } from "./dom";
import { offerOf } from "./downloads";
import { OWN_FOLDER, quoted } from "./files";
import type { Told } from "./machine";
import type { Request, Sight } from "./messages";
import { Picture } from "./picture";
import { Prompt } from "./prompt";
import { type Outcome, type Shell, STOPPED } from "./shell";
import { setting, type Store } from "./store";
import type { Entry, Transcript } from "./transcript";
import type { Work } from "./work";

/** More lines than this run as one script, without an echo of each. */
const MOST_LINES_TYPED = 60;
/** In milliseconds: before Stop appears, and before a picture gives way to the next command. */
const MOMENT = 400;
const CONTINUED = "...> ";

export interface Parts {
    shell: Shell;
    store: Store;
    work: Work;
}

function failureOf(cause: string): string {
    if (/stack|recursion|out of bounds/i.test(cause)) return "this is nested more deeply than a browser has room for";
    return /memory|alloc/i.test(cause) ? "the browser has no memory left" : `floe has failed (${cause})`;
}

export class Dialogue {
    readonly prompt: Prompt;
    readonly picture: Picture;
    sight: Sight | undefined;
    /** Hears of each line before floe does, and gives whether it has dealt with it. */
    intercept: (text: string) => boolean = () => false;
    /** The commands that have succeeded. */
    readonly done: string[] = [];
    private parts!: Parts;
    private queue: Promise<unknown>;
    private waiting = 0;
    private stops = 0;
    private unfinished = "";
    private stale = false;
    private drawing = false;
    private impatience: number | undefined;

    /** What is typed before `parts` are there waits for them. */
    constructor(
        readonly transcript: Transcript,
        parts: Promise<Parts>,
    ) {
        this.queue = parts.then((ready) => (this.parts = ready));
        this.prompt = new Prompt({
            enter: (text) => {
                this.picture.pause();
                if (!this.intercept(text)) void this.type(text);
            },
            complete: (before, prefix, inQuotes) => this.inTurn(() => this.complete(before, prefix, inQuotes)),
        });
        this.picture = new Picture({
            type: (command) => this.click(command),
            redraw: () => void this.inTurn(() => Promise.resolve((this.stale = true))),
        });
        part("stop", HTMLButtonElement).onclick = this.stop.bind(this);
    }

    /** When no more is waiting, the picture catches up. */
    inTurn<T>(task: () => Promise<T>): Promise<T> {
        clearTimeout(this.impatience);
        if (this.drawing) this.impatience = window.setTimeout(this.parts.shell.stop.bind(this.parts.shell), MOMENT);
        this.waiting++;
        document.body.dataset.busy = "";
        const result = this.queue.then(task);
        const after = async () => {
            if (this.waiting === 1 && this.stale) await this.draw();
            if (!--this.waiting) delete document.body.dataset.busy;
        };
        this.queue = result.then(after, after);
        return result;
    }

    /** Gives whether there was anything to stop. What is waiting behind the command is dropped with it. */
    stop(): boolean {
        const busy = this.waiting > 0 || this.unfinished !== "";
        if (!this.sight) return false;
        this.stops++;
        this.picture.pause();
        this.parts.shell.stop();
        this.unfinished = "";
        this.prompt.text = this.sight.prompt;
        this.prompt.offerFocus();
        return busy;
    }

    type(text: string): Promise<boolean> {
        const stops = this.stops;
        this.prompt.remember(text);
        return this.inTurn(async () => stops === this.stops && this.lines(text, true));
    }

    click(command: string): Promise<boolean> {
        this.unfinished = "";
        return this.type(command);
    }

    /** Runs them as if they were typed, up to the first error. Only the user's own commands start a download. */
    async lines(text: string, own: boolean): Promise<boolean> {
        const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "").split("\n");
        if (lines.length > MOST_LINES_TYPED) {
            const entry = this.transcript.begin(this.prompt.text, `# a script of ${String(lines.length)} lines`);
            return this.script(entry, "script", text, own);
        }
        for (const [i, line] of lines.entries()) {
            if (!line.trim() && !this.unfinished) continue;
            const entry = this.transcript.begin(this.prompt.text, line);
            const whole = this.unfinished + line;
            const mayWait = own ? line !== "" : i + 1 < lines.length;
            const outcome = await this.run(entry, { kind: "run", name: "", text: whole, typed: true, mayWait }, own);
            this.unfinished = outcome.waiting ? whole + "\n" : "";
            if (outcome.waiting) this.prompt.text = CONTINUED;
            const left = lines.slice(i + 1).filter((rest) => rest.trim()).length;
            if (outcome.failed && left)
                entry.say(element("span", "quiet", `The rest has not run: ${String(left)} more.`));
            if (outcome.failed) return false;
        }
        return true;
    }

    async script(entry: Entry, name: string, text: string, own: boolean): Promise<boolean> {
        return !(await this.run(entry, { kind: "run", name, text, typed: false, mayWait: false }, own)).failed;
    }

    async run(entry: Entry, request: Request, own: boolean): Promise<Outcome> {
        const outcome = await this.ask(request, entry.clear.bind(entry), (what, text) => {
            if (what === "html") entry.addHtml(text);
            if (what === "text") entry.add(element("pre", "", text));
            if (what === "quit") entry.say("You can close this tab: your work is kept.");
            this.transcript.reveal();
        });
        if (outcome.cut === STOPPED) entry.say(element("span", "wary", "Stopped."), " Nothing has changed.");
        else if (outcome.cut)
            entry.complain("error", failureOf(outcome.cut), "nothing has changed; floe in a terminal has more room");
        this.keep(entry, outcome, own);
        const suggested = entry.takeSuggestions();
        if (outcome.sight) this.follow(outcome.sight, own);
        if (outcome.sight && !outcome.failed && request.kind === "run") this.done.push(request.text + "\n");
        if (outcome.sight && !outcome.failed)
            this.prompt.suggest([outcome.sight.task, ...suggested, ...outcome.sight.next]);
        this.transcript.reveal();
        return outcome;
    }

    /** Shows the progress of a request that takes a while, and Stop. */
    private async ask(
        request: Request,
        forget: () => void,
        hear: (what: Told, text: string) => void,
    ): Promise<Outcome> {
        const [bar, progress] = [part("working", HTMLElement), part("progress", HTMLElement)];
        const timer = setTimeout(() => (bar.hidden = false), MOMENT);
        progress.textContent = request.kind === "draw" ? "drawing" : "working";
        const outcome = await this.parts.shell.ask(request, {
            forget,
            hear(what, text) {
                if (what === "progress") progress.textContent = text;
                else hear(what, text);
            },
        });
        clearTimeout(timer);
        bar.hidden = true;
        return outcome;
    }

    private keep(entry: Entry, { changes }: Outcome, own: boolean): void {
        for (const change of changes) this.parts.store.change(change);
        const offer = offerOf(
            changes.filter(({ appending, path }) => !appending && !path.startsWith(OWN_FOLDER)),
            (cause) => {
                entry.complain(
                    "error",
                    `the browser could not make this file (${String(cause)})`,
                    "an .svg file needs no help from it",
                );
            },
        );
        if (offer) entry.say(offer);
        if (own) offer?.click();
    }

    private follow(sight: Sight, own: boolean): void {
        if (own && this.sight && sight.theme !== this.sight.theme) setting("localStorage", "theme", sight.theme);
        this.stale ||= sight.version !== (this.sight?.version ?? 0);
        this.sight = sight;
        document.documentElement.dataset.theme = sight.theme;
        this.prompt.text = sight.prompt;
        this.picture.follow(sight);
        this.parts.work.keep(sight.script);
    }

    private async draw(): Promise<void> {
        let [svg, isExcerpt, complaint] = ["", false, ""];
        this.drawing = this.picture.waiting = true;
        const { cut } = await this.ask(
            { kind: "draw", whole: this.picture.whole },
            () => (complaint = ""),
            (what, text) => {
                if (what === "html") complaint += text;
                if (what === "picture" || what === "excerpt") [svg, isExcerpt] = [text, what === "excerpt"];
            },
        );
        clearTimeout(this.impatience);
        this.stale = cut === STOPPED && this.waiting > 1;
        this.drawing = this.picture.waiting = false;
        if (this.stale) return;
        this.picture.show(svg, isExcerpt);
        const remark = part("remark", HTMLElement);
        remark.innerHTML = complaint;
        if (cut) remark.textContent = `There is no picture: ${cut === STOPPED ? "it was stopped" : failureOf(cut)}.`;
    }

    private async complete(before: string, prefix: string, inQuotes: boolean): Promise<string[]> {
        const words: string[] = [];
        const hear = (what: Told, text: string) => what === "offer" && words.push(text);
        const { filesFit } = await this.parts.shell.ask(
            { kind: "complete", before, prefix, quoted: inQuotes },
            { hear },
        );
        const files = filesFit ? this.parts.store.names().filter((name) => name.startsWith(prefix)) : [];
        return [...new Set([...words, ...(inQuotes ? files : files.map(quoted))])];
    }
}
