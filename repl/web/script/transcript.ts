/** The commands so far, and their replies. */
import { element, part } from "./dom";

const MOST_ENTRIES = 600;
const MOST_REPLIES = 2000;

export class Entry {
    readonly node = element("div", "entry");
    private readonly reply = element("div", "reply");
    private replies = 0;

    constructor(heading: Node | undefined) {
        this.node.append(...(heading ? [heading] : []), this.reply);
    }

    /** Only for what floe_html has written. */
    addHtml(html: string): void {
        if (++this.replies <= MOST_REPLIES || html.startsWith('<div class="error"'))
            this.reply.insertAdjacentHTML("beforeend", html);
        else if (this.replies === MOST_REPLIES + 1)
            this.say(element("span", "wary", "Further replies of this script are not shown."));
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
        this.replies = 0;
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
    private frame = 0;

    /** For a command as it was typed, or without arguments for a word from the page. */
    begin(prompt?: string, command?: string): Entry {
        const typed = element("p", "typed", element("span", "quiet", prompt ?? ""), command ?? "");
        const entry = new Entry(command === undefined ? undefined : typed);
        this.log.append(entry.node);
        if (this.log.childElementCount > MOST_ENTRIES) this.log.firstElementChild?.remove();
        this.reveal();
        return entry;
    }

    /** Scrolls to the last reply, or to its start if it is longer than the screen. */
    reveal(): void {
        cancelAnimationFrame(this.frame);
        this.frame = requestAnimationFrame(() => {
            const last = this.log.lastElementChild;
            if (last instanceof HTMLElement) this.scroller.scrollTop = last.offsetTop - 8;
        });
    }
}
