import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { crc32 } from "node:zlib";

/** Files that no entry shows are kept up to this much, so that undoing an edit is free. */
const SPARE_BYTES = 64 * 2 ** 20;
/** A temporary file this old has no writer left. */
const ABANDONED_MS = 10 * 60_000;

/** The CRC-32 of each of a job's files, by name. */
type Receipt = Record<string, number>;

/** The files of a job that is not in use. */
interface Spare {
  paths: string[];
  bytes: number;
  lastUsedMs: number;
}

/** The key of the job that a file belongs to: "3fa9-800.webp" and "3fa9.png" give "3fa9". */
function jobKeyOf(name: string): string {
  return name.split(/[-.]/)[0];
}

/**
 * A folder of finished images. Each file appears whole, by renaming, and a job counts as done
 * only when its receipt, written last, matches the checksum of every file. Files are small and
 * many, so reading and writing them at once is quicker than waiting on a thread for each.
 */
export class PlateCache {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** The names of the files stored under an id, or null if any is missing or damaged. */
  find(id: string): string[] | null {
    try {
      const receiptPath = join(this.folder, `${id}.json`);
      const receipt: Receipt = JSON.parse(readFileSync(receiptPath, "utf8"));
      const names = Object.keys(receipt);
      for (const name of names) {
        if (!name.startsWith(id)) return null;
        const bytes = readFileSync(join(this.folder, name));
        if (crc32(bytes) !== receipt[name]) return null;
      }
      // The receipt's time tells `prune` when the job was last used.
      const now = new Date();
      utimesSync(receiptPath, now, now);
      return names.length > 0 ? names : null;
    } catch {
      return null;
    }
  }

  /** The id is the key of their job or, for one file of a job, its name. */
  store(id: string, files: ReadonlyMap<string, Buffer>): void {
    mkdirSync(this.folder, { recursive: true });
    const receipt: Receipt = {};
    for (const [name, bytes] of files) {
      this.#writeAtomically(name, bytes);
      receipt[name] = crc32(bytes);
    }
    this.#writeAtomically(`${id}.json`, JSON.stringify(receipt));
  }

  /** Deletes what is not in use, least recently used first, until the rest is within `spareBytes`. */
  async prune(inUse: ReadonlySet<string>, spareBytes = SPARE_BYTES): Promise<void> {
    const spares = new Map<string, Spare>();
    for (const name of await readdir(this.folder).catch(() => [])) {
      const key = jobKeyOf(name);
      if (inUse.has(key)) continue;
      const path = join(this.folder, name);
      const stats = await stat(path).catch(() => null);
      if (!stats) continue;
      if (name.endsWith(".tmp")) {
        if (Date.now() - stats.mtimeMs > ABANDONED_MS) await rm(path, { force: true });
        continue;
      }
      const spare = spares.get(key) ?? { paths: [], bytes: 0, lastUsedMs: 0 };
      spare.paths.push(path);
      spare.bytes += stats.size;
      spare.lastUsedMs = Math.max(spare.lastUsedMs, stats.mtimeMs);
      spares.set(key, spare);
    }

    const newestFirst = [...spares.values()].sort((x, y) => y.lastUsedMs - x.lastUsedMs);
    let totalBytes = 0;
    for (const { paths, bytes } of newestFirst) {
      totalBytes += bytes;
      if (totalBytes <= spareBytes) continue;
      for (const path of paths) await rm(path, { force: true, recursive: true });
    }
  }

  #writeAtomically(name: string, content: Buffer | string): void {
    const temporary = join(this.folder, `${randomUUID()}.tmp`);
    writeFileSync(temporary, content);
    renameSync(temporary, join(this.folder, name));
  }
}
