/** From one picture to the next: what has the same key glides to its new place, and the rest fades. */

const TIMING = { duration: 320, easing: "ease-in-out" };
const MOST_MOVED = 400;

function keyed(svg: SVGSVGElement): Map<string, SVGGElement> {
    return new Map([...svg.querySelectorAll<SVGGElement>("g[data-key]")].map((g) => [g.dataset.key ?? "", g]));
}

/** The transform that puts `now` where `old` stood, if they are one shape in two places. */
function wayBack(old: SVGGElement, now: SVGGElement): string | undefined {
    const [a, b, unit] = [old.getBoundingClientRect(), now.getBoundingClientRect(), now.getScreenCTM()?.a];
    const scale = (a.width + a.height) / (b.width + b.height);
    const [dx, dy] = [a.x + a.width / 2 - b.x - b.width / 2, a.y + a.height / 2 - b.y - b.height / 2];
    const alike = Math.abs(a.width - scale * b.width) < 0.1 * (a.width + a.height);
    if (!unit || !alike || Math.hypot(dx, dy) < 3) return undefined;
    return `translate(${String(dx / unit)}px, ${String(dy / unit)}px) scale(${String(scale)})`;
}

/** A token runs along the arrow that has just been taken. */
function runToken(svg: SVGSVGElement): void {
    if (!svg.querySelector('.node > [fill="var(--token)"]')) return;
    for (const path of svg.querySelectorAll('.edge > path[stroke="var(--warm)"]:first-of-type')) {
        const token = document.createElementNS(svg.namespaceURI, "circle") as SVGElement;
        token.setAttribute("r", String(2.2 * Number(path.getAttribute("stroke-width"))));
        token.setAttribute("class", "token");
        token.style.offsetPath = `path("${path.getAttribute("d") ?? ""}")`;
        svg.append(token);
        token.animate({ offsetDistance: ["0%", "100%"] }, { ...TIMING, duration: 450 }).onfinish = () => {
            token.remove();
        };
    }
}

/** `now` lies under `old`, which goes. */
export function transition(old: SVGSVGElement, now: SVGSVGElement): void {
    if (
        matchMedia("(prefers-reduced-motion: reduce)").matches ||
        old.childElementCount + now.childElementCount > 2 * MOST_MOVED
    ) {
        old.remove();
        return;
    }
    const before = keyed(old);
    const moves = [...keyed(now)].map(([key, group]) => {
        const twin = before.get(key);
        return { group, twin, transform: twin && wayBack(twin, group) };
    });
    for (const { group, twin, transform } of moves) {
        if (!transform) continue;
        twin?.remove();
        group.animate({ transform: [transform, "none"] }, TIMING);
    }
    // The old picture has no paper, so that what glides under it is seen.
    old.firstElementChild?.remove();
    for (const { group, twin } of moves) if (!twin) group.animate({ opacity: [0, 1] }, TIMING);
    for (const group of old.querySelectorAll("g"))
        for (const name of group.getAttributeNames()) group.removeAttribute(name);
    old.classList.add("fading");
    old.ariaHidden = "true";
    old.animate({ opacity: [1, 0] }, { duration: 220, easing: "ease-out" }).onfinish = () => {
        old.remove();
    };
    runToken(now);
}
