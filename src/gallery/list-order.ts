// The order in which entries are listed, numbered and paged through.
import type { Page } from "./entry/page.ts";
import { comparableName } from "./routes.ts";

/**
 * By `order`, and then by title as the language sorts. A section stands where its first entry does,
 * and takes that entry's spelling.
 */
export function inListOrder<Listed extends Page>(pages: readonly Listed[], lang: string): Listed[] {
  const alphabetical = new Intl.Collator(lang, { numeric: true });
  const orderOf = ({ order }: Page): number => order ?? Number.MAX_VALUE;
  const sorted = pages.toSorted(
    (x, y) => orderOf(x) - orderOf(y) || alphabetical.compare(x.title, y.title),
  );
  const sections = Map.groupBy(sorted, ({ section = "" }) => comparableName(section));
  return [...sections.values()].flatMap((members) =>
    members.map((page) => ({ ...page, section: members[0].section })),
  );
}
