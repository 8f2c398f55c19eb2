// Checks raw keys against a schema, and words Zod's issues for an author.
import type { z } from "zod";
import { error, warning, type Problem } from "../../formats/problem.ts";
import { quoted } from "../../formats/words.ts";
import { suggestion } from "../file-problem.ts";
import type { RawKeys } from "./raw-keys.ts";

export interface ValidatedFields<Values> extends Omit<RawKeys, "typed"> {
  /** Null if the keys could not be read at all. */
  values: Values | null;
  /** The keys that were left out of `values` for an error. */
  invalidKeys: PropertyKey[];
}

const MAX_UNKNOWN_KEYS_REPORTED = 20;

function explain(issue: z.core.$ZodIssue, lineOf: RawKeys["lineOf"]): Problem[] {
  const name = issue.path.filter((step) => typeof step === "string").join(".");
  const line = lineOf(...issue.path);
  if (issue.code === "custom") return [error(line, `${name} ${issue.message}`, issue.params?.fix)];
  if (issue.code !== "unrecognized_keys") {
    const fix = "Write each as key: value, indented below it or inside { }.";
    return [error(line, `${name || "This"} should be a set of keys and values.`, fix)];
  }
  // `value.keys` puts the known keys in the message.
  const known = issue.message.split(",");
  const place = name ? ` in ${name}` : "";
  return issue.keys.slice(0, MAX_UNKNOWN_KEYS_REPORTED).map((key) => {
    // YAML reads { points: 1,000 } as two keys, the second of which is 000.
    const fix = /^\d+$/.test(key)
      ? "Inside { }, write numbers without commas."
      : suggestion(key, known);
    return error(lineOf(...issue.path, key), `Unknown key ${quoted(key)}${place}.`, fix);
  });
}

function asPassedOver({ line, message, fix }: Problem): Problem {
  return warning(line, `${message} The key is passed over.`, fix);
}

function topKeysOf(issue: z.core.$ZodIssue): PropertyKey[] {
  if (issue.path.length > 0) return [issue.path[0]];
  return issue.code === "unrecognized_keys" ? issue.keys : [];
}

/** A fault in one of the `lenientKeys` is a warning, and in any other an error. */
export function validateFields<Values>(
  { typed, lineOf, problems }: RawKeys,
  schema: z.ZodType<Values>,
  lenientKeys: readonly PropertyKey[] = [],
): ValidatedFields<Values> {
  if (!typed) return { values: null, invalidKeys: [], lineOf, problems };
  const result = schema.safeParse(typed);
  if (result.success) return { values: result.data, invalidKeys: [], lineOf, problems };

  const { issues } = result.error;
  for (const issue of issues) {
    const found = explain(issue, lineOf);
    problems.push(...(lenientKeys.includes(issue.path[0]) ? found.map(asPassedOver) : found));
  }
  // Leave out what is invalid and go on, so that one run finds the later problems too.
  const invalidKeys = new Set(issues.flatMap(topKeysOf));
  const valid = Object.fromEntries(Object.entries(typed).filter(([key]) => !invalidKeys.has(key)));
  const values =
    schema.safeParse(valid).data ?? schema.safeParse({ ...valid, title: "Untitled" }).data ?? null;
  return { values, invalidKeys: [...invalidKeys], lineOf, problems };
}
