import { counted } from "./words.ts";

/** What settled which number of a map is a, which is b, and so on. */
export interface OrderSource<Column = string> {
  by:
    | "header"
    | "names"
    | "formula"
    | "letters"
    | "formulas"
    | "matrices"
    | "library"
    | "format"
    | "option"
    | "usual";
  line?: number;
  /** From left to right, where the maps are rows. */
  columns?: readonly Column[];
}

/** Where the probabilities stood. */
export interface WeightSource {
  by: "column" | "list" | "ladder" | "numbers" | "area";
  line?: number;
}

/** How a table was read, so that its author can check it against the text. */
export interface Provenance {
  lines: [first: number, last: number];
  order: OrderSource;
  p: WeightSource;
}

const ORDER_WORDS: Record<OrderSource["by"], string> = {
  header: "from the header",
  names: "from the names",
  formula: "from the formula",
  letters: "from the letters of the formula",
  formulas: "from each map's own formulas",
  matrices: "from the layout of the matrices",
  library: "from the program's use of matrices by columns",
  format: "from the file's format",
  option: "from --order",
  usual: "assumed, since nothing shows it",
};

const WEIGHT_WORDS: Record<WeightSource["by"], string> = {
  column: "from the rows",
  list: "from the list",
  ladder: "from the ladder of tests",
  numbers: "from the numbers that start",
  area: "from area, since none was found",
};

const onLine = (line?: number): string => (line === undefined ? "" : ` on line ${line}`);

/** Of a sound table: "4 rows from lines 2–5; order a b c d e f p from the header on line 1; p from the rows." */
export function describeProvenance({
  rows,
  provenance,
}: {
  rows: unknown[];
  provenance?: Provenance;
}): string {
  const { lines, order, p } = provenance!;
  const [first, last] = lines;
  const place = first === last ? `line ${first}` : `lines ${first}–${last}`;
  const columns = order.columns ? `${order.columns.join(" ")} ` : "";
  const clauses = [
    `${counted(rows.length, "row")} from ${place}`,
    `order ${columns}${ORDER_WORDS[order.by]}${onLine(order.line)}`,
    `p ${WEIGHT_WORDS[p.by]}${onLine(p.line)}`,
  ];
  return `${clauses.join("; ")}.`;
}
