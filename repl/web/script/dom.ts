/** Small helpers for the document. */

export function part<T extends HTMLElement>(id: string, type: new () => T): T {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`the page lacks ${id}`);
    return found;
}

/** Strings become text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
    tag: K,
    className: string,
    ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
}

export function button(className: string, label: string, action: () => void): HTMLButtonElement {
    const made = element("button", className, label);
    made.type = "button";
    made.onclick = action;
    return made;
}

/** A click on it types the command, as on those that floe writes. */
export function commandButton(className: string, command: string, label = command): HTMLButtonElement {
    const made = element("button", className, label);
    made.dataset.run = command;
    return made;
}

export const isTouchScreen = (): boolean => matchMedia("(pointer: coarse)").matches;
