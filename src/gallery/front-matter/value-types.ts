// The kinds of value that front matter holds. YAML hands each over as the text that was typed.
import { z } from "zod";
import { parseNumber } from "../../formats/numbers.ts";
import { oneLine, quoted } from "../../formats/words.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { COLOUR_FIX, parseInk } from "../../plates/colour/ink-names.ts";
import { comparableName, pathOf, tagSlug } from "../routes.ts";
import { longDate, possibleDays } from "./dates.ts";

/** A tag's slug, or a part of an address, becomes the name of a folder, and disks limit those. */
const MAX_NAME_BYTES = 200;
/** A message quotes no more items of a list than this. */
const MAX_QUOTED_ITEMS = 8;
const MAX_VIEW_COORDINATE = 1e30;
const MIN_VIEW_SIDE = 1e-100;

/** Refuses a value, from inside a transform. The message is worded to follow the key's name. */
export function refuse(context: z.RefinementCtx, message: string, fix: string): never {
  context.addIssue({ code: "custom", message, params: { fix } });
  return z.NEVER;
}

function describeTyped(typed: unknown): string {
  if (typeof typed === "string") return quoted(typed);
  if (Array.isArray(typed)) return `[${typed.slice(0, MAX_QUOTED_ITEMS).join(", ")}]`;
  return "a set of keys";
}

/** A type of value, read by `parse`, which returns null to refuse what was typed. */
function valueType<Value>(
  expected: string,
  fix: string,
  parse: (typed: unknown) => Value | null,
): z.ZodType<Value> {
  return z.unknown().transform((typed, context) => {
    const value = parse(typed);
    if (value !== null) return value;
    if (typed === undefined) return refuse(context, "is missing.", `Add it, as ${expected}.`);
    return refuse(context, `should be ${expected}, but is ${describeTyped(typed)}.`, fix);
  });
}

/** The same, for a value that is not a list or a set of keys. */
function scalar<Value>(
  expected: string,
  fix: string,
  parse: (typed: string) => Value | null,
): z.ZodType<Value> {
  return valueType(expected, fix, (typed) =>
    typeof typed === "string" ? parse(typed.trim()) : null,
  );
}

/** A list, or its items separated by commas. */
function itemsOf(typed: unknown, separator = /\s*[,;]\s*/): string[] | null {
  const items: unknown = typeof typed === "string" ? typed.trim().split(separator) : typed;
  return Array.isArray(items) && items.every((item) => typeof item === "string") ? items : null;
}

/** One line of text. Line breaks and control characters become spaces. */
export const text = scalar("text", 'Put it in "quotes".', (typed) =>
  typed.replace(/[\s\p{Cc}\ufffe\uffff]+/gu, " ").toWellFormed(),
);

export const flag = scalar("true or false", "Write true or false.", (typed) => {
  if (/^(true|yes|on)$/i.test(typed)) return true;
  if (/^(false|no|off)$/i.test(typed)) return false;
  return null;
});

export function number(min: number, max: number): z.ZodType<number> {
  return scalar(`a number from ${min} to ${max}`, "Correct the number.", (typed) => {
    const value = parseNumber(typed.replace(/°$/, ""));
    return value !== null && value >= min && value <= max ? value : null;
  });
}

/** Its thousands may be separated, as in "1,000,000" or "1 000 000". */
export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const expected = `a whole number from ${min} to ${max.toLocaleString("en")}`;
  return scalar(expected, "Choose one within that limit.", (typed) => {
    const hasSeparators = /^\d{1,3}([,._\s]\d{3})+$/.test(typed);
    const value = parseNumber(hasSeparators ? typed.replace(/\D/g, "") : typed) ?? NaN;
    return Number.isInteger(value) && value >= min && value <= max ? value : null;
  });
}

export const colour = scalar("a colour", COLOUR_FIX, parseInk);

/** "de_at" → "de-AT" */
function parseLanguageTag(typed: string): string | null {
  // The standard also allows a word of five to eight letters, which would let "German" pass.
  if (!/^[a-z]{2,3}([-_]|$)/i.test(typed)) return null;
  try {
    return Intl.getCanonicalLocales(typed.replaceAll("_", "-"))[0];
  } catch {
    return null;
  }
}

export const languageTag = scalar(
  "a language's code",
  "Write a BCP 47 tag, such as de, ja or pt-BR.",
  parseLanguageTag,
);

export const webAddress = scalar("a web address", "Start it with https://.", (typed) =>
  /^https?:\/\/\S+$/i.test(typed) && URL.canParse(typed) ? typed : null,
);

