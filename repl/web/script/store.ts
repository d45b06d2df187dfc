/**
 * The files that outlast the page, in IndexedDB.
 *
 * Each change is a record of its own under the key [place, path, time, id], so two tabs can append to one file
 * without reading it first. A place is a set of files apart: the user's own, a link's or a handout's.
 */
import { apply, type Bytes, type Change, type Files, isProduct, OWN_FOLDER, type StoredFile } from "./files";

const TABLE = "changes-1";
const OWN_PLACE = "";
const PROGRESS = OWN_FOLDER + "progress";
const PATIENCE = 3000;
const DAY = 24 * 3600 * 1000;

export interface Place {
    name: string;
    /** Whether the progress in the course is the user's own. */
    sharesProgress: boolean;
}

function settled<T>(request: IDBRequest<T>): Promise<T> {
    return new Promise((resolve, reject) => {
        request.onsuccess = () => {
            resolve(request.result);
        };
        request.onerror = () => {
            reject(request.error ?? new Error("no storage"));
        };
        setTimeout(reject, PATIENCE, new Error("no answer"));
    });
}

/** An array sorts after every number and string. */
const startingWith = (...key: string[]) => IDBKeyRange.bound(key, [...key, []]);

export class Store {
    readonly files: Files = new Map();
    private database: IDBDatabase | undefined;
    private readonly unsent = new Set<string>();
    private count = 0;
    private failed = false;

    /** `warn` is called once, when something cannot be kept. */
    constructor(
        private readonly place: Place,
        private readonly id: string,
        private readonly warn: () => void,
    ) {}

    async open(): Promise<void> {
        try {
            const request = indexedDB.open("floe", 1);
            request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
            this.database = await settled(request);
        } catch {
            this.fail();
        }
        await this.refresh();
    }

    /** Takes in what other tabs have written. */
    async refresh(): Promise<void> {
        if (!this.database || this.failed) return;
        const count = this.count;
        const stored: Files = new Map();
        try {
            const table = this.database.transaction(TABLE).objectStore(TABLE);
            const ranges = [startingWith(this.place.name)];
            if (this.placeOf(PROGRESS) !== this.place.name) ranges.push(startingWith(OWN_PLACE, PROGRESS));
            const records = await Promise.all(
                ranges.map((range) => settled(table.getAll(range) as IDBRequest<Change[]>)),
            );
            for (const change of records.flat()) apply(stored, change);
        } catch {
            this.fail();
        }
        if (count !== this.count) return; // What was read is out of date already.
        for (const [path, file] of stored) {
            const known = this.files.get(path);
            if (known?.changed === file.changed && known.bytes.length === file.bytes.length) continue;
            this.files.set(path, file);
            this.unsent.add(path);
        }
    }

    private fail(): void {
        if (!this.failed) this.warn();
        this.failed = true;
    }

    private placeOf(path: string): string {
        return path === PROGRESS && this.place.sharesProgress ? OWN_PLACE : this.place.name;
    }

    /** A change to a file, by floe or by the page. One that is not `kept` lasts as long as the page. */
    change(change: Change, kept = true): void {
        const { path, bytes, appending, time } = change;
        // floe clears old journals away, and cannot tell whether their tabs are still open.
        const isFresh = time - (this.files.get(path)?.changed ?? 0) < DAY;
        this.unsent.add(path);
        if (isProduct(path) || (!bytes && path.startsWith(OWN_FOLDER) && isFresh)) return;
        apply(this.files, change);
        if (!kept) return;
        try {
            if (!this.database) throw new Error("no storage");
            const transaction = this.database.transaction(TABLE, "readwrite");
            const table = transaction.objectStore(TABLE);
            transaction.onabort = () => {
                this.fail();
            };
            this.count++;
            if (!appending) table.delete(startingWith(this.placeOf(path), path));
            if (bytes) table.add(change, [this.placeOf(path), path, time, this.id, this.count]);
            transaction.commit();
        } catch {
            this.fail();
        }
    }

    write(path: string, bytes: Bytes | null, kept = true): void {
        this.change({ path, bytes, appending: false, time: Date.now() }, kept);
    }

    /** For a worker: what has changed since the last call, or everything. */
    news(everything: boolean): Map<string, StoredFile | undefined> {
        const paths = everything ? this.files.keys() : this.unsent;
        const news = new Map([...paths].map((path) => [path, this.files.get(path)]));
        this.unsent.clear();
        return news;
    }

    /** The files that the user has opened or saved. */
    names(): string[] {
        return [...this.files.keys()].filter((path) => !path.startsWith("/")).sort();
    }
}

/** A small setting in web storage, which a browser may refuse. */
export function setting(storage: "localStorage" | "sessionStorage", key: string, value?: string): string | null {
    try {
        if (value !== undefined) window[storage].setItem("floe " + key, value);
        return window[storage].getItem("floe " + key);
    } catch {
        return null;
    }
}
