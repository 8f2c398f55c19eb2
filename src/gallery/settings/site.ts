// content/site.yaml, and the language that it asks for.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { MAX_ENTRY_BYTES } from "../../formats/limits.ts";
import { warning, type Problem } from "../../formats/problem.ts";
import { counted, listed } from "../../formats/words.ts";
import type { Locale, Strings } from "../../language/locale.ts";
import { localeFor, SHIPPED, shippedStrings } from "../../language/shipped.ts";
import { problemsIn, type FileProblem, type SourceFile } from "../file-problem.ts";
import { openFile } from "../files.ts";
import { DEFAULT_FOLDERS } from "../folders.ts";
import { readYaml } from "../front-matter/parse/yaml.ts";
import type { RawKeys } from "../front-matter/raw-keys.ts";
import { siteSettingsSchema, type SiteFields } from "../front-matter/schema.ts";
import { validateFields } from "../front-matter/validate.ts";
import { readStrings } from "./strings.ts";

/** A gallery with no title or description has ours, in its language. */
export type SiteSettings = SiteFields & { title: string; description: string };

export interface Site {
  settings: SiteSettings;
  locale: Locale;
  /** site.yaml, for problems that show only once the entries are known. */
  source: SourceFile;
  lineOf: RawKeys["lineOf"];
  problems: FileProblem[];
}

const MAX_MISSING_NAMED = 3;

/** Opens "content/site.yaml" or "content/site.yml" for "content/site". With neither, it is empty. */
function openYaml(root: string, stem: string, lang?: string): ReturnType<typeof openFile> {
  const path = [`${stem}.yaml`, `${stem}.yml`].find((each) => existsSync(join(root, each)));
  if (path) return openFile(root, path, MAX_ENTRY_BYTES, lang);
  return { source: { file: `${stem}.yaml`, text: "" }, problems: [] };
}

function missingStringsWarning(
  lang: string,
  own: Partial<Strings>,
  stringsFile: string,
  line: number,
): Problem[] {
  const missing = Object.keys(SHIPPED.en).filter((key) => !(key in own));
  if (shippedStrings(lang) || missing.length === 0) return [];
  const examples = missing.slice(0, MAX_MISSING_NAMED).join(", ");
  const more = missing.length > MAX_MISSING_NAMED ? ", …" : "";
  const message = `English stands in for ${counted(missing.length, "string")} that "${lang}" lacks: ${examples}${more}`;
  const fix = `Translate the package's src/locales/en.json in ${stringsFile}. The languages that come with it are ${listed(Object.keys(SHIPPED))}.`;
  return [warning(line, message, fix)];
}

function readFields(
  root: string,
  stem: string,
  lang?: string,
): { source: SourceFile; fields: SiteFields; lineOf: Site["lineOf"]; problems: Problem[] } {
  const { source, problems: inBytes } = openYaml(root, stem, lang);
  const { values, lineOf, problems } = validateFields(readYaml(source.text), siteSettingsSchema);
  const fields = values ?? siteSettingsSchema.parse({});
  // The language that a file names is the best guide to its code page.
  if (inBytes.length > 0 && !lang) return readFields(root, stem, fields.lang);
  return { source, fields, lineOf, problems: [...inBytes, ...problems] };
}

export function readSite(root: string, folders = DEFAULT_FOLDERS): Site {
  const { source, fields, lineOf, problems } = readFields(root, `${folders.content}/site`);
  const { lang } = fields;
  const opened = openYaml(root, `${folders.content}/strings`, lang);
  const own = readStrings(opened.source.text, shippedStrings(lang));
  const missing = missingStringsWarning(lang, own.strings, opened.source.file, lineOf("lang"));
  const locale = localeFor(lang, own.strings);
  const { title = locale.t("site.title"), description = locale.t("site.description") } = fields;
  return {
    settings: { ...fields, title, description },
    locale,
    source,
    lineOf,
    problems: [
      ...problemsIn(source, [...problems, ...missing]),
      ...problemsIn(opened.source, [...opened.problems, ...own.problems]),
    ],
  };
}
