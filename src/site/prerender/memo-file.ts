// Keeps a gallery's memo from one run to the next.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { Memo } from "../../gallery/memo.ts";
import { hashSource, manifest } from "../../package.ts";
import { MEMO_FILE } from "../build/workspace.ts";

const CODE_HASH = hashSource(["src"], Object.keys(manifest.dependencies));

/** The file starts with this, so a damaged one, or one that other code wrote, is not believed. */
function headerFor(body: Buffer): Buffer {
  const checksum = crc32(body).toString(16).padStart(8, "0");
  return Buffer.from(CODE_HASH + checksum);
}

export function readMemo(root: string): Memo {
  try {
    const bytes = readFileSync(join(root, MEMO_FILE));
    const body = bytes.subarray(headerFor(Buffer.of()).length);
    const header = bytes.subarray(0, -body.length);
    return new Memo(header.equals(headerFor(body)) ? deserialize(body) : undefined);
  } catch {
    return new Memo();
  }
}

export function writeMemo(root: string, memo: Memo): void {
  if (!memo.hasNews) return;
  const body = serialize(memo.results());
  const path = join(root, MEMO_FILE);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, Buffer.concat([headerFor(body), body]));
}
