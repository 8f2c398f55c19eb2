// A server for a built site, which the `preview` command runs.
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
  const home = readFileSync(join(dist, "index.html"), "utf8");
  return /<link rel="home" href="([^"]*)"/.exec(home)?.[1] ?? "/";
}

/**
 * The file or folder at a URL's path. Each step is looked up in its folder's listing, so that case
 * matters on every system, and nothing outside `dist` can be named.
 */
function locate(dist: string, path: string): string | null {
  let found = dist;
  for (const step of path.split("/").filter(Boolean)) {
    const isFolder = statSync(found, { throwIfNoEntry: false })?.isDirectory();
    if (!isFolder) return null;
    const name = readdirSync(found).find((each) => each.normalize("NFC") === step);
    if (!name) return null;
    found = join(found, name);
  }
  return found;
}

/** The type of the content is taken from `name`. */
function writeHead(response: ServerResponse, status: number, name: string): void {
  const type = lookup(name) ?? "application/octet-stream";
  response.writeHead(status, {
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
  });
}

export function sendFile(
  response: ServerResponse,
  status: number,
  file: string,
  name = file,
): void {
  // The browser may have moved on while a picture was being drawn.
  if (response.destroyed) return;
  writeHead(response, status, name);
  pipeline(createReadStream(file), response, () => {});
}

export function sendText(response: ServerResponse, text: string, name: string): void {
  writeHead(response, 200, name);
  response.end(text);
}

function redirect(response: ServerResponse, status: number, location: string): void {
  response.writeHead(status, { location }).end();
}

/** Answers as GitHub Pages does: `/dir` redirects to `/dir/`, and one 404.html serves all. */
function respond(dist: string, base: string, url: string, response: ServerResponse): void {
  const path = pathOf(url);
  if (path === "/" && base !== "/") return redirect(response, 302, base);

  const notFound = (): void => sendFile(response, 404, join(dist, "404.html"));
  const prefix = pathOf(base);
  if (!`${path}/`.startsWith(prefix)) return notFound();
  const found = locate(dist, path.slice(prefix.length));
  if (!found) return notFound();

  const hasSlash = path.endsWith("/");
  if (!statSync(found).isDirectory()) return hasSlash ? notFound() : sendFile(response, 200, found);
  // "/dir?a=1" becomes "/dir/?a=1".
  if (!hasSlash) return redirect(response, 301, url.replace(/\?|$/, "/$&"));
  const index = join(found, "index.html");
  return existsSync(index) ? sendFile(response, 200, index) : notFound();
}

/** Serves a built site at the first free port from `firstPort` on. */
export async function serve(dist: string, firstPort: number): Promise<Server> {
  const base = baseOf(dist);
  const server = createServer(({ url = "/" }, response) => respond(dist, base, url, response));
  for (let port = firstPort; ; port++) {
    try {
      await once(server.listen(port, "localhost"), "listening");
      return server;
    } catch (cause) {
      const isTaken = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (!isTaken || port >= firstPort + PORTS_TO_TRY) throw cause;
    }
  }
}
