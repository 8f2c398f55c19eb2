import type { CatalogPage } from "../../site/catalog.ts";
import { t } from "../context.ts";

export interface Section<Listed> {
  /** Undefined for the entries that open a list and have no section. */
  heading?: string;
  members: Listed[];
}

/** Entries that are in list order, under their headings. */
export function sectionsOf<Listed extends CatalogPage>(pages: Listed[]): Section<Listed>[] {
  const groups = [...Map.groupBy(pages, ({ section }) => section)];
  // With no heading, later entries would seem to belong to the section before them.
  return groups.map(([section, members], i) => ({
    heading: section ?? (i > 0 ? t("listing.other-section") : undefined),
    members,
  }));
}
