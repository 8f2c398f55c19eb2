// The Liquid tags and Hugo shortcodes that stand for an address, or for a part of one.

/** "oak/#tip" → "oak.md#tip" */
const asEntry = (name: string): string => name.replace(/^([^#]+?)\/?(?<!\.\w+)(?=#|$)/, "$1.md");

/**
 * {{ site.baseurl }}/a → /a, {{ "a" | relative_url }} → /a, {% post_url a %} → a.md,
 * {% link a.md %} → a.md, and {{< ref "a" >}} → a.md
 */
export function expandAddressTemplates(text: string): string {
  return text
    .replace(/\{\{-?\s*site\.(baseurl|url|github\.url)\s*-?\}\}/g, "")
    .replace(
      /\{\{-?\s*["']\/?([^"']*)["']\s*\|\s*((relative_|absolute_)?url|prepend: *site\.\w+)\s*-?\}\}/g,
      "/$1",
    )
    .replace(/\/?\{%-?\s*post_url\s+(\S+)\s*-?%\}/g, (_, name) => asEntry(name))
    .replace(/\/?\{%-?\s*link\s+\/?(\S+)\s*-?%\}/g, "$1")
    .replace(/\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?["`]?([^"`]+?)["`]?\s*[>%]\}\}/g, (_, name) =>
      asEntry(name),
    );
}
