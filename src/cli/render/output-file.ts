import { constants } from "node:fs";
import { access, mkdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { CommandError } from "../../site/command-error.ts";

type Writer = (content: Uint8Array | string) => Promise<void>;

const REASONS: Record<string, string> = {
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EEXIST: "a file is where its folder should be",
  ENOTDIR: "a file is where its folder should be",
};

/**
 * Checks that the file can be written, before any time goes into drawing, and returns the way to
 * write it. That goes by renaming, so a failure leaves the file that was there as it was.
 */
export async function writerFor(root: string, name: string): Promise<Writer> {
  const typedPath = resolve(root, name);
  // A symbolic link stays, and the file that it leads to is replaced.
  const path = await realpath(typedPath).catch(() => typedPath);
  const old = await stat(path).catch(() => null);
  if (old?.isDirectory()) throw new CommandError(`${name} is a folder. Name a file after -o.`);
  // A pipe or a device must be written to, and not replaced.
  if (old && !old.isFile()) return (content) => writeFile(path, content);

  const refuse = ({ code }: NodeJS.ErrnoException): never => {
    throw new CommandError(`${name} cannot be written: ${REASONS[code!] ?? code}.`);
  };
  const folder = dirname(path);
  await mkdir(folder, { recursive: true }).catch(refuse);
  await access(folder, constants.W_OK).catch(refuse);
  if (old) await access(path, constants.W_OK).catch(refuse);

  return async (content) => {
    const temporary = join(folder, `.fern-gallery-${process.pid}.part`);
    await writeFile(temporary, content, { mode: old?.mode })
      .then(() => rename(temporary, path))
      .catch(refuse)
      .finally(() => rm(temporary, { force: true }));
  };
}
