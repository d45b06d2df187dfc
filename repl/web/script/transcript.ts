/** The commands so far, and their replies. */
import { element, part } from "./dom";

const MOST_ENTRIES = 600;

export class Entry {
    readonly node = element("div", "entry");
    private readonly reply = element("div", "reply");

    constructor(heading: Node | undefined) {
        this.node.append(...(heading ? [heading] : []), this.reply);
    }

    /** Only for what floe_html has written. */
    addHtml(html: string): void {
        this.reply.insertAdjacentHTML("beforeend", html);
    }

    add(...nodes: Node[]): void {
        this.reply.append(...nodes);
    }

    say(...words: (Node | string)[]): void {
        this.add(element("p", "", ...words));
    }

    complain(kind: "error" | "warning", message: string, fix: string): void {
        const first = element("p", "", element("b", "", kind + ":"), " " + message);
        this.add(element("div", kind, first, element("p", "fix", fix)));
    }

    clear(): void {
        this.reply.replaceChildren();
    }

    /** Takes out the commands that the reply suggests. */
    takeSuggestions(): string[] {
        return [...this.reply.querySelectorAll<HTMLElement>("button.next")].map((next) => {
            next.remove();
            return next.dataset.run ?? "";
        });
    }
}

export class Transcript {
    private readonly log = part("log", HTMLElement);
    private readonly scroller = part("transcript", HTMLElement);

    /** For a command as it was typed, or without arguments for a word from the page. */
    begin(prompt?: string, command?: string): Entry {
        const typed = element("p", "typed", element("span", "quiet", prompt ?? ""), command ?? "");
        const entry = new Entry(command === undefined ? undefined : typed);
        this.log.append(entry.node);
        if (this.log.childElementCount > MOST_ENTRIES) this.log.firstElementChild?.remove();
        requestAnimationFrame(() => {
            this.reveal(entry);
        });
        return entry;
    }

    /** A reply that is longer than the screen is shown from its start. */
    reveal(entry: Entry): void {
        if (entry.node === this.log.lastElementChild) this.scroller.scrollTop = entry.node.offsetTop - 8;
    }
}
