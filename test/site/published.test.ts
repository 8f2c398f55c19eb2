// One build of what authors hand in: prose from other tools, a camera's pictures, and random marks.
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parse } from "parse5";
import sharp from "sharp";
import { beforeAll, describe, expect, test } from "vitest";
import { filesBelow } from "../../src/gallery/files.ts";
import { loadGallery } from "../../src/gallery/gallery.ts";
import { withPicturesInspected } from "../../src/site/plan/inspect-pictures.ts";
import { jobsOf, planSite } from "../../src/site/plan/plan.ts";
import { animation, corners, halves, located } from "../support/photos.ts";
import { build, CHECKOUT, createProject, writeFiles } from "../support/project.ts";
import { article } from "../support/prose.ts";
import { randomProse } from "../support/random-prose.ts";
import { entry, KOCH_TEXT } from "../support/tables.ts";

const RANDOM = fc.sample(randomProse, 200);
const PHOTOS = `import photo from "./imported.jpg";
import Part from "./_part.md";

![camera](./IMG_0001.JPG) ![ampersand](<this & that.jpg>) <img src="raw.jpg" alt="raw" height="150">

![panorama](panorama.jpg) ![turned](turned.png) ![scan](scan.tif) ![moving](moving.gif)

[![linked](linked.jpg)](linked.jpg){: width="516" } ![misnamed](no-extension) ![public](/exact.jpg)

<picture><source srcset="source.jpg 1x, raw.jpg 2x"><img src={photo.src} alt="imported"></picture>

<video poster="poster.jpg"></video> [a download](photo.dat)

<Part />`;

let root, output, passed, exact;
const inDist = (path) => join(root, "dist", path.replace("/base/", ""));
const elementsIn = (node) =>
  (node.childNodes ?? []).flatMap((child) => [child, ...elementsIn(child)]);
const attributesOf = ({ attrs }) =>
  Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
const pageOf = (id) => readFileSync(inDist(`articles/${id}/index.html`), "utf8");

function shown(alt) {
  const images = elementsIn(parse(pageOf("photos"))).filter(({ tagName }) => tagName === "img");
  const image = images.find((each) => attributesOf(each).alt === alt);
  const attributes = attributesOf(image);
  const sizes = attributes.srcset?.split(", ").map((candidate) => candidate.split(" "));
  return { ...attributes, sizes, link: attributesOf(image.parentNode).href };
}

beforeAll(async () => {
  exact = await located(halves(), "jpeg");
  const small = [
    "this & that.jpg",
    "imported.jpg",
    "source.jpg",
    "poster.jpg",
    "part.jpg",
    "photo.dat",
    "no-extension",
  ];
  const files = {
    ...Object.fromEntries(small.map((name) => [name, exact])),
    "IMG_0001.JPG": await located(halves(2400, 1800), "jpeg", 6),
    "raw.jpg": await located(halves(), "jpeg", 6),
    "linked.jpg": await located(halves(2000, 100), "jpeg"),
    "panorama.jpg": await located(halves(17_000, 100), "jpeg"),
    "turned.png": await located(halves(), "png", 6),
    "scan.tif": await located(halves(), "tiff"),
    "moving.gif": await (await animation()).toBuffer(),
    "dot.png": await halves(2, 2).png().toBuffer(),
    "photos.md": article(
      `${PHOTOS}\n\n![pasted](data:image/jpeg;base64,${exact.toString("base64")})`,
    ),
    "_part.md": "![part](part.jpg)",
    ...Object.fromEntries(
      RANDOM.map(({ text, extension }, i) => [`random-${i}.${extension}`, article(text)]),
    ),
  };
  root = createProject({
    "content/ferns/koch.md": entry({ maps: KOCH_TEXT }),
    "public/exact.jpg": exact,
  });
  writeFiles(join(root, "content/articles"), files);
  cpSync(join(CHECKOUT, "test/fixtures/prose"), join(root, "content/articles"), {
    recursive: true,
  });

  const { problems, articles } = await withPicturesInspected(loadGallery(root));
  passed = articles.map(({ id }) => id).filter((id) => id.startsWith("random"));
  for (const { file, severity } of problems)
    if (severity === "error" && file.includes("random")) rmSync(join(root, file), { force: true });
  output = (await build(root, "--base", "/base/")).stderr;
});

test("whatever check passes, build builds, and no prose reaches outside its place", () => {
  expect(passed.length).toBeGreaterThan(RANDOM.length / 3);
  const isWhole = (id) =>
    elementsIn(parse(pageOf(id))).some(
      (node) =>
        node.parentNode.tagName === "main" &&
        /neighbours/.test(node.attrs && attributesOf(node).class),
    );
  expect(passed.filter((id) => !isWhole(id)).map((id) => RANDOM[id.split("-")[1]])).toEqual([]);
});

