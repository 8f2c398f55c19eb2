// What Jekyll, Hugo, Astro, Obsidian and others call their keys, spelt as `comparableKey` gives them.

export const DATE_KEYS = [
  "pubdate",
  "publishdate",
  "publisheddate",
  "pubdatetime",
  "publishedat",
  "datepublished",
  "published",
];

/** Each of our keys, and others' names for it, best first. */
export const SYNONYMS: Record<string, string[]> = {
  date: [...DATE_KEYS, "created", "createdat", "datecreated"],
  description: ["summary", "excerpt", "subtitle", "abstract"],
  author: ["authors"],
  tags: ["tag", "categories", "category", "keywords", "series"],
  order: ["weight"],
  redirect_from: ["redirectfrom"],
};

/** The keys that may make a page a draft, grouped by what their value says. */
export const DRAFT_KEYS = {
  expiry: ["expirydate", "unpublishdate", "expires"],
  shows: ["published", "publish", "dgpublish", "public", "visible"],
  hides: [
    "hidden",
    "hide",
    "private",
    "secret",
    "unlisted",
    "unpublished",
    "isdraft",
    "wip",
    "headless",
  ],
  state: ["status", "visibility"],
  lock: ["password", "encrypt", "encrypted", "protected"],
  other: ["future", "build"],
};

/**
 * Earlier releases took these for other generators' keys. So that what built then builds the same,
 * a fault in one is only a warning, and an entry that has one takes a date from its file's name.
 */
export const ONCE_FOREIGN_KEYS = ["lang", "order", "redirect_from"];

export const ALIAS_KEYS = ["alias", "aliases"];
/** These ask for what every page gets anyway. */
export const MATHS_KEYS = ["math", "maths", "mathjax", "usemath", "katex", "latex"];

/** Keys that have no effect here, and what to do in place of each. */
const IGNORED_KEYS: { names: RegExp; advice: string }[] = [
  {
    names: /^(slug|permalink|url|path)$/,
    advice: "The address comes from the file's name, so rename the file.",
  },
  {
    names: /^((cover|hero|og|featured?)?(images?|img)|cover|banner|thumbnail|header)$/,
    advice:
      "The link preview is drawn from the fern. To show a picture, write ![words](file) in the prose.",
  },
  {
    names: /^(layout|template|type|cssclass(es)?|classes)$/,
    advice: "To change the look, add content/custom.css.",
  },
  {
    names: /^(lastmod|lastmodified(at)?|updated(date|at)?|(date)?modified|moddatetime)$/,
    advice: "A page shows only its date.",
  },
  {
    names: /^(navorder|sidebar(position|label)?|menus?|linktitle)$/,
    advice:
      "To place an entry in its list, give it an order. The menu is nav in content/site.yaml.",
  },
  {
    names: /^language$/,
    advice: "To give an entry's language, write lang.",
  },
  {
    names: /^(featured|pin|pinned|sticky)$/,
    advice: "To feature a fern, name it in content/site.yaml.",
  },
  {
    names: /^renderwithliquid$/,
    advice: "To show Liquid as typed, put it between {% raw %} and {% endraw %}.",
  },
  {
    names:
      /^((show)?toc\w*|comments|mermaid|readingtime|authorprofile|excerptseparator|sitemap|canonical(url)?|id|uid)$/,
    advice: "Remove the line.",
  },
];

const TRANSLATABLE = new Set(
  [ALIAS_KEYS, MATHS_KEYS, ...Object.values(SYNONYMS), ...Object.values(DRAFT_KEYS)].flat(),
);

/** "pub_date" and "pubDate" → "pubdate" */
export const comparableKey = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");
export const isTranslatable = (key: string): boolean => TRANSLATABLE.has(comparableKey(key));

/** Undefined unless the key is known to have no effect here. */
export function adviceOnIgnoredKey(key: string): string | undefined {
  const name = comparableKey(key);
  return IGNORED_KEYS.find(({ names }) => names.test(name))?.advice;
}
