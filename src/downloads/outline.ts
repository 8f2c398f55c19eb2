import { contours } from "d3-contour";
import type { Point, System } from "../ifs/affine.ts";
import type { Camera } from "../ifs/geometry/camera.ts";
import { hex, mix } from "../plates/colour/ink.ts";
import type { Drawing } from "../plates/drawing.ts";
import { silhouetteOf } from "./silhouette.ts";

/** Cells along the longer side. An intricate figure is traced on the finest grid that it can afford. */
const GRIDS = [2000, 1400, 1000, 700, 500, 350, 250];
const MAX_BYTES = 990_000;
/** An edge of more cells than this would be slow to trace, and too long to keep. */
const MAX_EDGE_CELLS = 300_000;
/** How far a straight run may stray from the contour, in cells. */
const TOLERANCE = 0.3;
/** A hole of fewer cells is too small to cut. */
const LEAST_HOLE = 12;
/** Coordinates are whole numbers, with this many to a cell. */
const UNITS = 10;
const MAX_TITLE_LENGTH = 1000;

function edgeLength(field: Float32Array, width: number): number {
  let length = 0;
  for (let cell = width; cell < field.length; cell++) {
    if (field[cell] >= 0 !== field[cell - 1] >= 0) length++;
    if (field[cell] >= 0 !== field[cell - width] >= 0) length++;
  }
  return length;
}

function areaOf(ring: Point[]): number {
  let twice = 0;
  for (let i = 1; i < ring.length; i++) {
    twice += ring[i - 1][0] * ring[i][1] - ring[i][0] * ring[i - 1][1];
  }
  return Math.abs(twice) / 2;
}

/** The corners that Douglas and Peucker's rule keeps of a ring whose last point is its first. */
function simplified(ring: Point[]): Point[] {
  const kept: Point[] = [];
  const ends = [ring.length - 1, ring.length >> 1];
  for (let start = 0; ends.length > 0;) {
    const end = ends.at(-1)!;
    const [x, y] = ring[start];
    const dx = ring[end][0] - x;
    const dy = ring[end][1] - y;
    let furthest = 0;
    let most = TOLERANCE ** 2;
    for (let i = start + 1; i < end; i++) {
      const px = ring[i][0] - x;
      const py = ring[i][1] - y;
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const distance = (px - along * dx) ** 2 + (py - along * dy) ** 2;
      if (distance > most) [furthest, most] = [i, distance];
    }
    if (furthest) ends.push(furthest);
    else kept.push(ring[(start = ends.pop()!)]);
  }
  return kept;
}

function pathOf(ring: Point[]): string {
  const corners = simplified(ring).map((point) => point.map((at) => Math.round(UNITS * at)));
  const moves = corners.slice(1).map(([x, y], i) => `${x - corners[i][0]} ${y - corners[i][1]}`);
  return `M${corners[0].join(" ")}l${moves.join(" ").replaceAll(" -", "-")}Z`;
}

/** The same view on a grid with `side` cells along its longer side. */
function regridded({ width, height, toPixels }: Camera, side: number): Camera {
  const scale = side / Math.max(width, height);
  const [columns, rows] = [width, height].map((length) => Math.ceil(scale * length - 1e-9));
  const { a, b, c, d, e, f } = toPixels;
  const [ka, kb, kc, kd, ke, kf] = [a, b, c, d, e, f].map((value) => scale * value);
  return { width: columns, height: rows, toPixels: { a: ka, b: kb, c: kc, d: kd, e: ke, f: kf } };
}

/** The data of a path, or null if the figure is too intricate for this grid. */
function traced(system: System, grid: Camera): string | null {
  const field = silhouetteOf(system, grid);
  if (edgeLength(field, grid.width) > MAX_EDGE_CELLS) return null;
  const tracer = contours().size([grid.width, grid.height]);
  const pieces = tracer.contour(field as unknown as number[], 0).coordinates as Point[][][];
  return pieces
    .flatMap(([edge, ...holes]) => [edge, ...holes.filter((hole) => areaOf(hole) >= LEAST_HOLE)])
    .map(pathOf)
    .join("\n");
}

/** Text for XML, which has no way to write most control characters. */
function escaped(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\p{Cc}\ufffe\uffff]+/gu, " ")
    .replace(/[&<>]/g, (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark]!);
}

/** An SVG file of closed paths, under 1 MB. Null if there is nothing in view. */
export function outlineSvg(
  { subject, ink }: Drawing,
  camera: Camera,
  title: string,
  maxBytes = MAX_BYTES,
): string | null {
  if (subject.kind !== "exact") throw new RangeError("Only an attractor has an outline.");
  const { width, height } = camera;
  for (const side of GRIDS) {
    const path = traced(subject.system, regridded(camera, side));
    if (path === null) continue;
    if (path === "") break;
    const box = [width, height].map((length) => (UNITS * side * length) / Math.max(width, height));
    const svg = [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${box.map((length) => +length.toFixed(2)).join(" ")}">`,
      `<title>${escaped(title.slice(0, MAX_TITLE_LENGTH))}</title>`,
      `<path fill="${hex(mix(ink.thin, ink.dense, 0.4))}" fill-rule="evenodd" d="${path}"/>`,
      "</svg>\n",
    ].join("\n");
    if (new Blob([svg]).size <= maxBytes) return svg;
  }
  return null;
}
