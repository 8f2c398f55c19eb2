import { expect } from "vitest";

/** The same structure, with each number free to differ in its last digits. */
export const roughly = (value) =>
  JSON.parse(JSON.stringify(value), (_, item) =>
    typeof item === "number" ? expect.closeTo(item, 6) : item,
  );
