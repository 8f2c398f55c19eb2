import type { Row } from "../../../formats/table.ts";
import { normalise } from "../../../ifs/affine.ts";
import { blend } from "../../../ifs/blend.ts";
import { frondOf, ROLES } from "../../../ifs/frond/frond.ts";
import { field } from "../dom.ts";
import { followSlider } from "../stage/drag.ts";
import {
  designOf,
  fernIn,
  oriented,
  type Design,
  type GalleryFern,
  type Library,
} from "../state/design.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

/** How a blend was made: from what, with which settings, and the title that it was given. */
interface Origin {
  from: Design;
  size: number;
  toward: string;
  value: string;
  title: string;
}

/** If both are fronds, the other's rows in the order that pairs stem with stem, and so on. */
function matchedTo(rows: Row[], other: Row[]): Row[] {
  const own = frondOf(rows)?.rows;
  const theirs = frondOf(other)?.rows;
  if (!own || !theirs) return other;
  return ROLES.toSorted((x, y) => own[x] - own[y]).map((role) => other[theirs[role]]);
}

/** The design a share `amount` of the way to a gallery fern, which it then credits too. */
function blended(
  from: Design,
  to: GalleryFern,
  amount: number,
  library: Library,
  size: number,
): Design {
  if (amount === 0) return from;
  const parent = fernIn(library, from.from);
  const isTitled = from.title !== designOf(library, from.from).title;
  if (amount === 1) {
    return {
      ...designOf(library, to.id),
      rows: [...to.rows],
      color: from.color,
      ...(isTitled && { title: from.title }),
    };
  }

  const start = normalise(oriented(from.rows, from.flip));
  const rows = blend(start, matchedTo(start, oriented(to.rows, to.flip)), amount);
  const others = [...new Set([...(from.blended ?? []), to.id])].filter((id) => id !== from.from);
  return {
    ...from,
    title: isTitled || !parent || parent === to ? from.title : `${parent.title} × ${to.title}`,
    rows: oriented(roundedRows(rows, start, size), from.flip),
    blended: others,
  };
}

export function connectBlend(panel: HTMLElement, state: PlaygroundState, library: Library): void {
  const toward = field(panel, "toward");
  const slider = field(panel, "blend");
  /** Each blend remembers where it set out from, so that the slider can go back there. */
  const origins = new WeakMap<Row[], Origin>();

  const move = (): void => {
    const { rows, title, color } = state.design;
    const origin = origins.get(rows) ?? { from: state.design, size: state.size, title };
    const from = { ...origin.from, color, ...(title !== origin.title && { title }) };
    const amount = slider.valueAsNumber / 100;
    const design = blended(from, fernIn(library, toward.value)!, amount, library, origin.size);
    if (amount > 0) {
      const setting = { toward: toward.value, value: slider.value };
      origins.set(design.rows, { from, size: origin.size, title: design.title, ...setting });
    }
    state.preview(design);
  };
  followSlider(slider, { move, release: () => state.commit(), abandon: () => state.revert() });
  toward.addEventListener("change", () => {
    move();
    state.commit();
  });

  state.onCommit(() => {
    const origin = origins.get(state.design.rows);
    slider.value = origin?.value ?? "0";
    if (origin) toward.value = origin.toward;
    slider.disabled = !origin && !state.system;
  });
  state.onOpen(() => {
    if (toward.value === state.design.from) {
      toward.value = (library.ferns.find(({ id }) => id !== toward.value) ?? library.ferns[0]).id;
    }
  });
}
