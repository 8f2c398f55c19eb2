import { COEFFICIENTS, COLUMNS, type Column } from "../../ifs/affine.ts";

/** What a column or a field holds. Polar columns give a map as two scales and two angles. */
export type Role = Column | "r" | "s" | "theta" | "phi" | "part" | "other" | "blank";

export const POLAR: readonly Role[] = ["r", "s", "theta", "phi", "e", "f"];
export const RANDOM = /rand|rnd|rng|choice|uniform|runif/i;
/** Names of lists that hold fractions, and have nothing to do with the maps. */
export const SCENERY =
  /colou?r|rgb|hs[vl]|palette|vert(ex|ices)|bounds|extent|[xy](lim|min)|axis|view/i;

const PROBABILITY =
  /^(p|pi|pr|probs?|probabilit\S*|weights?|chances?|odds|freq(uency)?)(\s?\(.*\)|\s?%| factor)?$/;
const PART = /^(parts?|portion|name|description|comment|notes?)\b/;
const SYNONYMS = new Map(
  Object.entries({
    a: "xx",
    b: "xy",
    c: "yx",
    d: "yy",
    e: "tx dx cx x0 t_x",
    f: "ty dy cy y0 t_y",
    theta: "theta θ",
    phi: "phi φ ψ psi",
    r: "r",
    s: "s",
  }).flatMap(([role, names]) => names.split(" ").map((name) => [name, role as Role])),
);

const plain = (name: string): string =>
  name
    .slice(0, 80)
    .replace(/[*`${}]|^_|_$|_(?=\{?\d)/g, "")
    .normalize("NFKC")
    .toLowerCase()
    .trim();

export function roleOf(name: string): Role {
  const word = plain(name);
  if (word === "") return "blank";
  if (PROBABILITY.test(word)) return "p";
  if (PART.test(word)) return "part";
  return COEFFICIENTS.find((letter) => letter === word) ?? SYNONYMS.get(word) ?? "other";
}

export const isColumn = (role: Role): role is Column => COLUMNS.includes(role as Column);

export const holdsNumber = (role: Role): boolean => isColumn(role) || POLAR.includes(role);

/** The roles of names that stand together. a11 a12 a21 a22 are a matrix, and b1 b2 its vector. */
export function rolesOf(names: readonly string[]): Role[] {
  const words = names.map(plain);
  const cells = words.map((word) => /^\p{L}([0-2])([0-3])$/u.exec(word));
  const hasMatrix = cells.filter(Boolean).length >= 4;
  const first = cells.some((cell) => cell?.[1] === "0") ? 0 : 1;
  const roles = words.map((word, at): Role => {
    if (!hasMatrix) return roleOf(word);
    const [row, column] = cells[at]?.slice(1) ?? [/^[^wf](\d)$/.exec(word)?.[1], first + 2];
    return (["abe", "cdf"][Number(row) - first]?.[Number(column) - first] as Role) ?? roleOf(word);
  });
  // First, w heads the row labels. After the coefficients it can only be a weight.
  const w = words.indexOf("w");
  if (w > roles.findIndex(isColumn) && !roles.includes("p")) roles[w] = "p";
  const isPolar = roles.includes("theta") && !roles.includes("a");
  return roles.map((role, at) => {
    const isUnused = /^(r|s|theta|phi)$/.test(role) && !isPolar;
    // Beside e, its synonym tx is some other column.
    const isSpareSynonym = /^[a-f]$/.test(role) && words.includes(role) && words[at] !== role;
    return isUnused || isSpareSynonym ? "other" : role;
  });
}

/** `a` for `self.maps[i].a`, `t["a"]` and `a[i]`. */
export function fieldOf(name: string): string {
  const quoted = /\[(\p{L}\w*)\]$/u.exec(name)?.[1];
  const field = name.replace(/[[(][^\])]*[\])]/g, "").replace(/^.*\./, "");
  return quoted && !/^[ijknrt]$/.test(quoted) && roleOf(quoted) !== "other" ? quoted : field;
}

/** Whether a name says that it holds probabilities. */
export function namesWeights(name = ""): boolean {
  return (
    /prob|weight|chance|odds|percent|thresh/i.test(name) || /^(ps?|pr)[\d_]*$/i.test(fieldOf(name))
  );
}

/** 0 for a name such as `nx` or `p.x`, and 1 for one such as `new_y`. */
export function axisIn(name: string): 0 | 1 | undefined {
  const letters = name.replace(
    /[[(][^\])]*[\])]|next|index|max|array|pixel|vertex|xy|^my(?=\w)/gi,
    "",
  );
  const hasX = /x/i.test(letters);
  if (hasX !== /y/i.test(letters)) return hasX ? 0 : 1;
  if (/\.(re|real|first|fst)$/i.test(name)) return 0;
  return /\.(im|imag|second|snd)$/i.test(name) ? 1 : undefined;
}

/** A name with its numbers left out, which `f1` and `f2` share. */
export const unnumbered = (name = ""): string => name.replace(/[\d₀-₉]+/g, "");

/** The last number in a name. */
export const numberIn = (name = ""): number =>
  Number(/(\d+)\D*$/.exec(name.slice(-40).normalize("NFKC"))?.[1]);

/** Puts `m[2]` before `m[10]`. */
export const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** Below 0 if the names show that `u` is x and `v` is y, and above 0 for the reverse. */
export function inAxisOrder(u = "", v = ""): number {
  const byLetter = (axisIn(u) ?? 0.5) - (axisIn(v) ?? 0.5);
  return byLetter || (unnumbered(u) === unnumbered(v) ? inNaturalOrder(u, v) : 0);
}

export const isScenery = ({ key, callee }: { key?: string; callee?: string }): boolean =>
  SCENERY.test(`${key} ${callee}`);
