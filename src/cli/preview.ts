import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { CommandError } from "../site/command-error.ts";
import { baseOf, serve } from "../site/serve/serve.ts";

export async function preview(root: string, port: number): Promise<void> {
  const dist = join(root, "dist");
  if (!existsSync(join(dist, "index.html"))) {
    throw new CommandError("There is no site in dist/ yet. Run the build command first.");
  }
  const server = await serve(dist, port);
  console.log(
    `The gallery is at http://localhost:${(server.address() as AddressInfo).port}${baseOf(dist)}`,
  );
}
