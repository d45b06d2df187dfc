/** The picture, with the bar of stages above it and the player under it. All that they do is to type commands. */
import { Camera } from "./camera";
import { commandButton, part } from "./dom";
import type { Sight } from "./messages";
import { transition } from "./motion";

const PACE = 1100;
const MOST_TAB_STOPS = 60;

export interface PictureActions {
    /** Gives whether the command succeeded. */
    type(command: string): Promise<boolean>;
    redraw(): void;
}

export class Picture {
    private readonly pane = part("sight", HTMLElement);
    private readonly frame = part("frame", HTMLElement);
    private readonly stage = part("stage", HTMLElement);
    private readonly stages = part("stages", HTMLElement);
    private readonly slider = part("slider", HTMLInputElement);
    private readonly back = part("back", HTMLButtonElement);
    private readonly forward = part("forward", HTMLButtonElement);
    private readonly playButton = part("play", HTMLButtonElement);
    private readonly wholeButton = part("whole", HTMLButtonElement);
    private readonly camera = new Camera(this.frame, this.stage);
    private sight: Sight | undefined;
    private playing: object | undefined;
    /** Whether a large stage is drawn whole, however roughly. */
    whole = false;

    constructor(private readonly actions: PictureActions) {
        const on = (id: string, action: () => void) => (part(id, HTMLButtonElement).onclick = action);
        on("back", this.move.bind(this, -1));
        on("forward", this.move.bind(this, 1));
        on("play", this.togglePlay.bind(this));
        on("present", this.togglePresenting.bind(this));
        on("full", this.togglePresenting.bind(this));
        on("closer", this.camera.scale.bind(this.camera, 1.5, undefined));
        on("further", this.camera.scale.bind(this.camera, 1 / 1.5, undefined));
        on("fit", this.camera.fit.bind(this.camera));
        on("whole", () => {
            this.whole = !this.whole;
            actions.redraw();
        });
        this.slider.onchange = () => {
            this.move(this.slider.valueAsNumber - (this.sight?.place ?? 0));
        };
        this.pane.onkeydown = (event) => {
            if (this.press(event)) event.preventDefault();
        };
        document.addEventListener("fullscreenchange", () => {
            if (!document.fullscreenElement && this.presenting) this.togglePresenting();
        });
    }

    get presenting(): boolean {
        return document.body.classList.contains("presenting");
    }

    follow(sight: Sight): void {
        if (sight.prompt !== this.sight?.prompt || sight.draws !== this.sight.draws) {
            this.camera.fit();
            this.whole = false;
        }
        this.sight = sight;
        this.pane.classList.toggle("empty", !sight.draws && !sight.task);
        this.pane.classList.toggle("moving", sight.places > 0);
        this.pane.classList.toggle("by-hand", sight.asks === "take" && !sight.forward);
        this.showStages(sight);
        // A disabled button would lose the focus.
        this.back.ariaDisabled = String(!sight.backward);
        this.forward.ariaDisabled = this.playButton.ariaDisabled = String(!sight.forward);
        this.slider.max = String(sight.places);
        this.slider.value = String(sight.place);
        this.slider.style.setProperty(
            "--done",
            `${String((100 * (sight.place - 1)) / Math.max(1, sight.places - 1))}%`,
        );
        part("place", HTMLElement).textContent = this.slider.ariaValueText = sight.where;
    }

    private offerExports(): void {
        const { draws = "", places = 0 } = this.sight ?? {};
        for (const item of document.querySelectorAll<HTMLElement>("#export [data-file]")) {
            const { file = "" } = item.dataset;
            const isDeck = file.startsWith("slides");
            item.dataset.run = `${isDeck ? "slides" : draws + (this.whole ? " all" : "")} ${file}`;
            item.hidden = isDeck && !places;
        }
    }

    private showStages({ stages, stage }: Sight): void {
        const commands = stages.map((name) => "goto " + name);
        const buttons = () => [...this.stages.querySelectorAll("button")];
        if (String(buttons().map((old) => old.dataset.run)) !== String(commands))
            this.stages.replaceChildren(...stages.map((name) => commandButton("", "goto " + name, name)));
        buttons().forEach((one, i) => {
            one.className = i < stage ? "passed" : "";
            one.ariaCurrent = i === stage ? "step" : null;
            if (i === stage) this.stages.scrollLeft = one.offsetLeft - (this.stages.clientWidth - one.clientWidth) / 2;
        });
    }

