import { Fragment } from "astro/jsx-runtime";
import Figure from "../figures/Figure.astro";
import Code from "./Code.astro";
import Formulas from "./Formulas.astro";
import Source from "./Source.astro";
import Table from "./Table.astro";

/** What compiled prose can use with no import. MDX looks for a function of this name. */
export function useMDXComponents(): Record<string, unknown> {
  return { Figure, Table, Formulas, Code, Source, Fragment };
}
