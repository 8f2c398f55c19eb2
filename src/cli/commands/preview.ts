import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { CommandError } from "../../site/command-error.ts";
import { baseOf, serve } from "../../site/serve/static-server.ts";

export async function preview(root: string, firstPort: number): Promise<void> {
  const dist = join(root, "dist");
  if (!existsSync(join(dist, "index.html"))) {
    throw new CommandError("There is no site in dist/ yet. Run the build command first.");
  }
  const server = await serve(dist, firstPort);
  const { port } = server.address() as AddressInfo;
  console.log(`The gallery is at http://localhost:${port}${baseOf(dist)}`);
}
