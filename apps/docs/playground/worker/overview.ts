// What is shown of the input and of the chosen matrix, whatever the operation.
import * as core from "@camelin/core";
import { quickCondition } from "@camelin/core/internal";
import { sprintf } from "@camelin/parsers";
import type { Overview, Report } from "../protocol";
import { faultOf, withControls } from "./advice";
import { type Entry, type Origin, type Parsed, type Source, entriesOf, sidesOf } from "./input/source";
import { scalarText, typeset } from "./latex";
import { pictureOf } from "./patches";
import { kindOf } from "./script";

const ANALYSED = { float: 400, exact: 60 };
const LONGEST_NUMBER = 80;
const KINDS = { rational: "exact", complex: "complex floats", sparse: "sparse floats", float: "floats" };
const SHAPES = {
  square: core.isSquare,
  symmetric: core.isSymmetric,
  "upper triangular": core.isUpperTriangular,
  "lower triangular": core.isLowerTriangular,
  tridiagonal: core.isTridiagonal,
  "diagonally dominant": core.isDiagonallyDominant,
};

function determinantText(a: core.AnyMatrix): string {
  const factors = core.factorize(a);
  const [value, isSingular] = [factors.det(), "rcond" in factors && factors.rcond < Number.EPSILON];
  const text = scalarText(value);
  if (text.length > LONGEST_NUMBER) return "too long to show here";
  return isSingular && text !== "0" ? `${text}, but singular to working precision` : text;
}

function conditionText(a: core.AnyMatrix): string {
  const condition = quickCondition(a) ?? Infinity;
  return condition === Infinity ? "above 1e15" : sprintf("%.3g", condition);
}

function figures(parsed: Parsed): [string, string][] {
  if (Math.max(parsed.rows, parsed.columns) > (parsed instanceof core.RationalMatrix ? ANALYSED.exact : ANALYSED.float))
    return [];
  const a = parsed instanceof core.SparseMatrix ? parsed.toDense() : parsed;
  const found: [string, string][] = [];
  try {
    const rank = core.rank(a);
    const isSingular = rank < Math.min(a.rows, a.columns);
    found.push(["Rank", String(rank)]);
    if (core.isSquare(a)) found.push(["Determinant", determinantText(a)]);
    found.push(["Condition", a instanceof core.RationalMatrix && isSingular ? "infinite" : conditionText(a)]);
  } catch (error) {
    // A cell is NaN, or past the range of floats.
    if (!(error instanceof core.CamelinError)) throw error;
  }
  return found;
}

/** Whether the floats that were read print as the exact value, which is then shown as it was typed. */
function isExactDecimals({ value, written }: Entry): boolean {
  return (
    value instanceof core.RationalMatrix &&
    written instanceof core.Matrix &&
    core.RationalMatrix.from(written).equals(value)
  );
}

export function overviewOf(source: Source): Overview {
  const { entries, chosen, entry } = source;
  const { value, written, bar, obstacle, origin } = entry;
  const a = bar === undefined ? value : value.slice([], [0, bar]);
  const shapes = Object.entries(SHAPES).flatMap(([name, holds]) => (holds(a) ? [name] : []));
  const behind = bar === undefined ? "" : ` and ${a.rows}×${value.columns - bar} behind the bar`;
  const cause = obstacle ? `, since ${obstacle}. “Arithmetic” can change that.` : "";
  return {
    ...(isExactDecimals(entry) ? typeset(written, bar, Infinity) : typeset(value, bar)),
    names: [...entries.keys()],
    chosen,
    sides: sidesOf(source),
    summary: `${a.rows}×${a.columns}${behind}, ${KINDS[kindOf(a)]}${cause}`,
    facts: [["Format", origin.reader.format ?? ""], ["Structure", shapes.join(", ") || "rectangular"], ...figures(a)],
    picture: pictureOf(a, chosen),
  };
}

export function reportsOf(origins: readonly Origin[]): Report[] {
  const entries = [...entriesOf(origins)];
  return origins.map((origin) => ({
    id: origin.file?.id,
    contents: entries.flatMap(([name, { value, origin: own }]) =>
      own === origin ? `${name} (${value.rows}×${value.columns})` : [],
    ),
    settings: origin.reader.settings,
    sheets: origin.reader.sheets,
    notes: origin.notes.map(withControls),
    fault: "error" in origin ? faultOf(origin.error) : undefined,
  }));
}
