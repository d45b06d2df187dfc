/** Starts the page. */
import { Dialogue, type Parts } from "./dialogue";
import { element, part } from "./dom";
import { fromBase64 } from "./files";
import { Menus } from "./menus";
import { fingerprint, isPacked, type Parcel, unpacked } from "./parcel";
import { Shell } from "./shell";
import { type Place, setting, Store } from "./store";
import { Transcript } from "./transcript";
import { Work } from "./work";

/** A phone ends a tab that takes much more, and gives no error. */
const MEGABYTES = 1024;

const pristine = document.documentElement.cloneNode(true) as HTMLElement;
const id = `${String(Date.now())}-${String(crypto.getRandomValues(new Uint32Array(1))[0])}`;
const transcript = new Transcript();

function embedded(name: string): Promise<Blob> {
    const packed = new Blob([fromBase64(part(name, HTMLScriptElement).text)]);
    return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

/** A link's files and progress are kept apart from the user's own, so that it can harm neither. */
function arrival(): { place: Place; link?: Parcel; handout?: Parcel } {
    const [fragment, inside] = [location.hash.slice(1), part("parcel", HTMLScriptElement).text];
    const handout = inside ? unpacked(inside) : undefined;
    try {
        if (isPacked(fragment))
            return {
                place: { name: "link " + fingerprint(fragment), sharesProgress: false },
                link: unpacked(fragment),
                handout,
            };
    } catch {
        transcript
            .begin()
            .complain(
                "error",
                "this link is damaged or cut short, so nothing of it has run",
                "ask for it again, or for the file that Save gives",
            );
    }
    return { place: { name: handout ? "handout " + fingerprint(inside) : "", sharesProgress: true }, handout };
}

const { place, link, handout } = arrival();
const store = new Store(place, id, () => {
    transcript.begin().complain("warning", "this browser cannot keep your work beyond this visit", "Save downloads it");
});
const work = new Work(store, place.name, id);

async function load(): Promise<Parts> {
    const [module, script] = await Promise.all([
        embedded("wasm").then(async (wasm) => WebAssembly.compile(await wasm.arrayBuffer())),
        embedded("worker"),
        store.open(),
    ]);
    for (const [name, bytes] of [...(handout?.files ?? []), ...(link?.files ?? [])])
        if (!store.files.has(name)) store.write(name, bytes, false);
    const worker = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    return { shell: new Shell({ module, worker }, id, store), store, work };
}

const parts = load();
const dialogue = new Dialogue(transcript, parts);
const menus = new Menus(dialogue, store, work, pristine);

async function begin(theme: string): Promise<void> {
    const newcomer = ![...store.files.keys()].some((path) => path.startsWith("/"));
    const settings = `set theme ${theme}\nset memory ${String(MEGABYTES)}`;
    const greeting = transcript.begin();
    await dialogue.run(greeting, { kind: "begin", newcomer, settings }, false);
    if (handout?.title) {
        document.title = `${handout.title} · floe`;
        part("handout-name", HTMLElement).textContent = handout.title;
        part("handout-list", HTMLElement).append(...handout.files.map(([name]) => menus.buttonFor(name, "chip")));
        part("handout-bar", HTMLElement).hidden = false;
    }
    part("visiting", HTMLElement).hidden = !link;
    const earlier = work.ofThisTab() ?? (link ? undefined : work.earlier()[0]?.script);
    if (earlier) {
        greeting.clear();
        greeting.say(element("span", "quiet", "Your work is back as you left it."));
        await dialogue.script(greeting, "earlier work", earlier, false);
    } else if (earlier === undefined) {
        await dialogue.lines((link ?? handout)?.script ?? "", false);
    }
}

function clicked({ target, detail }: MouseEvent): void {
    if (!(target instanceof Element)) return;
    for (const menu of document.querySelectorAll("details.menu"))
        if (!menu.querySelector("summary")?.contains(target)) menu.removeAttribute("open");
    const source = target.closest<HTMLElement>("[data-run], [data-fill]");
    const { run, fill } = source?.dataset ?? {};
    if (fill !== undefined) dialogue.prompt.fill(fill);
    if (run === undefined) return;
    dialogue.picture.pause();
    void dialogue.click(run).then(() => {
        if (run === "lessons")
            menus.listFiles(
                "Your own lessons",
                store.names().filter((name) => name.endsWith(".lesson")),
            );
    });
    // The keyboard keeps its place in the picture's controls.
    if (!dialogue.picture.presenting && (detail || !source?.closest("#stages, #stage"))) dialogue.prompt.offerFocus();
}

function pressed(event: KeyboardEvent): void {
    const { key, ctrlKey, altKey, metaKey } = event;
    const { picture, prompt } = dialogue;
    const menu = document.querySelector("details.menu[open]");
    const selecting = prompt.input.selectionStart !== prompt.input.selectionEnd || getSelection()?.type === "Range";
    if (document.querySelector("dialog[open]")) return;
    if (key === "F2") picture.togglePresenting();
    else if (key === "Escape" && menu) menu.querySelector("summary")?.click();
    else if (key === "Escape" && picture.presenting) picture.togglePresenting();
    else if (key === "Escape") dialogue.stop();
    else if (key === "c" && ctrlKey && !selecting) {
        if (!dialogue.stop()) prompt.fill("");
    } else if (altKey && (key === "ArrowDown" || key === "ArrowUp")) picture.move(key === "ArrowDown" ? 1 : -1);
    else {
        // Typing goes to the prompt, wherever the focus is.
        const isTyping = /^\p{L}$/u.test(key) && !ctrlKey && !metaKey && !altKey;
        if (isTyping && !picture.presenting) prompt.input.focus();
        return;
    }
    event.preventDefault();
}

const stored = setting("localStorage", "theme") ?? "";
const theme = ["light", "dark", "print"].includes(stored)
    ? stored
    : matchMedia("(prefers-color-scheme: dark)").matches
      ? "dark"
      : "light";
document.documentElement.dataset.theme = theme;
document.onclick = clicked;
document.onkeydown = pressed;
part("theme", HTMLButtonElement).onclick = () =>
    void dialogue.click(`set theme ${dialogue.sight?.theme === "dark" ? "light" : "dark"}`);
part("about-open", HTMLButtonElement).onclick = () => {
    part("about", HTMLDialogElement).showModal();
};
part("own-work", HTMLButtonElement).onclick = () => (location.hash = "");
dialogue.intercept = (text) => {
    const fragment = /^\s*[a-z]+:\/\/[^\s#]*#(\S*)\s*$/.exec(text)?.[1];
    if (fragment !== undefined) location.hash = fragment;
    return fragment !== undefined;
};
addEventListener("hashchange", () => {
    location.reload();
});
addEventListener("focus", () => void store.refresh());
dialogue.prompt.input.focus();
void dialogue.inTurn(() => begin(theme));
parts.catch((cause: unknown) => {
    transcript
        .begin()
        .complain(
            "error",
            `floe cannot start in this browser (${String(cause)})`,
            "it needs Chrome, Edge, Firefox or Safari of 2024 or later",
        );
});
