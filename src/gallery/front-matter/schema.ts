// Every key that an entry, a figure or site.yaml can have. To add one, start here, and describe it in
// docs/writing-entries.md or docs/figures.md. A key in `page` reaches the components by itself.
// One that only ferns have is passed on by `Fern` and `fernOf`, in ../entry/page.ts.
import { z } from "zod";
import { MAX_COEFFICIENT, MAX_POINTS, ROTATE_RANGE, STRETCH_RANGE } from "../../formats/limits.ts";
import { startValue } from "./start-value.ts";
import * as value from "./value-types.ts";

const MAX_PANELS = 12;
const MAX_ORDER = 1e15;
export const MAX_ROUNDS = 200;

export const points = value.wholeNumber(1, MAX_POINTS);
export const seed = value.wholeNumber(0, Number.MAX_SAFE_INTEGER);

/** How a plate looks. A figure takes from its fern whatever it does not set. */
const look = {
  /** A palette's name, or any CSS colour. */
  color: value.colour.optional(),
  /** xmin, ymin, xmax, ymax. By default, the whole attractor. */
  view: value.view.optional(),
  /** The x scale over the y scale. */
  stretch: value.number(...STRETCH_RANGE).optional(),
  /** Degrees anticlockwise. */
  rotate: value.number(...ROTATE_RANGE).optional(),
  /** Draws with y downward, as flame editors and screens do. */
  flip: value.flag.optional(),
};

const isPlainObject = (item: unknown): item is object => item?.constructor === Object;

/** `{ left: { angle: 40 } }` → `{ "left.angle": 40 }` */
function flattenSides(typed: unknown): unknown {
  if (!isPlainObject(typed)) return typed;
  const entries = Object.entries(typed).flatMap(([name, inner]) => {
    const isSide = name === "left" || name === "right";
    if (!isSide || !isPlainObject(inner)) return [[name, inner]];
    return Object.entries(inner).map(([trait, values]) => [`${name}.${trait}`, values]);
  });
  return Object.fromEntries(entries);
}

const cellValues = value.oneOrMore(value.number(-MAX_COEFFICIENT, MAX_COEFFICIENT), MAX_PANELS);

/** Where a list is allowed, it makes a row of panels, one for each value, and a slider. */
const figure = value.keys({
  ...look,
  /** Describes the figure to someone who cannot see it. */
  alt: value.text.optional(),
  /** The id of the fern to draw. In a fern's own entry, that fern. */
  fern: value.text.optional(),
  /** Plays the chaos game for this many points, in place of the exact renderer. */
  points: value.oneOrMore(points, MAX_PANELS).optional(),
  seed: value.oneOrMore(seed, MAX_PANELS).optional(),
  /** Gives each row its own colour. */
  anatomy: value.flag.optional(),
  /** Overrides cells, named by column and row, or a frond's traits: `{ b2: 0.1, angle: 40 }`. */
  set: z.preprocess(flattenSides, z.record(z.string(), cellValues)).optional(),
  /** Goes a share of the way to another fern's table. */
  blend: value
    .keys({ to: value.text, amount: value.oneOrMore(value.number(0, 1), MAX_PANELS) })
    .optional(),
  /** Grows a V-variable fern from these ferns, which must have as many maps as each other. */
  family: value.names.optional(),
  v: value.wholeNumber(1, 64).optional(),
  /** Runs the copy machine on a named shape, or on a polygon in the table's coordinates. */
  start: startValue.optional(),
  rounds: value.oneOrMore(value.wholeNumber(0, MAX_ROUNDS), MAX_PANELS).optional(),
  /** The value, among those listed, that a slider opens on. */
  opens: value.number(-MAX_COEFFICIENT, MAX_COEFFICIENT).optional(),
});

/** "https://example.org" → `{ url }`, and "A book" → `{ title }` */
function expandCredit(typed: unknown): unknown {
  if (typeof typed !== "string") return typed;
  return /^https?:\S+$/.test(typed) ? { url: typed } : { title: typed };
}

