// From a picture to a table, in Node and in browsers. See docs/fitting.md.
export type { Picture } from "./image/contrast.ts";
export { finish, fitFrond, fitPicture, type Fit, type Progress } from "./fit.ts";
export type { Ends } from "./models/frond-values.ts";
export { findFrond, NO_FROND, PICTURE_SIDE, type Specimen } from "./image/specimen.ts";
export { describeLikeness, type Likeness } from "./result/verdict.ts";
