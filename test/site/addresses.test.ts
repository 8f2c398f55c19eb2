import { expect, test } from "vitest";
import { isGalleryAddress, siteAddress } from "../../src/site/addresses.ts";

test.each([
  ["/", "/", "/", "/", "/"],
  ["/", "/", "", "/", "/"],
  ["/repo/", "/", "", "/", "/repo"],
  ["/repo/", "/", ".html", "/#top", "/repo/index.html#top"],
  ["/", "/atlas/", "/", "/", "/atlas/"],
  ["/", "/atlas/", ".html", "/index.html", "/atlas.html"],
  ["/a.b/", "/v1.2/", "/", "/ferns/oak", "/a.b/v1.2/ferns/oak/"],
  ["/", "/v1.2/", "", "/", "/v1.2"],
  ["/", "/atlas/", "", "/playground/#fern=a/b.c", "/atlas/playground#fern=a/b.c"],
  ["/", "/atlas/", ".html", "/tags/index.html?q=a/", "/atlas/tags.html?q=a/"],
  ["/repo/", "/atlas/", "/", "/ferns/oak/oak.csv", "/repo/atlas/ferns/oak/oak.csv"],
])(
  "under %s and %s, with pages that end in %j, %s is %s",
  (base, prefix, pageEnding, path, address) => {
    expect(siteAddress({ base, prefix, pageEnding }, path)).toBe(address);
  },
);

test("an address is the gallery's only if it lies among the gallery's routes", () => {
  const ours = ["/", "/#top", "/ferns", "/tags/a/", "/rss.xml", "/files/0123abcd/a.pdf"];
  const others = ["/about/", "/fernsby/", "/files/a.pdf", "/sitemap.xml", "//ferns/", "ferns/"];
  expect([...ours, ...others].filter(isGalleryAddress)).toEqual(ours);
});
