import { expect, test } from "vitest";
import fernGallery from "../../../src/site/integration/index.ts";
import { addressingOf, checkOptions } from "../../../src/site/integration/options.ts";

test.each([
  [{ prefx: "/atlas" }, 'There is no option "prefx"'],
  [{ prefix: 3 }, "prefix is not a string"],
  [{ prefix: "/[lang]/atlas" }, "is not a plain path"],
  [{ prefix: "../atlas" }, "is not a plain path"],
  [{ prefix: "https://example.org/atlas" }, "is not a plain path"],
  [{ prefix: "/atlas", standalone: true }, "Set Astro's base instead"],
])("%j is refused", (options, message) => {
  expect(() => checkOptions(options)).toThrow(message);
});

test("so is a second gallery", () => {
  const integrations = [fernGallery(), fernGallery({ prefix: "/more" })];
  expect(() => checkOptions({}, integrations)).toThrow("only one gallery");
});

test.each([
  ["directory", "ignore", "/", "/"],
  ["directory", "never", "", ""],
  ["preserve", "ignore", ".html", ".html"],
  ["file", "always", ".html", "/"],
])(
  "in format %s with trailingSlash %s, a page ends in %j, and in dev %j",
  (format, trailingSlash, ...endings) => {
    const config = { base: "/", trailingSlash, build: { format } };
    expect([false, true].map((isDev) => addressingOf({}, config, isDev).pageEnding)).toEqual(
      endings,
    );
  },
);
