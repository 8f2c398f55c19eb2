/** What a component's attribute names, which must exist. */
export type NameKind = "figure" | "fern" | "region";

/** The components that need no import, with the one attribute of each and what it names. */
export const COMPONENTS: Record<string, [attribute: string, kind: NameKind]> = {
  Figure: ["name", "figure"],
  Table: ["fern", "fern"],
  Formulas: ["fern", "fern"],
  Code: ["fern", "fern"],
  Source: ["region", "region"],
};
