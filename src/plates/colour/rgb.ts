/** An sRGB colour, with channels from 0 to 255. */
export type Rgb = [red: number, green: number, blue: number];

/** How light a colour is, from 0 to 255, by the weights that CSS's hue-rotate() uses. */
export function luma([red, green, blue]: Rgb): number {
  return 0.213 * red + 0.715 * green + 0.072 * blue;
}
