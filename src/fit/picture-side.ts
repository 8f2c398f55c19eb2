/** Pictures are shrunk to this many pixels a side before a frond is looked for. An SVG is drawn at it. */
export const PICTURE_SIDE = 768;
