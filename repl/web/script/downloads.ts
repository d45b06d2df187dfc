/** Hands the user the files that commands write. */
import { zipSync } from "fflate";

import { button, element } from "./dom";
import { type Bytes, type Change, decode } from "./files";

const PNG_WIDTH = 1920;
const LARGEST_SIDE = 6000;

export function download(name: string, ...parts: BlobPart[]): void {
    const link = element("a", "");
    link.href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
    link.download = name.slice(name.lastIndexOf("/") + 1);
    link.click();
    setTimeout(() => {
        URL.revokeObjectURL(link.href);
    }, 60_000);
}

async function imageOf(svg: Bytes): Promise<HTMLImageElement> {
    const image = new Image();
    image.src = "data:image/svg+xml," + encodeURIComponent(decode(svg));
    await image.decode();
    return image;
}

/** For a .png or a .pdf, floe writes SVG and leaves the rest to its host. */
async function finished(path: string, bytes: Bytes): Promise<Bytes> {
    if (!/\.png$/i.test(path)) return bytes;
    const image = await imageOf(bytes);
    const scale = Math.min(Math.max(2, PNG_WIDTH / image.width), LARGEST_SIDE / Math.max(image.width, image.height));
    const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** One picture to a page, in the place of everything else. */
async function printPictures(pictures: Bytes[]): Promise<void> {
    const images = await Promise.all(pictures.map(imageOf));
    const { width, height } = images[0] ?? { width: 0, height: 0 };
    const size = element("style", "", `@page { size: ${String(width)}px ${String(height)}px; margin: 0 }`);
    const sheets = element("div", "sheets", size, ...images);
    document.querySelector(".sheets")?.remove();
    document.body.append(sheets);
    addEventListener("afterprint", sheets.remove.bind(sheets), { once: true });
    print();
}

async function deliver(name: string, files: [string, Bytes][]): Promise<void> {
    if (name.endsWith(".pdf")) return printPictures(files.map(([, bytes]) => bytes));
    const done: Record<string, Bytes> = {};
    for (const [path, bytes] of files) done[path] = await finished(path, bytes);
    download(name, files.length > 1 ? new Uint8Array(zipSync(done)) : (Object.values(done)[0] ?? ""));
}

/** A button that delivers what one command has written: several files as one archive. */
export function offerOf(changes: Change[], fail: (cause: unknown) => void): HTMLButtonElement | undefined {
    const files = changes.flatMap(({ path, bytes }): [string, Bytes][] => (bytes ? [[path, bytes]] : []));
    const first = files[0]?.[0];
    if (first === undefined) return undefined;
    const printed = files.every(([path]) => /\.pdf$/i.test(path));
    const name = printed
        ? "pictures.pdf"
        : files.length === 1
          ? first
          : `${/^[^/]+(?=\/)/.exec(first)?.[0] ?? "files"}.zip`;
    return button("chip", printed ? "Print, or save as PDF" : "Download " + name, () => {
        deliver(name, files).catch(fail);
    });
}
