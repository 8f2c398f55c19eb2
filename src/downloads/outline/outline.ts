// An attractor's outline as SVG, for a cutter. Its silhouette is drawn on a grid, and then traced.
import { contours } from "d3-contour";
import { rounded } from "../../formats/numbers.ts";
import { COEFFICIENTS, type Point, type System } from "../../ifs/affine.ts";
import { boundsOf, extentOf, sizeOf } from "../../ifs/geometry/bounds.ts";
import type { Camera } from "../../ifs/geometry/camera.ts";
import { flatColourOf, type Ink } from "../../plates/colour/ink.ts";
import type { Drawing } from "../../plates/drawing.ts";
import { MM_PER_UNIT, type Length } from "./length.ts";
import { ringArea, simplifyRing, type Ring } from "./polygons.ts";
import { silhouetteField } from "./silhouette.ts";

/** Cells along the longer side. An attractor is traced on the finest grid that keeps within the limits. */
const GRID_SIDES = [2000, 1400, 1000, 700, 500, 350, 250];
const MAX_BYTES = 990_000;
/** A perimeter of more cells than this would be slow to trace, and too long to keep. */
const MAX_PERIMETER = 300_000;
/** How far a straight run may stray from the contour, in cells. Less is truer, and makes a longer file. */
const TOLERANCE = 0.3;
/** A hole of fewer cells is too small to cut. */
const MIN_HOLE_AREA = 12;
/** Coordinates are whole numbers, with this many to a cell. */
const UNITS_PER_CELL = 10;
const MAX_TITLE_LENGTH = 1000;
/** Cutting software commonly cuts along a red line that is no wider than 0.001 in, and engraves others. */
const HAIRLINE_MM = 0.025;
const CUT_COLOUR = "#ff0000";

const XML_ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** How many sides of cells lie between the inside and the outside. */
function perimeterOf(field: Float32Array, width: number): number {
  let perimeter = 0;
  for (let cell = width; cell < field.length; cell++) {
    const isInside = field[cell] >= 0;
    const isLeftInside = field[cell - 1] >= 0;
    const isAboveInside = field[cell - width] >= 0;
    if (isInside !== isLeftInside) perimeter++;
    if (isInside !== isAboveInside) perimeter++;
  }
  return perimeter;
}

/** From cells to the file's own units. */
function inUnits(corners: Point[]): Point[] {
  return corners.map(
    (corner) => corner.map((cells) => Math.round(UNITS_PER_CELL * cells)) as Point,
  );
}

/** The points (10, 10), (30, 10) and (20, 5) give "M10 10l20 0-10-5Z". */
function subpathOf(points: Point[]): string {
  const steps = points.slice(1).map(([x, y], i) => `${x - points[i][0]} ${y - points[i][1]}`);
  return `M${points[0].join(" ")}l${steps.join(" ").replaceAll(" -", "-")}Z`;
}

/** The same view on a grid with `side` cells along its longer side. */
function gridCamera({ width, height, toPixels }: Camera, side: number): Camera {
  const scale = side / Math.max(width, height);
  // A rounding error must not add a cell.
  const cellsFor = (pixels: number): number => Math.ceil(scale * pixels - 1e-9);
  const [a, b, c, d, e, f] = COEFFICIENTS.map((name) => scale * toPixels[name]);
  return { width: cellsFor(width), height: cellsFor(height), toPixels: { a, b, c, d, e, f } };
}

/** The silhouette's edges and holes, by marching squares. Null if it is too intricate for this grid. */
function traceRings(system: System, grid: Camera): Ring[] | null {
  const field = silhouetteField(system, grid);
  if (perimeterOf(field, grid.width) > MAX_PERIMETER) return null;

  const tracer = contours().size([grid.width, grid.height]);
  // d3 takes a typed array, though its types do not say so.
  const polygons = tracer.contour(field as unknown as number[], 0).coordinates as Ring[][];
  const canBeCut = (hole: Ring): boolean => ringArea(hole) >= MIN_HOLE_AREA;
  return polygons.flatMap(([edge, ...holes]) => [edge, ...holes.filter(canBeCut)]);
}

/** "a\0<b" gives "a &lt;b", since XML has no way to write most control characters. */
function escapeXml(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\p{Cc}\ufffe\uffff]+/gu, " ")
    .replace(/[&<>]/g, (character) => XML_ESCAPES[character]);
}

/** The attributes that size the <svg>, and those that paint its path. */
interface Presentation {
  frame: string;
  paint: string;
}

/** A picture of the camera's size in pixels, filled with ink. */
function asPicture({ width, height }: Camera, gridSide: number, ink: Ink): Presentation {
  const scale = (UNITS_PER_CELL * gridSide) / Math.max(width, height);
  const extent = [width, height].map((pixels) => Number((scale * pixels).toFixed(2)));
  return {
    frame: `width="${width}" height="${height}" viewBox="0 0 ${extent.join(" ")}"`,
    paint: `fill="${flatColourOf(ink)}" fill-rule="evenodd"`,
  };
}

/** A line to cut. The file has no margin, so that it and the shape are both `length` long. */
function asCut(polygons: Point[][], { value, unit }: Length): Presentation {
  const bounds = boundsOf(polygons.flat());
  const extent = extentOf(bounds);
  const perUnit = value / sizeOf(bounds);
  const [width, height] = extent.map((side) => rounded(side * perUnit, 6) + unit);
  const hairline = rounded(HAIRLINE_MM / MM_PER_UNIT[unit] / perUnit, 3);
  const viewBox = [bounds[0], bounds[1], ...extent].join(" ");
  return {
    frame: `width="${width}" height="${height}" viewBox="${viewBox}"`,
    paint: `fill="none" stroke="${CUT_COLOUR}" stroke-width="${hairline}"`,
  };
}

interface OutlineOptions {
  title: string;
  /** Of the shape's longer side. Without one, the outline is a filled picture. */
  length?: Length;
  maxBytes?: number;
}

/** An SVG file of closed paths, under 1 MB. Null if there is nothing in view. */
export function outlineSvg(
  { subject, ink }: Drawing,
  camera: Camera,
  { title, length, maxBytes = MAX_BYTES }: OutlineOptions,
): string | null {
  if (subject.kind !== "exact") throw new RangeError("Only an attractor has an outline.");
  for (const gridSide of GRID_SIDES) {
    const rings = traceRings(subject.system, gridCamera(camera, gridSide));
    if (rings === null) continue;
    if (rings.length === 0) return null;

    const polygons = rings.map((ring) => inUnits(simplifyRing(ring, TOLERANCE)));
    const { frame, paint } = length ? asCut(polygons, length) : asPicture(camera, gridSide, ink);
    const svg = [
      `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>`,
      `<title>${escapeXml(title.slice(0, MAX_TITLE_LENGTH))}</title>`,
      `<path ${paint} d="${polygons.map(subpathOf).join("\n")}"/>`,
      "</svg>\n",
    ].join("\n");
    if (new Blob([svg]).size <= maxBytes) return svg;
  }
  return null;
}
