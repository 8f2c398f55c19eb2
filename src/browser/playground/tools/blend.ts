import type { Design, GalleryFern, Pose } from "../../../formats/design/design.ts";
import { rounded } from "../../../formats/numbers.ts";
import type { Row } from "../../../formats/table.ts";
import { normalise } from "../../../ifs/affine.ts";
import { blend } from "../../../ifs/blend.ts";
import { frondOf, ROLES } from "../../../ifs/frond/frond.ts";
import { controlNamed } from "../dom.ts";
import { listenToRange } from "../input/range-input.ts";
import { designOf, fernIn, oriented, type Library } from "../state/design.ts";
import { roundedRows } from "../state/rounding.ts";
import type { PlaygroundState } from "../state/state.ts";

const POSE_DIGITS = 3;

interface BlendSettings {
  start: Design;
  /** The size of the fern at the start, which decides how the blend is rounded. */
  fernSize: number;
  target: GalleryFern;
  /** How far from the start to the target, from 0 to 100. */
  percent: number;
}

/** How a table was blended, and the title that it was given then. */
type BlendRecord = BlendSettings & { title: string };

/** If both are fronds, the other's rows in the order that pairs stem with stem, and so on. */
function pairedByRole(rows: Row[], other: Row[]): Row[] {
  const ownIndexOf = frondOf(rows)?.rows;
  const otherIndexOf = frondOf(other)?.rows;
  if (!ownIndexOf || !otherIndexOf) return other;
  const rolesInOwnOrder = ROLES.toSorted((x, y) => ownIndexOf[x] - ownIndexOf[y]);
  return rolesInOwnOrder.map((role) => other[otherIndexOf[role]]);
}

/** A title that the reader typed is kept. Any other comes to name the ferns in the blend. */
function blendedTitle({ start, target, percent }: BlendSettings, library: Library): string {
  const hasCustomTitle = start.title !== designOf(library, start.from).title;
  if (hasCustomTitle) return start.title;
  if (percent === 100) return designOf(library, target.id).title;
  const parent = fernIn(library, start.from);
  if (!parent || parent === target) return start.title;
  return `${parent.title} × ${target.title}`;
}

function blendedPose(from: Pose, to: Pose, share: number): Pose {
  const between = (key: keyof Pose, plain: number): number | undefined => {
    const [start, end] = [from, to].map((pose) => pose[key] ?? plain);
    const value = start === end ? start : rounded(start + share * (end - start), POSE_DIGITS);
    return value === plain ? undefined : value;
  };
  return { rotate: between("rotate", 0), stretch: between("stretch", 1) };
}

function blendedDesign(settings: BlendSettings, library: Library): Design {
  const { start, fernSize, target, percent } = settings;
  if (percent === 0) return start;
  const title = blendedTitle(settings, library);
  if (percent === 100) {
    // The rows are copied because a blend's record is found by their identity.
    return { ...designOf(library, target.id), title, color: start.color, rows: [...target.rows] };
  }

  const startRows = normalise(oriented(start.rows, start.flip));
  const targetRows = pairedByRole(startRows, oriented(target.rows, target.flip));
  const exactRows = blend(startRows, targetRows, percent / 100);
  const rows = oriented(roundedRows(exactRows, startRows, fernSize), start.flip);
  const creditedIds = new Set(start.blended).add(target.id);
  const blended = [...creditedIds].filter((id) => id !== start.from);
  return { ...start, ...blendedPose(start, target, percent / 100), title, rows, blended };
}

/** Where a blend on show set out from, with any colour, title and name that the reader has chosen since. */
function startOf(record: BlendRecord, { title, author, color }: Design): Design {
  const isRetitled = title !== record.title;
  return { ...record.start, author, color, title: isRetitled ? title : record.start.title };
}

/** The Blend tool, which mixes the table with a gallery fern's. */
export function connectBlend(panel: HTMLElement, state: PlaygroundState, library: Library): void {
  const targetMenu = controlNamed(panel, "toward");
  const slider = controlNamed(panel, "blend");
  /** Each blended table remembers where it set out from, so that the slider can go back there. */
  const records = new WeakMap<Row[], BlendRecord>();

  const previewBlend = (): void => {
    const record = records.get(state.design.rows);
    const settings = {
      start: record ? startOf(record, state.design) : { ...state.design },
      fernSize: record?.fernSize ?? state.fernSize,
      target: fernIn(library, targetMenu.value)!,
      percent: slider.valueAsNumber,
    };
    const design = blendedDesign(settings, library);
    if (settings.percent > 0) records.set(design.rows, { ...settings, title: design.title });
    state.preview(design);
  };
  listenToRange(slider, {
    onMove: previewBlend,
    onRelease: () => state.commit(),
    onCancel: () => state.revert(),
  });
  targetMenu.addEventListener("change", () => {
    previewBlend();
    state.commit();
  });

  state.onCommit(() => {
    const record = records.get(state.design.rows);
    slider.valueAsNumber = record?.percent ?? 0;
    if (record) targetMenu.value = record.target.id;
    slider.disabled = !record && !state.system;
  });
  state.onOpen(() => {
    // Blending a fern toward itself would show nothing.
    if (targetMenu.value !== state.design.from) return;
    const other = library.ferns.find(({ id }) => id !== state.design.from);
    if (other) targetMenu.value = other.id;
  });
}
