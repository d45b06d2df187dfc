/** Graphviz, with a memory: the steps of a stage ask for the same layout again and again. */
import { instance } from "@viz-js/viz";

const MOST_REMEMBERED = 8 << 20;

/** `guard` is handed each run of Graphviz, with a key for the graph and the time that it may take. */
export async function openGraphviz(
    guard: (graph: string, seconds: number, run: () => string | undefined) => string | undefined,
) {
    const viz = await instance();
    const known = new Map<string, string | undefined>();
    let remembered = 0;
    return (dot: string, engine: string, format: string, seconds: number): string | undefined => {
        if (format === "png" || format === "pdf") return "svg";
        const graph = `${engine} ${format} ${dot}`;
        if (known.has(graph)) return known.get(graph);
        const output = guard(graph, seconds, () => viz.render(dot, { engine, format }).output);
        remembered += graph.length + (output?.length ?? 0);
        if (remembered > MOST_REMEMBERED) {
            known.clear();
            remembered = 0;
        }
        known.set(graph, output);
        return output;
    };
}
