// The kinds of value that front matter holds. YAML hands each over as the text that was typed.
import { z } from "zod";
import { parseNumber } from "../../formats/numbers.ts";
import { quoted } from "../../formats/words.ts";
import type { Bounds } from "../../ifs/geometry/bounds.ts";
import { COLOUR_FIX, parseInk } from "../../plates/colour/ink-names.ts";
import { tagSlug } from "../routes.ts";
import { longDate, possibleDays } from "./dates.ts";

type Read<Value> = z.ZodType<Value>;

/** A value that `parse` makes of the typed one. It returns null to refuse it. */
function parsed<Value>(
  expected: string,
  fix: string,
  parse: (typed: unknown) => Value | null,
): Read<Value> {
  return z.unknown().transform((typed, context) => {
    const value = parse(typed);
    if (value !== null) return value;
    const found =
      typeof typed === "string"
        ? quoted(typed)
        : Array.isArray(typed)
          ? `[${typed.slice(0, 8).join(", ")}]`
          : "a set of keys";
    const message = typed === undefined ? "is missing." : `should be ${expected}, but is ${found}.`;
    context.addIssue({
      code: "custom",
      message,
      params: { fix: typed === undefined ? `Add it, as ${expected}.` : fix },
    });
    return z.NEVER;
  });
}

function scalar<Value>(
  expected: string,
  fix: string,
  parse: (typed: string) => Value | null,
): Read<Value> {
  return parsed(expected, fix, (typed) => (typeof typed === "string" ? parse(typed.trim()) : null));
}

/** A list, or its items separated by commas. */
function itemsOf(typed: unknown, separator = /\s*[,;]\s*/): string[] | null {
  const items: unknown = typeof typed === "string" ? typed.trim().split(separator) : typed;
  return Array.isArray(items) && items.every((item) => typeof item === "string") ? items : null;
}

export const text = scalar("text", 'Put it in "quotes".', (typed) =>
  typed.replace(/[\s\p{Cc}\ufffe\uffff]+/gu, " ").toWellFormed(),
);

export const flag = scalar("true or false", "Write true or false.", (typed) =>
  /^(true|yes|on)$/i.test(typed) ? true : /^(false|no|off)$/i.test(typed) ? false : null,
);

export function number(least: number, most: number): Read<number> {
  return scalar(`a number from ${least} to ${most}`, "Correct the number.", (typed) => {
    const value = parseNumber(typed.replace(/°$/, ""));
    return value !== null && value >= least && value <= most ? value : null;
  });
}

export function wholeNumber(least: number, most: number): Read<number> {
  const range = `a whole number from ${least} to ${most.toLocaleString("en")}`;
  return scalar(range, "Choose one within that limit.", (typed) => {
    const isGrouped = /^\d{1,3}([,._\s]\d{3})+$/.test(typed);
    const value = parseNumber(isGrouped ? typed.replace(/\D/g, "") : typed) ?? NaN;
    return Number.isInteger(value) && value >= least && value <= most ? value : null;
  });
}

export const colour = scalar("a colour", COLOUR_FIX, parseInk);

export const webAddress = scalar("a web address", "Start it with https://.", (typed) =>
  /^https?:\/\/\S+$/i.test(typed) && URL.canParse(typed) ? typed : null,
);

export const view = parsed(
  "four numbers: xmin, ymin, xmax, ymax",
  "Make each maximum larger than its minimum, as in [-1, 0, 1, 2].",
  (typed): Bounds | null => {
    const numbers = itemsOf(typed, /\s*[,;]\s*|\s+/)?.map((item) => parseNumber(item) ?? NaN) ?? [];
    const [xmin, ymin, xmax, ymax] = numbers;
    const isSound = numbers.length === 4 && numbers.every((value) => Math.abs(value) < 1e30);
    return isSound && xmax - xmin > 1e-100 && ymax - ymin > 1e-100
      ? [xmin, ymin, xmax, ymax]
      : null;
  },
);

export const names = parsed(
  "a list of names",
  "Write it as [one, two].",
  (typed) =>
    itemsOf(typed)
      ?.map((item) => item.replace(/[\s\p{Cc}]+/gu, " ").trim())
      .filter(Boolean) ?? null,
);

export const tags = names
  .transform((items) => items.flatMap((item) => item.split(/(?:^| )#(?=\S)/)).filter(Boolean))
  .refine((items) => items.every((item) => Buffer.byteLength(tagSlug(item)) <= 200), {
    message: "holds a tag too long to be an address.",
    params: { fix: "Separate the tags with commas." },
  })
  .transform((items) => [...Map.groupBy(items, tagSlug).values()].map(([first]) => first));

export const day = text.transform((typed, context) => {
  const days = possibleDays(typed);
  if (days.length === 1) return days[0];
  const message = days.length
    ? `${quoted(typed)} is ambiguous: it could be ${days.map(longDate).join(" or ")}.`
    : `should be a date, but is ${quoted(typed)}.`;
  const fix = `Write it as ${days.join(" or ") || "year-month-day, such as 2026-12-20"}.`;
  context.addIssue({ code: "custom", message, params: { fix } });
  return z.NEVER;
});

/** One value, or a list of them. */
export function oneOrMore<Value>(item: Read<Value>, most: number): Read<Value[]> {
  const list = z.array(item).refine((items) => items.length >= 1 && items.length <= most, {
    message: `should hold from 1 to ${most} values.`,
    params: { fix: "Use several figures for more." },
  });
  return z.preprocess((typed) => (Array.isArray(typed) ? typed : [typed]), list);
}

/** A set of keys, in which a key that is not listed is reported with those that are. */
export function keys<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, { error: () => Object.keys(shape).join() });
}
