// The `dev` command.
import { astroProject } from "../build/astro-project.ts";

/** Serves the gallery with its drafts and problems, and follows every change to its files. */
export async function dev(root: string, firstPort: number): Promise<void> {
  const config = await astroProject(root);
  const astro = await import("astro");
  const { address } = await astro.dev({
    ...config,
    server: { port: firstPort },
    logLevel: "error",
  });
  console.log(`Watching content/. The gallery is at http://localhost:${address.port}/`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(0));
}
