/** Each visit keeps the script that brings back its state, in a file of its own: two tabs overwrite nothing. */
import { decode, encode } from "./files";
import { setting, type Store } from "./store";

const FOLDER = "/visits/";
const MOST_KEPT = 30;

export interface EarlierWork {
    script: string;
    changed: Date;
}

export class Work {
    private readonly path: string;
    private script = "";

    constructor(
        private readonly store: Store,
        private readonly place: string,
        id: string,
    ) {
        this.path = FOLDER + id;
    }

    private others(): (EarlierWork & { path: string })[] {
        return [...this.store.files]
            .filter(([path]) => path.startsWith(FOLDER) && path !== this.path)
            .map(([path, file]) => ({ path, script: decode(file.bytes), changed: new Date(file.changed) }))
            .sort((a, b) => b.changed.getTime() - a.changed.getTime());
    }

    /** Newest first, and each script once. */
    earlier(): EarlierWork[] {
        const seen = new Set(["", this.script]);
        return this.others().filter(({ script }) => !seen.has(script) && seen.add(script));
    }

    /** What this tab had before it was reloaded. */
    ofThisTab(): string | undefined {
        const path = setting("sessionStorage", "work " + this.place);
        return this.others().find((work) => work.path === path)?.script;
    }

    keep(script: string): void {
        if (script === this.script) return;
        if (!this.script) this.clearAway();
        this.script = script;
        this.store.write(this.path, encode(script));
        setting("sessionStorage", "work " + this.place, this.path);
    }

    /** Beyond the newest visits, only one of each script that is still offered stays. */
    private clearAway(): void {
        const kept = new Set(
            this.earlier()
                .map((work) => work.script)
                .slice(0, MOST_KEPT),
        );
        for (const { path, script } of this.others().slice(MOST_KEPT))
            if (!kept.delete(script)) this.store.write(path, null);
    }
}
