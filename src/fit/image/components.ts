import type { Field } from "./field.ts";

interface Component {
  pixels: number[];
  /** The area of the ink in it. */
  area: number;
  /** The perimeter of that ink. */
  edge: number;
}

/** The 4-connected components of `region`, by flood fill, with measures of the `ink` in each. */
export function connectedComponents(region: Field, ink: Field): Component[] {
  const { width } = region;
  const unvisited = Uint8Array.from(region.values, (value) => (value > 0.5 ? 1 : 0));
  const components: Component[] = [];
  for (let first = unvisited.indexOf(1); first >= 0; first = unvisited.indexOf(1, first)) {
    const component = { pixels: [first], area: 0, edge: 0 };
    unvisited[first] = 0;
    // The list is also the queue: it grows as it is walked.
    for (const at of component.pixels) {
      component.area += ink.values[at];
      const left = at % width ? at - 1 : -1;
      const right = (at + 1) % width ? at + 1 : -1;
      for (const next of [at - width, at + width, left, right]) {
        if (next < 0 || next >= unvisited.length) continue;
        component.edge += Math.max(0, ink.values[at] - ink.values[next]);
        if (unvisited[next]) component.pixels.push(next);
        unvisited[next] = 0;
      }
    }
    components.push(component);
  }
  return components;
}
