import { once } from "node:events";
import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type Server, type ServerResponse } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { lookup } from "mrmime";
import { pathOf } from "../../gallery/routes.ts";

const PORTS_TO_TRY = 20;

/** The base that a site was built for, which its home page records. */
export function baseOf(dist: string): string {
  return (
    /<link rel="home" href="([^"]*)"/.exec(readFileSync(join(dist, "index.html"), "utf8"))?.[1] ??
    "/"
  );
}

/** Walks the listings, so that case matters on every system and nothing outside can be named. */
function locate(dist: string, path: string): string | null {
  let found = dist;
  for (const step of path.split("/").filter(Boolean)) {
    const isFolder = statSync(found, { throwIfNoEntry: false })?.isDirectory();
    const name = isFolder && readdirSync(found).find((each) => each.normalize("NFC") === step);
    if (!name) return null;
    found = join(found, name);
  }
  return found;
}

/** The type of the content is taken from `name`. */
export function send(response: ServerResponse, status: number, file: string, name = file): void {
  // The browser may have moved on while a picture was being drawn.
  if (response.destroyed) return;
  const type = lookup(name) ?? "application/octet-stream";
  response.writeHead(status, {
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
  });
  pipeline(createReadStream(file), response, () => {});
}

/** Serves a built site as GitHub Pages does: `/dir` redirects to `/dir/`, and one 404.html serves all. */
export async function serve(dist: string, port: number): Promise<Server> {
  const base = baseOf(dist);
  const prefix = pathOf(base);
  const server = createServer(({ url = "/" }, response) => {
    const path = pathOf(url);
    const found = `${path}/`.startsWith(prefix) ? locate(dist, path.slice(prefix.length)) : null;
    const isFolder = found && statSync(found).isDirectory();
    const file = isFolder ? join(found, "index.html") : path.endsWith("/") ? null : found;
    if (path === "/" && base !== "/") response.writeHead(302, { location: base }).end();
    else if (isFolder && !path.endsWith("/")) {
      response.writeHead(301, { location: url.replace(/\?|$/, "/$&") }).end();
    } else if (file && existsSync(file)) send(response, 200, file);
    else send(response, 404, join(dist, "404.html"));
  });

  for (let next = port; ; next++) {
    try {
      await once(server.listen(next, "localhost"), "listening");
      return server;
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== "EADDRINUSE" || next >= port + PORTS_TO_TRY) {
        throw cause;
      }
    }
  }
}
