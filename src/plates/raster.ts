/** RGBA pixels, from the top row down. */
export interface Raster {
  width: number;
  height: number;
  bytes: Uint8ClampedArray<ArrayBuffer>;
}