test.each([
  ["block-scalar", /class="lede">source: Kew: plate 4 colour: #2f6b3a</],
  ["caret-at-end", /The power is x \^1000/],
  ["centred-p", /<p align="center">\s*A fern\s*<br>\s*by me\s*<\/p>/],
  ["cjk", /これは<strong>「重要」<\/strong>です。/],
  [
    "export-default-words",
    /<p>import taxes rose.<\/p>\s*<p>export default prices<\/p>\s*<p>export const rules/,
  ],
  [
    "fence-in-docstring",
    /<pre((?!<\/pre>)[^])*f\(\{1: 2\}\) &#x3C; 3[^]*<\/pre>\s*<p>After \{x\}.<\/p>/,
  ],
  [
    "indented-code-in-details",
    /<\/summary>\s*<pre.*x = a \* b \* c[^]*y = 2.*<\/pre>\s*<\/details>/,
  ],
  [
    "linked-picture",
    /<a href="https:\/\/example.org\/frond"><img src="\/base\/files\/\w+\/photo.png"/,
  ],
  ["linked-picture-crash", /<a href="(\/base\/files\/\w+\/small.png)"><img src="\1"/],
  ["right-aligned-table", /<td>1<\/td>\s*<td>0.01<\/td>[^]*<td>2<\/td>\s*<td>0.85<\/td>/],
  ["two-magics", /Use %%time or %%timeit at the top/],
  ["url-with-placeholder", /https:\/\/github.com\/<\/a>&lt;you&gt;\/ferns.git and go./],
])("%s.md is published as it was written", (id, html) => {
  expect(pageOf(id)).toMatch(html);
});

describe("a camera's pictures", () => {
  test("have no Exif anywhere on the site, but for an exact copy from public/, which is warned of", () => {
    const withExif = filesBelow(inDist("")).filter((path) => {
      const bytes = readFileSync(inDist(path));
      return (
        /Exif\0\0|eXIf|^II\*\0/.test(bytes.toString("latin1")) ||
        bytes.includes(exact.toString("base64"))
      );
    });
    expect(withExif).toEqual(["exact.jpg"]);
    expect(readFileSync(inDist("exact.jpg"))).toEqual(exact);
    expect(output).toMatch(/public\/exact.jpg:1: warning: This picture says where it was taken/);
  });

  test("are all there", () => {
    const addresses = pageOf("photos").match(/\/base\/(files|_astro)\/[^\s"]+/g);
    expect(addresses.filter((address) => !existsSync(inDist(address)))).toEqual([]);
    const names = ["imported", "source", "poster", "part", "photo", "this-that", "no-extension"];
    expect(
      names.filter((name) => !addresses.some((address) => address.includes(`/${name}.`))),
    ).toEqual([]);
  });

  test.each([
    ["camera", "1800", "2400", [400, 800, 1200, 1600]],
    ["raw", "100", "150", [40]],
    ["panorama", "17000", "100", [400, 800, 1200, 1600]],
    ["turned", "40", "60", [40]],
    ["linked", "516", "26", [400, 800, 1200, 1600]],
    ...["scan", "moving", "ampersand", "misnamed", "part", "pasted"].map((alt) => [
      alt,
      "60",
      "40",
      [60],
    ]),
  ])("%s is shown at %s × %s, from files %j wide", async (alt, width, height, widths) => {
    const image = shown(alt);
    expect(image).toMatchObject({ width, height, loading: "lazy" });
    const found = await Promise.all(image.sizes.map(([path]) => sharp(inDist(path)).metadata()));
    expect(found.map((metadata) => metadata.width)).toEqual(widths);
    expect(image.sizes.map(([, width]) => width)).toEqual(widths.map((each) => `${each}w`));
  });

  test("are upright, and at full size only where a link leads to them", async () => {
    for (const alt of ["camera", "raw", "turned"])
      expect(await corners(inDist(shown(alt).src))).toEqual(["red", "blue"]);
    expect(await sharp(inDist(shown("camera").src)).metadata()).toMatchObject({ width: 1600 });
    expect(await sharp(inDist(shown("linked").link)).metadata()).toMatchObject({ width: 2000 });
    expect(shown("scan").src).toMatch(/scan\.png$/);
    expect(shown("public")).toMatchObject({
      src: "/base/exact.jpg",
      width: "60",
      sizes: undefined,
    });
  });

  test("are made again only when their bytes change", async () => {
    const uncached = async () => {
      const jobs = jobsOf(planSite(await withPicturesInspected(loadGallery(root)), false));
      return jobs.filter(({ key }) => !existsSync(join(root, `.fern-gallery/plates/${key}.json`)));
    };
    expect(await uncached()).toEqual([]);
    writeFiles(root, { "content/articles/turned.png": await halves(9, 9).png().toBuffer() });
    expect((await uncached()).map(({ product }) => product.kind)).toEqual(["copy", "sizes"]);
  });
});
