declare namespace App {
  interface Locals {
    /** The entry whose prose is being rendered. */
    fernPage?: import("../site/catalog.ts").CatalogPage;
  }
}
