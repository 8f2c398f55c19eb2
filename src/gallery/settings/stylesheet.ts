// The addresses in an owner's stylesheet. All else in it stays as it was typed.

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const BARE_URL = String.raw`(?:\\.|[^\s"'()\\])+`;
/** Captures what leads up to an address, and the address. Comments and strings match, to be skipped. */
const ADDRESS = new RegExp(
  String.raw`${COMMENT}|(\burl\(\s*|@import\s*(?=["']))(${STRING}|${BARE_URL})|${STRING}`,
  "gi",
);
/** An element of the page, or a file that the stylesheet holds itself. */
const NEEDS_NO_FILE = /^(#|data:|$)/i;

/** Gives `change` each address in a `url()` or an `@import`, and puts what it returns in its place. */
export function changeCssAddresses(
  css: string,
  change: (address: string, line: number) => string,
): string {
  return css.replace(ADDRESS, (match, opening?: string, typed = "", offset = 0) => {
    const address = typed.replace(/^["']|["']$/g, "").replace(/\\([^\da-f])/gi, "$1");
    if (!opening || NEEDS_NO_FILE.test(address)) return match;
    const changed = change(address, css.slice(0, offset).split("\n").length);
    return changed === address ? match : opening + JSON.stringify(changed);
  });
}
