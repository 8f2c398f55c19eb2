declare namespace App {
  interface Locals {
    /** The entry whose prose is being rendered. */
    page?: import("../site/catalog.ts").CatalogPage;
  }
}
