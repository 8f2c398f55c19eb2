import { XMLParser } from "fast-xml-parser";
import { SyntaxValidator } from "fast-xml-validator";
import { compose, IDENTITY, type Affine } from "../../../ifs/affine.ts";
import { parseNumber } from "../../numbers.ts";
import { relativeRule, weigh } from "../../probabilities.ts";
import { error, warning, type Problem } from "../../problem.ts";
import { failedTable, refused, type Table, type TypedRow } from "../../table.ts";
import { listed, quoted } from "../../words.ts";

type Attributes = Record<string, string | undefined>;

interface Element {
  tag: string;
  line: number;
  attributes: Attributes;
  children: Element[];
}

const LINEAR = /^linear(3D)?$/;
/** Attributes of an xform that are not variations. */
const SETTINGS =
  /^(weight|coefs|post|chaos|name|colou?r.*|symmetry|animate.*|flatten|opacity|var_color|plotmode|material.*|mod_.*|f9k_.*)$/;
const AFFINE_ONLY = "Only flames that use the linear variation alone can be drawn.";

function parseElements(xml: string, firstLine: number): Element[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    captureMetaData: true,
    htmlEntities: true,
  });
  const metadata = XMLParser.getMetaDataSymbol() as symbol;
  // Elements arrive in document order, so lines are counted in one pass.
  let offset = 0;
  let line = firstLine;
  const convert = (nodes: Record<string | symbol, unknown>[]): Element[] =>
    nodes.flatMap((node) => {
      const [tag] = Object.keys(node);
      const content = node[tag];
      const position = node[metadata] as { startIndex: number } | undefined;
      if (!Array.isArray(content)) return [];
      for (; offset < (position?.startIndex ?? 0); offset++) if (xml[offset] === "\n") line++;
      const attributes = (node[":@"] ?? {}) as Attributes;
      return { tag, line, attributes, children: convert(content) };
    });
  return convert(parser.parse(xml));
}

const numbersIn = (text: string): (number | null)[] => text.trim().split(/\s+/).map(parseNumber);

/** flam3 lists a matrix by columns: a c b d e f. */
function affineIn(text: string | undefined): Affine | null {
  const numbers = numbersIn(text ?? "");
  if (numbers.length !== 6 || !numbers.every((value) => value !== null)) return null;
  const [a, c, b, d, e, f] = numbers;
  return { a, b, c, d, e, f };
}

/** Old flames list the amount of every variation in `var`, linear first, or choose one by `var1`. */
function withNamedVariations({ var: list, var1, ...attributes }: Attributes): Attributes {
  const chosen = var1 ? [[Number(var1), "1"]] : [];
  const amounts = list === undefined ? chosen : [...list.trim().split(/\s+/).entries()];
  const named = amounts.map(([at, amount]) => [at === 0 ? "linear" : `variation ${at}`, amount]);
  return { ...attributes, ...Object.fromEntries(named) };
}

function readXform({ line, attributes: typed }: Element): TypedRow | Problem {
  const attributes = withNamedVariations(typed);
  const used = Object.keys(attributes).filter(
    (name) => !SETTINGS.test(name) && parseNumber(attributes[name] ?? "") !== 0,
  );
  const curved = used.filter((name) => !LINEAR.test(name));
  if (curved.length > 0) {
    return error(line, `This flame uses ${listed(curved)}, so it is not affine.`, AFFINE_ONLY);
  }
  if (used.length === 0) {
    const message = "This xform has no variation, so it sends every point to the origin.";
    return error(line, message, 'For a plain map, give it linear="1".');
  }
  if (attributes.chaos && numbersIn(attributes.chaos).some((value) => value !== 1)) {
    const message = "This flame's weights depend on the previous map (xaos).";
    return error(line, message, "Remove the chaos attribute.");
  }
  const coefs = affineIn(attributes.coefs);
  const post = attributes.post === undefined ? IDENTITY : affineIn(attributes.post);
  const p = parseNumber(attributes.weight ?? "1");
  const scale = used.reduce((total, name) => total + Number(attributes[name]), 0);
  if (!coefs || !post || p === null || !Number.isFinite(scale)) {
    const fix = 'Write it as <xform weight="p" linear="1" coefs="a c b d e f"/>.';
    const message = `This xform, with coefs ${quoted(attributes.coefs ?? "")}, lacks a number.`;
    return error(line, message, fix);
  }
  return { ...compose(post, compose({ ...IDENTITY, a: scale, d: scale }, coefs)), p, line };
}

function readFlame({ line, children, attributes }: Element): Table {
  const extra = children.find(({ tag }) => tag === "finalxform" || tag === "symmetry");
  const symmetry = attributes.post_symmetry_type ?? attributes.post_symmetry ?? "none";
  if (extra ?? !/^(none|0|)$/i.test(symmetry)) {
    const message = `${extra ? `A <${extra.tag}>` : "This flame's post_symmetry"} has no place in a table.`;
    return refused(extra?.line ?? line, message, "Remove it to draw the rest.");
  }
  const xforms = children.filter(({ tag }) => tag === "xform");
  const results = xforms.map(readXform);
  if (results.length === 0) {
    return refused(line, "This flame has no xform.", "Add one for each map.");
  }
  const fault = results.find((result) => "message" in result);
  if (fault) return { ...failedTable(fault), foreign: fault.fix === AFFINE_ONLY };

  const table = weigh(results as TypedRow[], relativeRule);
  const hidden = xforms.flatMap(({ line, attributes: { opacity = "1", plotmode } }, i) => {
    const message = `The flame hides the points of map ${i + 1}, but the plate will show them.`;
    const fix = "Every map of a table is drawn, so expect more in the picture.";
    return parseNumber(opacity) === 0 || plotmode === "off" ? warning(line, message, fix) : [];
  });
  return { ...table, problems: [...table.problems, ...hidden] };
}

function flamesIn(elements: readonly Element[]): Element[] {
  return elements.flatMap((element) =>
    element.tag === "flame" ? element : flamesIn(element.children),
  );
}

/** Reads a flam3 or Apophysis `.flame` file. */
export function readFlames(text: string, firstLine: number): Table[] {
  // Flames often stand side by side with no root element, which XML forbids.
  const body = text.replace(/<\?xml[^>\n]{0,200}>|<!DOCTYPE[^>[\n]{0,200}>/g, "");
  // It also wants a space between attributes, which Apophysis leaves out.
  const xml = `<file>${body.replace(/="[^"<]*"(?=\w)/g, "$& ")}</file>`;
  let elements: Element[];
  try {
    SyntaxValidator.validate(xml);
    elements = parseElements(xml, firstLine);
  } catch (cause) {
    const { line = 1, message } = cause as Error & { line?: number };
    const fix = "Repair the XML, or export the flame again.";
    return [refused(firstLine - 1 + line, message, fix)];
  }
  return flamesIn(elements).map((flame) => {
    const name = flame.attributes.name || undefined;
    return { ...readFlame(flame), name, line: flame.line, flip: true };
  });
}
