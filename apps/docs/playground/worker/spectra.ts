// Eigenvalues and singular values.
import * as core from "@camelin/core";
import { scalarLatex } from "./latex";
import type { Parsed } from "./source";
import { type Script, type Term, cellCode, floats } from "./script";

/** A larger sparse matrix gets only its largest values. */
const DENSE_ORDER = 1000;
const FEW = "The matrix is large, so only the six largest values are found.";

interface ExactEigenvalue {
  readonly value: core.Rational;
  readonly vectors: core.RationalMatrix;
  readonly multiplicity: number;
}

function isLargeSparse(a: Parsed): a is core.SparseMatrix {
  return (
    a instanceof core.SparseMatrix && Math.max(a.rows, a.columns) > DENSE_ORDER && Math.min(a.rows, a.columns) >= 6
  );
}

/** A rational eigenvalue is a whole number over the cells' common denominator. Floats suggest it, and a null space proves it. */
function exactEigenvalues(a: core.RationalMatrix, near: readonly core.Complex[]): ExactEigenvalue[] {
  const unit = a.toFlat().reduce((common, cell) => common * cell.multiply(common).denominator, 1n);
  const wholes = near.map(({ re }) => Math.round(re * Number(unit))).filter(Number.isSafeInteger);
  return [...new Set(wholes)].flatMap((whole) => {
    const value = new core.Rational(whole, unit);
    const shifted = a.subtract(core.RationalMatrix.identity(a.rows).scale(value));
    if (!core.det(shifted).isZero()) return [];
    return [{ value, vectors: core.nullSpace(shifted), multiplicity: a.rows - core.rank(shifted.power(a.rows)) }];
  });
}

/** Shows the rational eigenvalues, and gives the places of the floats that stand for none of them. */
function showExact(script: Script, a: core.RationalMatrix, values: readonly core.Complex[]): number[] {
  let others = values.map((_, k) => k);
  exactEigenvalues(a, values).forEach(({ value, vectors, multiplicity }, k) => {
    const distance = (place: number): number => values[place].subtract(Number(value)).abs();
    others = others.sort((i, j) => distance(i) - distance(j)).slice(multiplicity);
    const times = multiplicity > 1 ? `\\ (${multiplicity} \\text{ times})` : "";
    const code = `nullSpace(A.subtract(RationalMatrix.identity(${a.rows}).scale(${cellCode(value)})))`;
    script.show(`E${k + 1}`, code, vectors, `\\lambda = ${scalarLatex(value)}${times}: \\quad E_{${k + 1}}`);
  });
  return others.sort((i, j) => i - j);
}

export function eig(script: Script): void {
  const given = script.matrix();
  const { value: a } = given;
  const isHermitian = core.isHermitian(a);
  let found: { readonly values: number[] | core.Complex[]; readonly vectors: core.Matrix | core.ComplexMatrix };
  let code: string;
  if (isLargeSparse(a)) {
    script.notes.push(FEW);
    [code, found] = isHermitian ? ["eigsh(A)", core.eigsh(a)] : ["eigs(A)", core.eigs(a)];
  } else {
    const { code: matrix, value } = floats(given);
    [code, found] = isHermitian ? [`eigh(${matrix})`, core.eigh(value)] : [`eig(${matrix})`, core.eig(value)];
  }
  const points = found.values.map((value) => core.Complex.from(value));
  script.pictures.push({
    kind: "plane",
    title: "The eigenvalues in the complex plane",
    points: points.map(({ re, im }) => ({ re, im })),
  });
  const others = a instanceof core.RationalMatrix ? showExact(script, a, points) : undefined;
  const isMixed = others !== undefined && others.length < points.length;
  if (isMixed)
    script.notes.push("The columns of each E are the exact eigenvectors for the exact eigenvalue beside it.");
  if (isMixed && others.length === 0) return;
  script.notes.push(`Each column of V is an eigenvector for the value in that place of λ, in floats.`);
  script.define("{ values, vectors }", code, found);
  if (isMixed) {
    const places = `[${others.join(", ")}]`;
    script.show(
      "values",
      `${places}.map((k) => values[k])`,
      others.map((k) => found.values[k]),
      "\\lambda",
    );
    script.show("V", `vectors.select(undefined, ${places})`, found.vectors.select(undefined, others));
  } else {
    script.show("values", "values", found.values, "\\lambda");
    script.show("V", "vectors", found.vectors);
  }
}

export function svd(script: Script): void {
  const given = script.matrix();
  const { value: a } = given;
  const isFew = isLargeSparse(a);
  const decompose = (): Term<core.SVD<core.Matrix | core.ComplexMatrix>> => {
    if (isFew) return { code: "svds(A)", value: core.svds(a) };
    const { code, value } = floats(given);
    return { code: `svd(${code})`, value: core.svd(value) };
  };
  const { code, value: found } = decompose();
  const { U, values, V } = script.define("{ U, values, V }", code, found).value;
  script.notes.push(isFew ? FEW : `A = U·diag(σ)·${a instanceof core.ComplexMatrix ? "Vᴴ" : "Vᵀ"}, in floats.`);
  const rank = a instanceof core.RationalMatrix ? core.rank(a) : values.length;
  const shown = values.map((value, k) => (k < rank ? value : 0));
  if (rank < values.length) script.notes.push(`The exact rank is ${rank}, so any further singular value is exactly 0.`);
  script.show("values", rank < values.length ? `values.fill(0, rank(A))` : "values", shown, "\\sigma");
  script.show("U", "U", U);
  script.show("V", "V", V);
  if (shown.some((value) => value > 0))
    script.pictures.push({ kind: "decay", title: "The singular values that are not zero", values: shown });
}
