/** Work that is passed on: in a link, or in a copy of the page. */
import { type Bytes, decode, encode, fromBase64, toBase64 } from "./files";

export interface Parcel {
    /** A handout has one. */
    title?: string;
    script: string;
    files: [string, Bytes][];
}

/** It also encodes what a mail program might take for the punctuation after a link. */
const percentEncoded = (text: string): string =>
    encodeURIComponent(text).replace(/[!'()*.]/g, (sign) => "%" + sign.charCodeAt(0).toString(16));

/** `size` comes first, to give away a link that has been cut short. */
export function packed({ title, script, files }: Parcel): string {
    const fields = files.map(([name, bytes]) => `file=${percentEncoded(name)}:${percentEncoded(toBase64(bytes))}`);
    if (title !== undefined) fields.push("title=" + percentEncoded(title));
    return ["size=" + String(script.length), ...fields, "run=" + percentEncoded(script)].join("&");
}

export const isPacked = (text: string): boolean => /^(size|run)=/.test(text);

/** Throws if it is damaged. */
export function unpacked(text: string): Parcel {
    const [, head, tail] = /^(.*?)(?:^|&)run=(.*)$/s.exec(text) ?? [];
    if (head === undefined || tail === undefined) throw new Error("no script");
    const parcel: Parcel = { script: decodeURIComponent(tail), files: [] };
    for (const field of head.split("&")) {
        const [key, value = "", bytes = ""] = field.split(/[=:]/).map(decodeURIComponent);
        if (key === "size" && Number(value) !== parcel.script.length) throw new Error("cut short");
        if (key === "file" && !value.startsWith("/")) parcel.files.push([value, fromBase64(bytes)]);
        if (key === "title") parcel.title = value;
    }
    return parcel;
}

/** FNV-1a, to name the place where the work on a parcel is kept. */
export function fingerprint(text: string): string {
    return encode(text)
        .reduce((hash, byte) => Math.imul(hash ^ byte, 16777619) >>> 0, 2166136261)
        .toString(16);
}

/** The command that opens a file, by its ending. Given its bytes, a script with an `expect` is taken for checks. */
export function opener(name: string, bytes?: Bytes): string {
    if (bytes && /^\s*expect\b/m.test(decode(bytes)) && !/\.lesson$/i.test(name)) return "grade";
    const commands: Record<string, string | undefined> = {
        lesson: "lesson",
        imi: "import",
        cnf: "reduce sat",
        dimacs: "reduce sat",
        bench: "reduce succinct",
        imiprop: "",
    };
    return commands[name.slice(name.lastIndexOf(".") + 1).toLowerCase()] ?? "load";
}
