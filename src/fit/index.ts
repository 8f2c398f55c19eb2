// From a picture to a table, in Node and in browsers. See docs/fitting-method.md.
export { findFrond } from "./find-frond.ts";
export {
  finishFit as finish,
  fitFrond,
  fitPicture,
  type Fit,
  type FitProgress as Progress,
} from "./fit.ts";
export type { RgbaImage as Picture } from "./image/contrast.ts";
export type { Ends } from "./models/frond-parameters.ts";
export { PICTURE_SIDE } from "./picture-side.ts";
export { describeLikeness } from "./result/describe-likeness.ts";
export { nameParts } from "./result/parts.ts";
export type { Specimen } from "./specimen.ts";