    set waiting(waiting: boolean) {
        this.frame.ariaBusy = String(waiting);
    }

    /** `svg` is floe's own, or nothing. */
    show(svg: string, isExcerpt: boolean): void {
        for (const gone of this.stage.querySelectorAll(".fading")) gone.remove();
        const old = this.stage.querySelector("svg");
        const hadFocus = this.stage.contains(document.activeElement);
        this.stage.insertAdjacentHTML("afterbegin", svg);
        const now = this.stage.querySelector("svg");
        this.wholeButton.hidden = !isExcerpt && !this.whole;
        this.wholeButton.textContent = this.whole ? "Show this step’s part" : "Show the whole";
        this.offerExports();
        if (now && now !== old) this.enliven(now);
        if (now && old && now !== old) transition(old, now);
        else old?.remove();
        if (hadFocus) this.frame.focus();
    }

    private enliven(svg: SVGSVGElement): void {
        const asks = this.sight?.asks ?? "";
        svg.role = "group";
        svg.ariaLabel = [...svg.querySelectorAll(":scope > g:not([class]) > text")]
            .map((text) => text.textContent)
            .slice(0, 6)
            .join(" ");
        const groups = svg.querySelectorAll<SVGGElement>(
            asks === "take" ? "[data-take]" : asks === "why" ? "[data-why]" : ".node[data-why]",
        );
        for (const group of asks ? groups : []) {
            const command = asks === "take" ? group.dataset.take : group.dataset.why?.replace("why", asks);
            group.dataset.run = group.ariaLabel = command ?? "";
            group.role = "button";
            if (groups.length <= MOST_TAB_STOPS) group.tabIndex = 0;
            // A line is too thin to be hit, so it gets a broad twin that is not seen.
            const reach = group.matches(".edge") ? group.querySelector("path")?.cloneNode() : undefined;
            if (!(reach instanceof Element)) continue;
            reach.setAttribute("class", "reach");
            group.append(reach);
        }
    }

    private command(steps: number): string | undefined {
        const word = steps > 0 ? this.sight?.forward : this.sight?.backward;
        if (!word || !steps) return undefined;
        return Math.abs(steps) === 1 ? word : `${word} ${String(Math.abs(steps))}`;
    }

    move(steps: number): void {
        const command = this.command(steps);
        this.pause();
        if (command) void this.actions.type(command);
    }

    pause(): void {
        this.playing = undefined;
        this.playButton.textContent = "Play";
    }

    private togglePlay(): void {
        if (this.playing) this.pause();
        else void this.play();
    }

    /** To the end of the stage or the run. A run that is at its end starts again. */
    private async play(): Promise<void> {
        const turn = (this.playing = {});
        this.playButton.textContent = "Pause";
        let command = this.command(1) ?? (this.sight && this.command(1 - this.sight.place));
        while (command && (await this.actions.type(command)) && this.sight?.place !== this.sight?.places) {
            await new Promise((resolve) => setTimeout(resolve, PACE));
            command = this.playing === turn ? this.command(1) : undefined;
        }
        if (this.playing === turn) this.pause();
    }

    togglePresenting(): void {
        const presenting = document.body.classList.toggle("presenting");
        const ignore = () => undefined;
        this.camera.fit();
        (presenting ? this.frame : part("line", HTMLElement)).focus();
        // A phone may have no full screen; the picture then fills the window.
        if (presenting && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(ignore);
        else if (document.fullscreenElement) document.exitFullscreen().catch(ignore);
    }

    /** Gives whether the key was used. */
    private press({ key, target, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
        const ways: Record<string, [number, number] | undefined> = {
            ArrowLeft: [1, 0],
            ArrowRight: [-1, 0],
            ArrowUp: [0, 1],
            ArrowDown: [0, -1],
        };
        const way = ways[key];
        if (ctrlKey || metaKey || altKey || target === this.slider) return false;
        if (target instanceof SVGElement && (key === "Enter" || key === " "))
            target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
        else if (way && (shiftKey || way[1])) this.camera.pan(60 * way[0], 60 * way[1]);
        else if (key === "ArrowRight" || key === "PageDown") this.move(1);
        else if (key === "ArrowLeft" || key === "PageUp") this.move(-1);
        else if (key === " " && target === this.frame) this.togglePlay();
        else if (key === "+" || key === "=" || key === "-") this.camera.scale(key === "-" ? 1 / 1.5 : 1.5);
        else if (key === "0") this.camera.fit();
        else return false;
        return true;
    }
}
