// What is shown of the chosen matrix, whatever the operation.
import * as core from "@camelin/core";
import { quickCondition } from "@camelin/core/internal";
import { sprintf } from "@camelin/parsers";
import type { Overview } from "../protocol";
import { typeset } from "./latex";
import { pictureOf } from "./patches";
import { type Parsed, type Source, kindOf } from "./source";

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
  const text = typeof value === "number" ? sprintf("%.10g", value) : value.toString();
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

export function overviewOf({ matrices, chosen, format: findFormat, notes }: Source): Overview {
  const format = findFormat();
  const a = matrices.get(chosen) as Parsed;
  const shapes = Object.entries(SHAPES).flatMap(([name, holds]) => (holds(a) ? [name] : []));
  return {
    ...typeset(a),
    names: [...matrices.keys()],
    chosen,
    notes,
    facts: [
      ["Format", format === "raku" ? "table" : format],
      ["Size", `${a.rows}×${a.columns}, ${KINDS[kindOf(a)]}`],
      ["Structure", shapes.join(", ") || "rectangular"],
      ...figures(a),
    ],
    picture: pictureOf(a, chosen),
  };
}