const credit = value.keys({ title: value.text.optional(), url: value.webAddress.optional() });
const figureOrEmpty = z.preprocess((typed) => typed ?? {}, figure);

/** The keys that ferns and articles share. */
const page = {
  title: value.text,
  /** The language of the entry's own words, if it is not the site's. */
  lang: value.languageTag.optional(),
  /** One sentence for cards, feeds and link previews. */
  description: value.text.optional(),
  author: value.text.optional(),
  date: value.day("en").optional(),
  tags: value.tags.default([]),
  /** Whom to credit: `{ title, url }`, or either one alone. */
  source: z.preprocess(expandCredit, credit).optional(),
  /** A draft shows in `dev` only. */
  draft: value.flag.default(false),
  /** Its place in its list: lowest first, and before those that have none. */
  order: value.number(-MAX_ORDER, MAX_ORDER).optional(),
  /** The heading that it stands under in its list. */
  section: value.text.optional(),
  /** Old addresses that lead to it. */
  redirect_from: value.oldAddresses.default([]),
  figures: z.record(z.string(), figureOrEmpty).default({}),
};

const articleSchema = value.keys(page);

export const fernSchema = value.keys({
  ...page,
  ...look,
  /** Describes the plate to someone who cannot see it. By default, the title and description. */
  alt: value.text.optional(),
  /** The table. It is taken out before YAML reads the rest, since pasted rows are seldom YAML. */
  maps: z.undefined().optional(),
});

type EntrySchemas = Record<"fern" | "other", typeof articleSchema>;
/** Zod compiles a schema at its first use, which is too slow to repeat for each entry. */
const schemasByLanguage = new Map<string, EntrySchemas>();

/** The keys of entries whose dates may be typed in this language. */
export function entrySchemas(lang: string): EntrySchemas {
  if (!schemasByLanguage.has(lang)) {
    const date = value.day(lang).optional();
    const schemas = { fern: fernSchema.extend({ date }), other: articleSchema.extend({ date }) };
    schemasByLanguage.set(lang, schemas);
  }
  return schemasByLanguage.get(lang)!;
}

/** "me/ferns" and "git@github.com:me/ferns.git" → "https://github.com/me/ferns" */
function expandRepository(typed: unknown): unknown {
  if (typeof typed !== "string") return typed;
  return typed
    .replace(/^(?:git@github\.com:|github\.com\/)?(?=[\w-]+\/[\w.-]+$)/, "https://github.com/")
    .replace(/(\.git)?\/?$/, "");
}

const link = value.keys({ label: value.text, href: value.linkAddress });
const links = value.asList(z.array(link));

/** content/site.yaml */
export const siteSettingsSchema = value.keys({
  /** The language of every word that we show a reader. */
  lang: value.languageTag.default("en"),
  title: value.text.optional(),
  /** A few sentences for the home page and its link preview. */
  description: value.text.optional(),
  /** The author of any entry that names none. */
  author: value.text.optional(),
  /** `owner/name` on GitHub, or a repository's address. Turns on the links for editing. */
  repository: z.preprocess(expandRepository, value.webAddress).optional(),
  branch: value.text.default("main"),
  /** The id of the fern at the top of the home page. */
  featured: value.text.optional(),
  /** A picture beside the title. */
  logo: value.linkAddress.optional(),
  /** Links that follow the gallery's own, in the menu and at the foot of every page. */
  nav: links.default([]),
  footer: links.default([]),
  /** Asks search engines to stay away. */
  noindex: value.flag.default(false),
});

export type FigureFields = z.output<typeof figure>;
export type PageFields = z.output<typeof articleSchema>;
export type FernFields = z.output<typeof fernSchema>;
export type Look = Pick<FernFields, keyof typeof look>;
export type SiteFields = z.output<typeof siteSettingsSchema>;

/** An entry's fields without those that only a fern has. */
export function pageFieldsOf(fields: PageFields): PageFields {
  const shared = Object.entries(fields).filter(([key]) => key in page);
  return Object.fromEntries(shared) as PageFields;
}
