/** Zooming and panning, by wheel, drag, pinch and keys. */

const CLOSEST = 40;
const SLOP = 5;

export class Camera {
    private zoom = 1;
    private x = 0;
    private y = 0;
    private readonly pointers = new Map<number, { x: number; y: number }>();
    private travelled = 0;

    /** `stage` fills `frame`, and is what moves. */
    constructor(
        private readonly frame: HTMLElement,
        private readonly stage: HTMLElement,
    ) {
        frame.addEventListener("wheel", this.wheel.bind(this), { passive: false });
        frame.onpointerdown = (event) => {
            if (!this.pointers.size) this.travelled = 0;
            if (event.button === 0) this.pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
        };
        addEventListener("pointermove", this.drag.bind(this));
        for (const end of ["pointerup", "pointercancel"] as const)
            addEventListener(end, (event) => this.pointers.delete(event.pointerId));
        // The end of a drag is no click.
        const swallow = (event: MouseEvent) => {
            if (this.travelled > SLOP && event.detail) event.stopPropagation();
        };
        frame.addEventListener("click", swallow, true);
        new ResizeObserver(() => {
            this.scale(1);
        }).observe(frame);
    }

    fit(): void {
        this.scale(0);
    }

    /** The point of the screen stays where it is; without one, the middle. */
    scale(factor: number, point?: { x: number; y: number }): void {
        const { left, top, width, height } = this.frame.getBoundingClientRect();
        const [x, y] = point ? [point.x - left, point.y - top] : [width / 2, height / 2];
        const zoom = Math.max(1, Math.min(CLOSEST, this.zoom * factor));
        this.x = x - ((x - this.x) * zoom) / this.zoom;
        this.y = y - ((y - this.y) * zoom) / this.zoom;
        this.zoom = zoom;
        this.pan(0, 0);
    }

    /** It sets the size and not a scale, so that the picture stays sharp. */
    pan(dx: number, dy: number): void {
        const { width, height } = this.frame.getBoundingClientRect();
        this.x = Math.min(0, Math.max(width * (1 - this.zoom), this.x + dx));
        this.y = Math.min(0, Math.max(height * (1 - this.zoom), this.y + dy));
        this.stage.style.width = this.stage.style.height = `${String(100 * this.zoom)}%`;
        this.stage.style.translate = `${String(this.x)}px ${String(this.y)}px`;
        this.frame.classList.toggle("zoomed", this.zoom > 1);
    }

    private wheel(event: WheelEvent): void {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 4 : 1);
        this.scale(Math.exp(-pixels / 400), { x: event.clientX, y: event.clientY });
    }

    private drag(event: PointerEvent): void {
        const before = this.pointers.get(event.pointerId);
        if (!before) return;
        const now = { x: event.clientX, y: event.clientY };
        const other = [...this.pointers.values()].find((pointer) => pointer !== before);
        const gap = (a: typeof now, b: typeof now) => Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));
        this.pointers.set(event.pointerId, now);
        this.travelled += Math.hypot(now.x - before.x, now.y - before.y);
        if (other) this.scale(gap(now, other) / gap(before, other), other);
        else this.pan(now.x - before.x, now.y - before.y);
    }
}
