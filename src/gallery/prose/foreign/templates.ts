// Jekyll's Liquid tags and Hugo's shortcodes. Those that every such site has are understood.
import type { Image } from "mdast";
import { error } from "../../../formats/problem.ts";
import { quoted } from "../../../formats/words.ts";
import { callout } from "../transforms/callouts.ts";
import { elementNode, linkNode, textNode } from "../tree.ts";
import { ForeignSpan, type Meaning, type SpanRule } from "./span.ts";
import { expandAddressTemplates } from "./template-addresses.ts";

/** A shortcode's arguments, by name and by position. */
type Arguments = Record<string, string | undefined>;
type Template = (args: Arguments, span: ForeignSpan) => Meaning;

const ARGUMENT = /(?:(\w+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|`([^`]*)`|([^\s"`]+))/g;
const END_OF_HIGHLIGHT = /\{%-?\s*endhighlight\s*-?%\}|\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}/g;
const RAW = /\{%-?\s*(end)?raw\s*-?%\}/y;

/** `a.png alt="An oak"` → `{ 0: "a.png", alt: "An oak" }` */
function parseArguments(typed: string): Arguments {
  const pairs = Array.from(typed.matchAll(ARGUMENT), ([, name, ...forms], i) => [
    name ?? i,
    forms.find(Boolean)?.replaceAll('\\"', '"'),
  ]);
  return Object.fromEntries(pairs);
}

function readField(name: string, span: ForeignSpan): Meaning {
  const value = span.context.fields[name];
  return typeof value === "string" ? [textNode(value)] : null;
}

const linkTo =
  (site: string, address: string): Template =>
  (args, span) => {
    const path = args.id ?? [args[0], site === "GitHub" && args[1]].filter(Boolean).join("/");
    span.warn(
      `Nothing is fetched from ${site}, so this is shown as a link.`,
      "Write it as [words](address).",
    );
    return [linkNode(address + path, [textNode(args.title ?? `See it on ${site}`)])];
  };

const highlight: Template = (args, span) => {
  const typed = span.extendThrough(END_OF_HIGHLIGHT);
  if (typed === null) return null;
  const code = span.unquoted(typed).replace(new RegExp(RAW, "g"), "");
  return [{ type: "code", lang: args[0], value: code.replace(/^ *\n/, "").trimEnd() }];
};

const figure: Template = (args, span) => {
  const { src = args.image_path, alt = "", width } = args;
  if (!src) return null;
  const data = { hProperties: { width } };
  const image: Image = { type: "image", url: expandAddressTemplates(src), alt, data };
  const picture = args.link ? linkNode(expandAddressTemplates(args.link), [image]) : image;
  const words = [args.title, args.caption, args.attr].filter(Boolean).join(" ");
  const captions = words ? [elementNode("figcaption", {}, span.readWords(words))] : [];
  return [elementNode("figure", {}, [{ type: "paragraph", children: [picture] }, ...captions])];
};

const details: Template = (args, span) => {
  const title = span.readWords(args.summary ?? args.title ?? args[0] ?? "");
  const container = callout("details", "-", title, span.context.locale);
  const fix = "End it with {{< /details >}}.";
  const unpaired = error(span.line, "This shortcode is never closed.", fix);
  return [{ type: "opening", name: "{{details", typed: span.typed, container, unpaired }];
};

const TEMPLATES: Record<string, Template> = {
  highlight,
  figure,
  details,
  "/details": (_, { typed }) => [{ type: "closing", name: "{{details", typed }],
  param: (args, span) => readField(args[0] ?? "", span),
  youtube: linkTo("YouTube", "https://www.youtube.com/watch?v="),
  vimeo: linkTo("Vimeo", "https://vimeo.com/"),
  gist: linkTo("GitHub", "https://gist.github.com/"),
};
/** Shortcodes that turn on what is always on here. */
const NEEDLESS = /^\/?(katex|math|rawhtml)$/;

const readTemplateTag =
  (tool: string): SpanRule["read"] =>
  ([typed, name, args], span) => {
    if (NEEDLESS.test(name)) return [];
    const meaning = Object.hasOwn(TEMPLATES, name) && TEMPLATES[name](parseArguments(args), span);
    if (meaning) return meaning;
    // An error, since what stands between two such tags may not be meant for readers.
    if (!/^(end|\/)/.test(name)) {
      span.fail(
        `${quoted(typed)} is ${tool}, which cannot be run here.`,
        "Write out what it would give. To show it, put it in `backticks`.",
      );
    }
    return [textNode(typed)];
  };

/** {{ page.title }} */
const variable: SpanRule["read"] = ([typed, name], span) => {
  const value = name.startsWith("page.") && readField(name.slice("page.".length), span);
  if (value) return value;
  // In MDX, the parser has its own word on braces.
  if (span.context.syntax === "mdx" && !name.includes(".")) return null;
  span.warn(
    `${quoted(typed)} is a template's variable, and is shown as typed.`,
    "Write out its value, or put it in `backticks`.",
  );
  return [textNode(typed)];
};

export function templateRules(): SpanRule[] {
  let isRaw = false;
  const toggleRaw: SpanRule["read"] = ([, end]) => {
    isRaw = !end;
    return [];
  };
  const template = (pattern: RegExp, read: SpanRule["read"]): SpanRule => ({
    pattern,
    read(match, span) {
      if (isRaw) return [textNode(span.typed)];
      const address = expandAddressTemplates(span.typed);
      return address === span.typed ? read(match, span) : [textNode(address)];
    },
  });
  return [
    { pattern: RAW, read: toggleRaw },
    {
      // Hugo's escape: {{</* a */>}} → {{< a >}}
      pattern: /(\{\{[<%])\/\*(.{0,1000}?)\*\/([>%]\}\})/y,
      read: ([, ...parts]) => [textNode(parts.join(""))],
    },
    template(
      /\{\{[<%]\s*(\/?[\w/.-]+)((?:(?!\{\{[<%])[^]){0,2000}?)\/?[>%]\}\}/y,
      readTemplateTag("a Hugo shortcode"),
    ),
    template(/\{%-?\s*(\w+)((?:(?!\{%)[^]){0,2000}?)-?%\}/y, readTemplateTag("a Liquid tag")),
    template(
      /\{\{-?\s*(\.?[A-Za-z_][\w.-]*|"[^"\n]*"|'[^'\n]*')\s*(?:[|(][^{}\n]*)?-?\}\}/y,
      variable,
    ),
  ];
}
