/** Open, Share a link, and the handout. */
import type { Dialogue } from "./dialogue";
import { button, commandButton, element, part } from "./dom";
import { download } from "./downloads";
import { type Bytes, quoted } from "./files";
import { opener, packed, type Parcel } from "./parcel";
import type { Store } from "./store";
import type { Work } from "./work";

const LARGEST_FILE = 32 << 20;
const LONGEST_LINK = 1_000_000;
const LONGEST_SAFE_LINK = 8000;

/** The names of what a script defines, and its lesson. */
function summary(script: string): string {
    const names = [...script.matchAll(/^(?:(?:oca|pta|a2a|minsky) (.+)|formula (\S+)|(lesson \S+))/gm)];
    const words = new Set(names.map(([, automaton, formula, lesson]) => automaton ?? lesson ?? `$${formula ?? ""}`));
    return [...words].join(", ").slice(0, 70) || "no automata";
}

export class Menus {
    constructor(
        private readonly dialogue: Dialogue,
        private readonly store: Store,
        private readonly work: Work,
        /** The page as it was loaded. */
        private readonly pristine: HTMLElement,
    ) {
        const on = (id: string, action: () => void) => (part(id, HTMLElement).onclick = action);
        const chooser = part("chooser", HTMLInputElement);
        on("choose", chooser.click.bind(chooser));
        on("earlier", this.listEarlier.bind(this));
        on("share", this.share.bind(this));
        on("share-wide", this.share.bind(this));
        on("commands", () => {
            download("commands.floe", ...dialogue.done);
        });
        on("hand-out", this.askForHandout.bind(this));
        chooser.onchange = () => {
            void this.open([...(chooser.files ?? [])]);
            chooser.value = "";
        };
        document.ondragover = (event) => {
            if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
        };
        document.ondrop = (event) => {
            if (!event.dataTransfer?.files.length) return;
            event.preventDefault();
            void this.open([...event.dataTransfer.files]);
        };
    }

    private async read(file: File): Promise<Bytes | undefined> {
        const complain = (message: string, fix: string) => {
            this.dialogue.transcript.begin().complain("error", `${file.name} ${message}`, fix);
        };
        try {
            if (file.size <= LARGEST_FILE) return new Uint8Array(await file.arrayBuffer());
            complain("has over 32 MB, which is the page’s limit", "floe in a terminal reads larger files");
        } catch {
            complain("cannot be read", "choose a file, and not a folder");
        }
        return undefined;
    }

    /** One file is opened at once. Several may need each other, so the user chooses. */
    private async open(files: File[]): Promise<void> {
        const names: string[] = [];
        for (const file of files) {
            const bytes = await this.read(file);
            if (!bytes) continue;
            this.store.write(file.name, bytes);
            if (this.store.files.has(file.name)) names.push(file.name);
            else
                this.dialogue.transcript
                    .begin()
                    .complain(
                        "error",
                        `floe does not read files such as ${file.name}`,
                        "it reads scripts, lessons and models",
                    );
        }
        const [only = ""] = names;
        if (names.length === 1 && opener(only)) void this.dialogue.click(`${opener(only)} ${quoted(only)}`);
        else this.listFiles("Commands can now name", names);
        this.dialogue.prompt.offerFocus();
    }

    listFiles(heading: string, names: string[]): void {
        if (!names.length) return;
        const entry = this.dialogue.transcript.begin();
        entry.say(heading + ":");
        for (const name of names) entry.add(element("p", "line", this.buttonFor(name, "command")));
    }

    buttonFor(name: string, className: string): Node | string {
        const command = opener(name, this.store.files.get(name)?.bytes);
        return command ? commandButton(className, `${command} ${quoted(name)}`) : name;
    }

    private listEarlier(): void {
        const { transcript } = this.dialogue;
        const earlier = this.work.earlier();
        this.listFiles("Your files", this.store.names());
        const entry = transcript.begin();
        entry.say(
            earlier.length
                ? "Earlier work, which is added to what you have now:"
                : "There is no earlier work in this browser.",
        );
        for (const { script, changed } of earlier) {
            const when = changed.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
            const bring = () => void this.dialogue.inTurn(() => this.dialogue.lines(script, false));
            entry.add(
                element("p", "line", element("span", "quiet", when + " "), button("command", summary(script), bring)),
            );
        }
    }

    private parcel(names: string[], title?: string): Parcel {
        const files = [...this.store.files].filter(([name]) => names.includes(name));
        return {
            title,
            script: this.dialogue.sight?.script ?? "",
            files: files.map(([name, { bytes }]) => [name, bytes]),
        };
    }

    private share(): void {
        const script = this.dialogue.sight?.script ?? "";
        const entry = this.dialogue.transcript.begin();
        const needed = this.store
            .names()
            .filter((name) => script.includes(" " + name) || script.includes(quoted(name)));
        const link = `${location.href.replace(/#.*/s, "")}#${packed(this.parcel(needed))}`;
        if (link.length > LONGEST_LINK) {
            entry.complain("error", "this is too much for a link", "Save gives a file, or a copy of the page");
            return;
        }
        const field = element("input", "link");
        field.value = link;
        field.readOnly = true;
        field.ariaLabel = "The link";
        field.onfocus = field.select.bind(field);
        const state = element("b", "", "Copy this link.");
        entry.say(state, " It holds the workspace and your place, and nothing is sent anywhere.");
        entry.add(field);
        if (location.protocol === "file:")
            entry.say("It names a file on this machine. Others paste it at the prompt of their own floe.html.");
        if (link.length > LONGEST_SAFE_LINK)
            entry.say("It is long, and some programs cut long links short. Save gives a file instead.");
        Promise.resolve()
            .then(() => navigator.clipboard.writeText(link))
            .then(() => (state.textContent = "Link copied."), field.focus.bind(field));
    }

    private askForHandout(): void {
        const dialog = part("handout", HTMLDialogElement);
        const list = part("handout-files", HTMLElement);
        const more = part("handout-more", HTMLInputElement);
        const showFiles = () => {
            list.replaceChildren(
                ...this.store.names().map((name) => {
                    const box = Object.assign(element("input", ""), { type: "checkbox", value: name, checked: true });
                    return element("label", "", box, " " + name);
                }),
            );
        };
        more.onchange = async () => {
            for (const file of more.files ?? []) {
                const bytes = await this.read(file);
                if (bytes) this.store.write(file.name, bytes);
            }
            showFiles();
        };
        dialog.onclose = () => {
            if (dialog.returnValue !== "save") return;
            const names = [...list.querySelectorAll<HTMLInputElement>(":checked")].map((box) => box.value);
            const title = part("handout-title", HTMLInputElement).value.trim();
            const copy = this.pristine.cloneNode(true) as HTMLElement;
            copy.querySelector("#parcel")?.replaceChildren(packed(this.parcel(names, title)));
            download(`${title.replace(/[^\p{L}\p{N}]+/gu, "-")}.html`, "<!DOCTYPE html>\n", copy.outerHTML);
        };
        showFiles();
        dialog.returnValue = "";
        dialog.showModal();
    }
}
