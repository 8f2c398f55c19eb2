// The JavaScript of a planned module.
import type { Root } from "hast";
import { attributeOf, nameOfTag, tagsIn } from "../../gallery/links/attributes.ts";
import type { ProseBody } from "../../gallery/links/linked-prose.ts";
import type { Memo } from "../../gallery/memo.ts";
import type { Listing } from "../catalog.ts";
import type { SourceCode } from "../plan/plan-modules.ts";
import { COMPONENTS_MODULE, dataModule } from "../virtual-modules.ts";
import { compileProse } from "./compile-prose.ts";
import { highlight } from "./highlight.ts";

export async function listingsCode(excerpts: readonly SourceCode[], memo: Memo): Promise<string> {
  const listings: Listing[] = [];
  for (const { id, label, language, code } of excerpts) {
    listings.push({ id, label, html: await highlight(code.trimEnd(), language, memo) });
  }
  return dataModule({ listings });
}

async function highlightCodeBlocks(tree: Root, memo: Memo): Promise<void> {
  for (const tag of tagsIn(tree).filter((each) => nameOfTag(each) === "_CodeBlock")) {
    const value = await highlight(attributeOf(tag, "code")!, attributeOf(tag, "lang")!, memo);
    const attributes = [{ type: "mdxJsxAttribute", name: "set:html", value }];
    Object.assign(tag, { name: "Fragment", attributes });
  }
}

export async function proseCode(
  body: ProseBody,
  toSiteAddress: (address: string) => string,
  memo: Memo,
): Promise<string> {
  // Each of Vite's environments may ask for the same prose.
  const tree = structuredClone(body.tree);
  await highlightCodeBlocks(tree, memo);
  return compileProse({ ...body, tree }, toSiteAddress, COMPONENTS_MODULE);
}
