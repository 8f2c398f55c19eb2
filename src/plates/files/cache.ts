import { randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { crc32 } from "node:zlib";

/** Pictures that no entry shows are kept up to this much, so that undoing an edit is free. */
const SPARE_BYTES = 64 * 2 ** 20;
/** A half-written file this old has no writer left. */
const ABANDONED_MS = 10 * 60_000;

/** The key of the job that a file belongs to. */
export function keyOf(name: string): string {
  return name.split(/[-.]/)[0];
}

/**
 * A folder of finished pictures. Each file appears whole, by renaming, and a job counts as done
 * only when its receipt, written last, matches the checksum of every file.
 */
export class PlateCache {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** The names of a job's files, or null if any is missing or damaged. */
  async find(key: string): Promise<string[] | null> {
    try {
      const receipt = join(this.folder, `${key}.json`);
      const sums = Object.entries<number>(JSON.parse(await readFile(receipt, "utf8")));
      for (const [name, sum] of sums) {
        if (!name.startsWith(key) || crc32(await readFile(join(this.folder, name))) !== sum) {
          return null;
        }
      }
      const now = new Date();
      await utimes(receipt, now, now);
      return sums.length > 0 ? sums.map(([name]) => name) : null;
    } catch {
      return null;
    }
  }

  async store(key: string, files: ReadonlyMap<string, Buffer>): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    for (const [name, bytes] of files) await this.#write(name, bytes);
    const sums = Object.fromEntries([...files].map(([name, bytes]) => [name, crc32(bytes)]));
    await this.#write(`${key}.json`, JSON.stringify(sums));
  }

  async #write(name: string, content: Buffer | string): Promise<void> {
    const draft = join(this.folder, `${randomUUID()}.tmp`);
    await writeFile(draft, content);
    await rename(draft, join(this.folder, name));
  }

  /** Deletes what is not in use, longest unused first, until the rest is within `spareBytes`. */
  async prune(inUse: ReadonlySet<string>, spareBytes = SPARE_BYTES): Promise<void> {
    const spares = new Map<string, { paths: string[]; bytes: number; used: number }>();
    for (const name of await readdir(this.folder).catch(() => [])) {
      const key = keyOf(name);
      if (inUse.has(key)) continue;
      const path = join(this.folder, name);
      const stats = await stat(path).catch(() => null);
      if (!stats) continue;
      if (name.endsWith(".tmp")) {
        if (Date.now() - stats.mtimeMs > ABANDONED_MS) await rm(path, { force: true });
        continue;
      }
      const { paths, bytes, used } = spares.get(key) ?? { paths: [], bytes: 0, used: 0 };
      spares.set(key, {
        paths: [...paths, path],
        bytes: bytes + stats.size,
        used: Math.max(used, stats.mtimeMs),
      });
    }

    let kept = 0;
    for (const { paths, bytes } of [...spares.values()].sort((x, y) => y.used - x.used)) {
      kept += bytes;
      if (kept > spareBytes) {
        for (const path of paths) await rm(path, { force: true, recursive: true });
      }
    }
  }
}
