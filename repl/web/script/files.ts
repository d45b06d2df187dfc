/** The files that floe sees. They have names, and no folders. */

export type Bytes = Uint8Array<ArrayBuffer>;

export interface StoredFile {
    bytes: Bytes;
    /** In milliseconds. */
    changed: number;
}

export type Files = Map<string, StoredFile>;

export interface Change {
    path: string;
    /** Null removes the file. */
    bytes: Bytes | null;
    appending: boolean;
    time: number;
}

/** Where floe keeps its journals and the progress in the course. */
export const OWN_FOLDER = "/floe/";

export const encode = (text: string): Bytes => new TextEncoder().encode(text);
export const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** It leaves room to grow into, since a long script appends to the journal line by line. */
export function appended(old: Bytes, more: Bytes): Bytes {
    const size = old.length + more.length;
    const fits = size <= old.buffer.byteLength;
    const whole = new Uint8Array(fits ? old.buffer : new ArrayBuffer(2 * size), 0, size);
    if (!fits) whole.set(old);
    whole.set(more, old.length);
    return whole;
}

export function apply(files: Files, { path, bytes, appending, time }: Change): void {
    const old = appending ? files.get(path)?.bytes : undefined;
    if (bytes) files.set(path, { bytes: old ? appended(old, bytes) : bytes, changed: time });
    else files.delete(path);
}

/** Whether floe can do nothing with such a file but write it. */
export const isProduct = (path: string): boolean => /\.(svg|png|pdf|dot|tex|html|js|smt2)$/i.test(path);

/** As a command takes it. */
export const quoted = (path: string): string =>
    /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(path) ? path : `"${path.replace(/["\\]/g, "\\$&")}"`;

export function toBase64(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
    return btoa(text);
}

export function fromBase64(text: string): Bytes {
    const plain = atob(text);
    const bytes = new Uint8Array(plain.length);
    for (let i = 0; i < plain.length; i++) bytes[i] = plain.charCodeAt(i);
    return bytes;
}