function parseView(typed: unknown): Bounds | null {
  const items = itemsOf(typed, /\s*[,;]\s*|\s+/);
  if (items?.length !== 4) return null;
  const numbers = items.map((item) => parseNumber(item) ?? NaN);
  if (!numbers.every((value) => Math.abs(value) < MAX_VIEW_COORDINATE)) return null;
  const [xmin, ymin, xmax, ymax] = numbers;
  const hasArea = xmax - xmin > MIN_VIEW_SIDE && ymax - ymin > MIN_VIEW_SIDE;
  return hasArea ? [xmin, ymin, xmax, ymax] : null;
}

export const view = valueType(
  "four numbers: xmin, ymin, xmax, ymax",
  "Make each maximum larger than its minimum, as in [-1, 0, 1, 2].",
  parseView,
);

export const names = valueType("a list of names", "Write it as [one, two].", (typed) => {
  const items = itemsOf(typed);
  if (!items) return null;
  return items.map((item) => oneLine(item).trim()).filter(Boolean);
});

/** ["#fern #tall", "C#"] → ["fern", "tall", "C#"] */
function splitHashtags(items: string[]): string[] {
  return items.flatMap((item) => item.split(/(?:^| )#(?=\S)/)).filter(Boolean);
}

/** Of "Fern" and "fern", the first is kept. */
function dropRepeatedTags(items: string[]): string[] {
  return [...Map.groupBy(items, comparableName).values()].map(([first]) => first);
}

export const tags = names
  .transform(splitHashtags)
  .refine((items) => items.every((item) => Buffer.byteLength(tagSlug(item)) <= MAX_NAME_BYTES), {
    message: "holds a tag too long to be an address.",
    params: { fix: "Separate the tags with commas." },
  })
  .transform(dropRepeatedTags);

/** A date in any form with one meaning, in a language or in English, as YYYY-MM-DD. */
export function day(lang: string): z.ZodType<string> {
  return text.transform((typed, context) => {
    const days = possibleDays(typed, lang);
    if (days.length === 1) return days[0];
    if (days.length === 0) {
      const fix = "Write it as year-month-day, such as 2026-12-20.";
      return refuse(context, `should be a date, but is ${quoted(typed)}.`, fix);
    }
    const readings = days.map((each) => longDate(each)).join(" or ");
    const message = `${quoted(typed)} is ambiguous: it could be ${readings}.`;
    return refuse(context, message, `Write it as ${days.join(" or ")}.`);
  });
}

/** "ferns/old" and "/ferns/old/index.html" → "/ferns/old/". "/old.html" stays as it is. */
function parseOldAddress(typed: string): string | null {
  const names = pathOf(typed).split("/").filter(Boolean);
  const isFileName = (name: string): boolean =>
    !/^\.|[<>:"|*?#\\\p{Cc}]/u.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES;
  if (/[?#]/.test(typed) || !names.every(isFileName)) return null;
  const path = names.map((name) => `/${name}`).join("");
  return /\.html?$/.test(path) ? path.replace(/\/index\.html$/, "/") : `${path}/`;
}

const oldAddress = scalar(
  "a path in the gallery",
  "Write it as /ferns/old/, with no https://, ? or #.",
  parseOldAddress,
);

/** A single value counts as a list of one. */
export function asList<Value>(list: z.ZodType<Value[]>): z.ZodType<Value[]> {
  return z.preprocess((typed) => (Array.isArray(typed) ? typed : [typed]), list);
}

export const oldAddresses = asList(z.array(oldAddress));

/** Any other scheme, such as javascript:, would run as code or lead nowhere. */
export const linkAddress = scalar(
  "an address",
  "Write a path such as /about/, or start it with https://, mailto: or tel:.",
  (typed) => {
    const protocol = URL.parse(typed, "https://localhost")?.protocol ?? "";
    return /^(https?|mailto|tel):$/.test(protocol) ? typed : null;
  },
);

/** One value, or a list of them. */
export function oneOrMore<Value>(item: z.ZodType<Value>, max: number): z.ZodType<Value[]> {
  const list = z.array(item).refine((items) => items.length >= 1 && items.length <= max, {
    message: `should hold from 1 to ${max} values.`,
    params: { fix: "Use several figures for more." },
  });
  return asList(list);
}

/** A set of keys. Zod's message for an unknown one is a list of the known ones, for validate.ts. */
export function keys<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, { error: () => Object.keys(shape).join() });
}
