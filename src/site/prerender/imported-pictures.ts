import { hash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { filesBelow } from "../../gallery/files.ts";
import { cleanCopy } from "../../pictures/convert.ts";
import { formatFault, formatOfSource } from "../../pictures/format.ts";
import { hasGpsPosition } from "../../pictures/gps.ts";
import { CommandError } from "../command-error.ts";

/**
 * Code and stylesheets can import pictures, which Vite then publishes as they are. This takes the
 * GPS position out of those in its folder of assets or, given their SHA-256 hashes, out of some.
 */
export async function cleanImportedPictures(
  assets: string,
  only?: ReadonlySet<string>,
): Promise<void> {
  for (const name of filesBelow(assets)) {
    const path = join(assets, name);
    if (!formatOfSource(path)) continue;
    const bytes = await readFile(path);
    if (only && !only.has(hash("sha256", bytes))) continue;
    if (!hasGpsPosition(bytes)) continue;
    const clean = formatFault(path) ? bytes : await cleanCopy(bytes);
    if (hasGpsPosition(clean)) {
      throw new CommandError(
        `The imported picture ${name} says where it was taken. Export it as JPEG.`,
      );
    }
    await writeFile(path, clean);
  }
}
