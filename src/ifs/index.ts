// The public surface of `fern-gallery/ifs`. See docs/library.md.
export { apply, compose, fixedPoint, normalise, shapeOf } from "./affine.ts";
export type { Affine, IfsMap, MapShape, Point, System } from "./affine.ts";
export { Attractor, renderChaos } from "./render/attractor.ts";
export type { Rendering, RenderOptions } from "./render/attractor.ts";
export { cameraFor } from "./geometry/camera.ts";
export type { Camera } from "./geometry/camera.ts";
export type { Bounds } from "./geometry/bounds.ts";
export { chaosGame } from "./chaos.ts";
export type { Step } from "./chaos.ts";
export type { Density } from "./render/density.ts";
export { affinityDimension } from "./dimension.ts";
export type { Framing } from "./geometry/framing.ts";
export { offspring } from "./frond/offspring.ts";
export { hasAttractor } from "./stability.ts";
export { traitsOf, withTraits } from "./frond/traits.ts";
export type { LeafletTraits, TraitChanges, Traits } from "./frond/traits.ts";
