/** An sRGB colour, with channels from 0 to 255. */
export type Rgb = [red: number, green: number, blue: number];

/** How light a colour is, from 0 to 255, by the weights that CSS's hue-rotate() uses. */
export function luma([red, green, blue]: Rgb): number {
  return 0.213 * red + 0.715 * green + 0.072 * blue;
}

/** [10, 58, 34] gives "#0a3a22". */
export function hex(colour: Rgb): string {
  const pairs = colour.map((channel) => channel.toString(16).padStart(2, "0"));
  return `#${pairs.join("")}`;
}

/** Interpolates in sRGB: an amount of 0 gives `from`, and 1 gives `to`. */
export function mix(from: Rgb, to: Rgb, amount: number): Rgb {
  return from.map((channel, i) => Math.round(channel + amount * (to[i] - channel))) as Rgb;
}
