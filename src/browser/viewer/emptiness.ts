import type { Steering } from "../../ifs/navigation/steering.ts";
import type { View } from "../../ifs/navigation/view.ts";

/** A picture with ink on more than this share of its pixels has something to show. */
const SPARSE = 0.03;

/** What to tell a reader whose view has left the foliage. Nothing, if it has not. */
export function emptinessOf(
  { data }: ImageData,
  steering: Steering,
  view: View,
): string | undefined {
  const enough = (SPARSE * data.length) / 4;
  let inked = 0;
  for (let alpha = 3; alpha < data.length && inked <= enough; alpha += 4) if (data[alpha]) inked++;
  if (inked === 0) return "There is only bare paper here.";
  // Dust and thin curves are sparse everywhere, so ask whether any foliage is in view.
  const isBare = inked <= enough && steering.survey(view).richness() === 0;
  return isBare ? "There is little to see here." : undefined;
}
