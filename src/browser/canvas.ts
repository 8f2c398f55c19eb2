// Sizes an image for the screen, and puts it on a canvas.

/** Resizes the canvas to the image, and fills it. */
export function paintCanvas(canvas: HTMLCanvasElement, image: ImageData): void {
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext("2d")!.putImageData(image, 0, 0);
}

/** Enough for the largest plate on a screen of three device pixels to the CSS pixel. */
const MAX_PIXELS = 5e6;

/** The device pixel ratio, or less where the element would then have too many pixels to draw. */
export function pixelRatioFor({ clientWidth, clientHeight }: Element): number {
  return Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (clientWidth * clientHeight)));
}

export type PixelSize = [width: number, height: number];

/** The size of an image that fills the element, with at most `maxRatio` pixels to the CSS pixel. */
export function pixelSizeFor(element: Element, maxRatio = Infinity): PixelSize {
  const ratio = Math.min(pixelRatioFor(element), maxRatio);
  const toPixels = (length: number): number => Math.round(ratio * length) || 1;
  return [toPixels(element.clientWidth), toPixels(element.clientHeight)];
}

/** The size in the element's attributes. An image's `width` and `height` give its size as shown. */
export function declaredSizeOf(element: HTMLImageElement | HTMLCanvasElement): PixelSize {
  return [Number(element.getAttribute("width")), Number(element.getAttribute("height"))];
}
