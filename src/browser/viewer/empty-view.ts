import type { Steering } from "../../ifs/navigation/steering.ts";
import type { View } from "../../ifs/navigation/view.ts";
import { t } from "../locale.ts";

/** An image with ink on more than this share of its pixels has something to show. */
const SPARSE_SHARE = 0.03;

/** Stops as soon as the count is over `limit`. */
function countInkedPixels({ data }: ImageData, limit: number): number {
  let count = 0;
  for (let alphaAt = 3; alphaAt < data.length && count <= limit; alphaAt += 4) {
    if (data[alphaAt] > 0) count++;
  }
  return count;
}

/** What to tell a reader whose view has left the foliage. Null if it has not. */
export function emptyViewMessage(image: ImageData, steering: Steering, view: View): string | null {
  const sparseCount = SPARSE_SHARE * (image.width * image.height);
  const inkedCount = countInkedPixels(image, sparseCount);
  if (inkedCount === 0) return t("viewer.bare-paper");
  if (inkedCount > sparseCount) return null;
  // Dust and thin curves are sparse everywhere, so ask whether any foliage is in view.
  return steering.survey(view).fillScore() === 0 ? t("viewer.little-to-see") : null;
}
