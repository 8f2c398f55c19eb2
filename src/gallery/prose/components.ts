/** What a component's attribute names, which must exist. */
export type NameKind = "figure" | "fern" | "region";

/** The components that need no import, with the one attribute of each and what it names. */
export const COMPONENTS: Record<string, { attribute: string; kind: NameKind }> = {
  Figure: { attribute: "name", kind: "figure" },
  Table: { attribute: "fern", kind: "fern" },
  Formulas: { attribute: "fern", kind: "fern" },
  Code: { attribute: "fern", kind: "fern" },
  Source: { attribute: "region", kind: "region" },
};
