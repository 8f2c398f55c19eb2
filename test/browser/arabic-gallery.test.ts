// A gallery in another script and direction, under a base, with all that an owner can add to it.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { serve } from "../../src/site/serve/static-server.ts";
import { axeViolations, PHONE, sidewaysScroll, useBrowser } from "../support/browser.ts";
import { crawl, snapshot } from "../support/crawl.ts";
import { halves } from "../support/photos.ts";
import { build, createProject } from "../support/project.ts";
import { entry, KOCH_TEXT } from "../support/tables.ts";

const open = useBrowser();
const MARKUP = "<ب>&\"'";
let home;
let files;

beforeAll(async () => {
  const root = createProject({
    "content/site.yaml": `lang: ar
logo: ./crest.png
noindex: true
footer: [{ label: ${JSON.stringify(MARKUP)}, href: "https://example.com/?a&b" }]`,
    "content/crest.png": await halves(60, 30).png().toBuffer(),
    "public/favicon.png": await halves(16, 16).png().toBuffer(),
    "content/strings.yaml": `setting.angle: ${JSON.stringify(MARKUP)}`,
    "content/head.html": '<meta name="theme-color" content="#123">',
    "content/pages/about.md":
      "# من نحن\n\nنحن الصف التاسع.[^1]\n\n> [!TIP]\n> انظر.\n\n[^1]: حاشية.",
    "content/ferns/one.mdx": entry({
      title: "سرخس",
      fields: `date: ٣ مارس ٢٠٢٦ 08:15
section: الأولى
order: 1
redirect_from: /ferns/old/
stretch: 0.3
figures:
  open: { set: { angle: [40, 60] } }
  machine: { rounds: [0, 2] }`,
      body: '<Figure name="open" />\n\n<Figure name="machine" />',
    }),
    "content/ferns/two.md": entry({ title: "منحنى", maps: KOCH_TEXT, fields: "date: 2026-04-01" }),
  });
  await build(root, "--site", "https://example.org/school");
  files = new Map(
    [...snapshot(root)].map(([path, text]) => [path, Buffer.from(text, "latin1").toString()]),
  );
  const server = await serve(join(root, "dist"), 0);
  home = `http://localhost:${server.address().port}/school/`;
  return () => void server.close();
});

/** Runs in the page: the Latin words that a reader could see or hear, outside code and formulas. */
function latinWords() {
  const texts = [document.title];
  for (const element of document.body.querySelectorAll(":not(script, code, pre *, math *)")) {
    const own = [...element.childNodes].filter(({ nodeType }) => nodeType === Node.TEXT_NODE);
    const names = ["alt", "title", "placeholder", "aria-label", "aria-valuetext"];
    if (element.localName !== "noscript") texts.push(...own.map(({ data }) => data));
    texts.push(...names.map((name) => element.getAttribute(name)));
    for (const pseudo of ["::before", "::after"]) {
      texts.push(/^"(.*)"/.exec(getComputedStyle(element, pseudo).content)?.[1]);
    }
  }
  const names = /^(RSS|PNG|SVG|CSV|Fractint|flame|Jupyter|Colab|TypeScript|NumPy|Pillow|Turtle)$/;
  return (texts.join(" ").match(/[A-Za-z]{2,}/g) ?? []).filter((word) => !names.test(word));
}

test("every address leads somewhere, and no page or script holds another language", async () => {
  const { broken, paths } = await crawl(home, "https://example.org");
  expect(broken).toEqual([]);
  expect(paths).toEqual(expect.arrayContaining(["about/", "favicon.png"]));
  for (const absent of ["favicon.svg", "articles/", "tags/"]) expect(paths).not.toContain(absent);
  const foreign = [...files].filter(([, text]) => /Zoomable plate|Vergrößerbare/.test(text));
  expect(foreign.map(([path]) => path)).toEqual([]);
});

