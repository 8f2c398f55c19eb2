// The two ways in which an edit spoils a fern. In fog, the maps' copies overlap so much that the
// detail is lost. In spray, the attractor falls into scattered specks.
import type { Row } from "../../../formats/table.ts";
import { activeMaps, areaOf, largestScale, spectralRadius } from "../../../ifs/affine.ts";
import { isTrunk, rootOf } from "../../../ifs/frond/branches.ts";
import { boundsOf, sizeOf } from "../../../ifs/geometry/bounds.ts";
import { gapAround, sampleOf } from "../../../ifs/geometry/sample.ts";
import { sum } from "../../../ifs/numbers.ts";
import { t } from "../../locale.ts";

/** Copies whose areas add up to more than this many times the whole overlap enough to blur it. */
const FOGGY_AREA = 1.08;
/** How much area an edit may add unremarked, even to a system that overlapped already. */
const TOLERATED_AREA_GAIN = 0.08;
/** A map whose spectral radius reaches this has as good as stopped shrinking. */
const SPRAYING_RADIUS = 0.995;

/** With more maps than this, one that comes away is hardly missed, and the check is slow. */
const MAX_MAPS_FOR_GAP_CHECK = 16;
/** Points of the other copies, and of the edited one. The check's time goes with their product. */
const OTHER_POINTS = 1000;
const OWN_POINTS = 150;
/** A copy is joined if it comes within one such fraction of the fern's size of another. */
const GAPS_PER_SIZE = 30;

const totalArea = (system: Row[]): number => sum(activeMaps(system).map(areaOf));

function failsToShrink(map: Row | undefined): boolean {
  return map !== undefined && map.p > 0 && spectralRadius(map) >= SPRAYING_RADIUS;
}

/** A branch of a plant with a trunk must be joined at its foot. Any other copy may touch anywhere. */
function isJoined(system: Row[], index: number): boolean {
  const points = sampleOf(system, OTHER_POINTS);
  const isBranch = system.some(isTrunk) && !isTrunk(system[index]);
  const ownPoints = isBranch ? [rootOf(system)] : points.slice(0, OWN_POINTS);
  const gap = gapAround(system, index, ownPoints, points);
  return gap < sizeOf(boundsOf(points)) / GAPS_PER_SIZE;
}

function expansionWarning(before: Row[], after: Row[]): string | null {
  const index = after.findIndex((map, i) => failsToShrink(map) && !failsToShrink(before[i]));
  if (index < 0) return null;
  const percent = Math.round(100 * largestScale(after[index]));
  return t("editor.too-large", { row: index + 1, percent });
}

function overlapWarning(before: Row[], after: Row[]): string | null {
  const area = totalArea(after);
  const isFoggy = area > Math.max(FOGGY_AREA, totalArea(before) + TOLERATED_AREA_GAIN);
  if (!isFoggy) return null;
  const gains = after.map((map, i) => {
    const areaBefore = before[i] ? areaOf(before[i]) : 0;
    return map.p > 0 ? areaOf(map) - areaBefore : 0;
  });
  const mostGrown = gains.indexOf(Math.max(...gains));
  return t("editor.fog", { row: mostGrown + 1, percent: Math.round(100 * area) });
}

function gapWarning(before: Row[], after: Row[], index: number): string | null {
  const isChecked =
    after.length <= MAX_MAPS_FOR_GAP_CHECK && after[index].p > 0 && index < before.length;
  if (!isChecked) return null;
  const hasComeAway = !isJoined(after, index) && isJoined(before, index);
  if (!hasComeAway) return null;
  return t("editor.come-away", { row: index + 1 });
}

/**
 * Says which map has made fog or spray, if one has. Whatever was already so `before` the editing
 * was meant, and goes unremarked.
 */
export function fogOrSprayWarning(before: Row[], after: Row[], editedRow: number): string | null {
  return (
    expansionWarning(before, after) ??
    overlapWarning(before, after) ??
    gapWarning(before, after, editedRow)
  );
}
