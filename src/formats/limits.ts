// The most that an input may hold, or a flag may ask for.
export const MAX_MAPS = 256;
export const MAX_ENTRY_BYTES = 2 ** 20;
export const MAX_IMPORT_BYTES = 16 * 2 ** 20;
export const MAX_PIXELS = 64e6;
/** The longest side that node-canvas and WebP both accept. */
export const MAX_SIDE = 16_383;
/** Points of one chaos game. */
export const MAX_POINTS = 1e9;
/** Aliases in a YAML document, each of which could multiply its size. */
export const MAX_ALIASES = 100;
export const MAX_COEFFICIENT = 1e15;
/** A plate's turn, in degrees, and its x scale over its y scale. */
export const ROTATE_RANGE = [-360, 360] as const;
export const STRETCH_RANGE = [0.01, 100] as const;
/** How deeply brackets may be nested in a text that holds a table. */
export const MAX_DEPTH = 100;
/** An expression with more terms than this is no map, and is not worked out. */
export const MAX_TERMS = 8;
/** How many words, numbers and marks of a program are read, not counting typed rows. */
export const MAX_TOKENS = 500_000;
/** Frames of one film. */
export const MAX_FRAMES = 600;