test("no page has an English word, or anything that sticks out of a phone", async () => {
  const page = await open(null, PHONE);
  for (const path of [
    "",
    "about/",
    "articles/",
    "tags/",
    "404.html",
    "playground/",
    "ferns/one/",
  ]) {
    await page.goto(home + path);
    expect([path, await page.evaluate(latinWords), await sidewaysScroll(page)]).toEqual([
      path,
      [],
      0,
    ]);
  }
  await page.getByText("تنزيل").click();
  const { x, width } = await page.locator(".menu").boundingBox();
  expect([x >= 0, x + width <= 390]).toEqual([true, true]);
  expect(await axeViolations(page)).toEqual([]);
});

test("the page is mirrored, but its numbers are not, and its controls answer in Arabic", async () => {
  const page = await open(`${home}ferns/old/?a=1#main`);
  await page.waitForURL(`${home}ferns/one/?a=1#main`);
  const leftOf = async (selector) => (await page.locator(selector).first().boundingBox()).x;
  expect(await leftOf(".logo")).toBeGreaterThan(await leftOf(".masthead nav"));
  expect(await leftOf(".coefficients th")).toBeLessThan(await leftOf(".coefficients .part"));
  for (const selector of ["pre", "math"]) {
    expect(await page.$eval(selector, (each) => getComputedStyle(each).direction)).toBe("ltr");
  }
  expect(await page.locator("time").textContent()).toBe("3 مارس 2026");
  expect(await page.locator(".colophon a").allInnerTexts()).toEqual(["من نحن", MARKUP, "RSS"]);

  await page.locator(".live-slider input").first().fill("50");
  await expect.poll(() => page.locator(".reading").first().textContent()).toContain("50°");
  expect(await page.locator(".reading").first().textContent()).toContain(MARKUP);
  await page.locator(".live-slider input").last().fill("1");
  await page.getByText("ارسمه بنفسك").click();
  await page.getByText("الجولة 1: 4 نسخ").waitFor();
  await page.getByRole("tab", { name: "TypeScript" }).press("ArrowLeft");
  expect(await page.locator("[aria-selected=true]").innerText()).toBe("NumPy");
  expect(await page.evaluate(latinWords)).toEqual([]);
});

test("the playground says in Arabic why a table cannot be drawn", async () => {
  const page = await open(`${home}playground/`);
  const cell = page.getByLabel("قيمة a في الصف 2");
  await cell.fill("9");
  await page.getByText("ليس للنظام جاذب: الصف 2").waitFor();
  await page.getByLabel("قيمة p في الصف 3").fill("-1");
  await page.getByText("قيمة p في الصف 3 سالبة").waitFor();
});

test("sections have headings, which give way to a search and to another order", async () => {
  const page = await open(`${home}ferns/`);
  const shown = () => page.locator("h3:visible, .card-title:visible").allInnerTexts();
  const all = ["الأولى", "1 سرخس", "أخرى", "2 منحنى"];
  expect(await shown()).toEqual(all);
  await page.getByRole("combobox").selectOption("date");
  await expect.poll(shown).toEqual(["2 منحنى", "1 سرخس"]);
  await page.getByRole("combobox").selectOption("");
  await page.getByRole("searchbox").fill("المنحني");
  await expect.poll(shown).toEqual(["2 منحنى"]);
  expect(await page.locator("h2").innerText()).toBe("نتيجة واحدة");
});

test("the feed has its language, pictures and times, and search engines are asked to stay away", () => {
  const feed = files.get("rss.xml");
  expect(feed).toContain("<language>ar</language>");
  expect(feed.match(/(?<=<pubDate>)[^<]*/g)).toEqual([
    "Wed, 01 Apr 2026 12:00:00 GMT",
    "Tue, 03 Mar 2026 08:15:00 GMT",
  ]);
  const pictures = feed.match(/(?<=<media:content url="https:\/\/example.org\/school\/)[^"]*/g);
  expect(pictures.map((path) => files.has(path))).toEqual([true, true]);
  for (const path of ["index.html", "about/index.html", "ferns/one/index.html"]) {
    const [head] = files.get(path).split("</head>");
    expect(head).toMatch(
      /name="robots" content="noindex"[^]*<meta name="theme-color" content="#123">/,
    );
  }
  expect(files.get("sitemap.xml")).not.toContain("<loc>");
});
