/** The line to type in, with its history, its completion and the suggested commands under it. */
import { button, commandButton, element, isTouchScreen, part } from "./dom";
import { setting } from "./store";

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 2000;
const MOST_OFFERS = 40;
const MOST_SUGGESTIONS = 6;

export interface PromptActions {
    enter(text: string): void;
    /** The words that could replace `prefix`. */
    complete(before: string, prefix: string, quoted: boolean): Promise<string[]>;
}

function sharedStart(words: string[]): string {
    return words.reduce((start, word) => {
        while (!word.startsWith(start)) start = start.slice(0, -1);
        return start;
    });
}

export class Prompt {
    readonly input = part("line", HTMLTextAreaElement);
    private readonly label = part("prompt", HTMLElement);
    private readonly chips = part("chips", HTMLElement);
    private suggestions: string[] = [];
    private history: string[] = [];
    private back = 0;
    private draft = "";
    /** Tab leaves the prompt when it has nothing more to offer. */
    private completed = "";

    constructor(private readonly actions: PromptActions) {
        this.input.onkeydown = (event) => {
            if (!event.isComposing && this.press(event)) event.preventDefault();
        };
        this.input.oninput = () => {
            this.edited();
        };
        part("entry", HTMLFormElement).onsubmit = (event) => {
            event.preventDefault();
            this.enter();
        };
    }

    get text(): string {
        return this.label.textContent;
    }

    set text(prompt: string) {
        this.label.textContent = prompt;
    }

    /** On a touch screen the keyboard would cover the picture, so it comes only when it is asked for. */
    offerFocus(): void {
        if (!isTouchScreen()) this.input.focus({ preventScroll: true });
    }

    fill(text: string): void {
        this.input.value = text;
        this.input.focus();
        this.edited();
    }

    suggest(commands = this.suggestions): void {
        this.suggestions = [...new Set(commands)].filter(Boolean).slice(0, MOST_SUGGESTIONS);
        const chip = (command: string) =>
            command.endsWith(" ")
                ? button("chip", command + "…", this.fill.bind(this, command))
                : commandButton("chip", command);
        this.chips.ariaLive = "off";
        this.chips.replaceChildren(...this.suggestions.map(chip));
    }

    /** Other tabs add to the same history. */
    remember(text: string): void {
        const stored = setting("localStorage", "history");
        if (stored !== null && stored !== "") this.history = stored.split("\n");
        for (const line of text.split("\n", MOST_REMEMBERED))
            if (line.trim() && line.length <= LONGEST_REMEMBERED && line !== this.history.at(-1))
                this.history.push(line);
        this.history = this.history.slice(-MOST_REMEMBERED);
        setting("localStorage", "history", this.history.join("\n"));
        this.back = 0;
    }

    private edited(): void {
        this.input.style.height = "auto";
        if (this.input.value) this.input.style.height = `${String(this.input.scrollHeight)}px`;
        if (this.completed) this.suggest();
        this.completed = "";
    }

    private enter(): void {
        const text = this.input.value;
        this.input.value = "";
        this.edited();
        this.actions.enter(text);
    }

    /** Gives whether the key was used. */
    private press({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
        const { value, selectionStart } = this.input;
        if (shiftKey || ctrlKey || altKey || metaKey) return false;
        if (key === "Enter") this.enter();
        else if (key === "Tab" && value.trim() && value !== this.completed) void this.complete();
        else if (key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) this.recall(1);
        else if (key === "ArrowDown" && !value.slice(selectionStart).includes("\n")) this.recall(-1);
        else return false;
        return true;
    }

    private recall(way: number): void {
        if (!this.back) {
            this.draft = this.input.value;
            this.remember("");
        }
        this.back = Math.max(0, Math.min(this.history.length, this.back + way));
        this.fill(this.back ? (this.history.at(-this.back) ?? "") : this.draft);
    }

    private async complete(): Promise<void> {
        const { value, selectionStart: end } = this.input;
        const line = value.slice(value.slice(0, end).lastIndexOf("\n") + 1, end);
        const quoted = line.split('"').length % 2 === 0;
        const prefix = (quoted ? /[^"]*$/ : /(?:[\p{L}\p{N}_'](?:[\p{L}\p{N}_'./]|-(?!>))*)?$/u).exec(line)?.[0] ?? "";
        const words = await this.actions.complete(line.slice(0, line.length - prefix.length), prefix, quoted);
        if (this.input.value !== value) return;
        const put = (word: string, after: string) => {
            this.fill(value.slice(0, end - prefix.length) + word + after + value.slice(end));
            const caret = this.input.value.length - (value.length - end);
            this.input.setSelectionRange(caret, caret);
        };
        const ending = quoted ? '" ' : " ";
        if (words.length === 1) {
            put(sharedStart(words), ending);
            return;
        }
        if (words.length && sharedStart(words).length > prefix.length) put(sharedStart(words), "");
        this.completed = this.input.value;
        const offers = words.slice(0, MOST_OFFERS).map((word) =>
            button("chip offer", word, () => {
                put(word, ending);
            }),
        );
        const rest = words.length - offers.length;
        const remark = rest ? `and ${String(rest)} more` : words.length ? "" : "nothing fits";
        this.chips.ariaLive = "polite";
        this.chips.replaceChildren(...offers, element("span", "quiet", remark));
    }
}
