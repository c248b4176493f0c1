// Eigenvalues and singular values.
import * as core from "@camelin/core";
import { scalarLatex } from "../latex";
import type { Parsed } from "../input/source";
import { type Script, type Term, cellCode, floats } from "../script";

/** A larger sparse matrix gets only its largest values. */
const DENSE_ORDER = 1000;
/** A singular value below this share of the largest is not right to the twelve digits that are shown. */
const FEW_DIGITS = 1e-4;
const FEW = "The matrix is large, so only the six values of the largest magnitude are found.";

function isLargeSparse(a: Parsed): a is core.SparseMatrix {
  return (
    a instanceof core.SparseMatrix && Math.max(a.rows, a.columns) > DENSE_ORDER && Math.min(a.rows, a.columns) >= 6
  );
}

/** The exact eigenvalues, unless the matrix holds floats or is past the limits of `spectrum`. */
function exactSpectrum(script: Script, a: Parsed): core.Eigenvalue[] | undefined {
  try {
    return a instanceof core.RationalMatrix ? core.spectrum(a) : undefined;
  } catch (error) {
    if (!(error instanceof core.LimitError)) throw error;
    script.notes.push("The matrix is too large for exact eigenvalues, so these are floats.");
    return undefined;
  }
}

function showRational(script: Script, a: core.RationalMatrix, found: readonly core.Eigenvalue[]): void {
  const rational = found.flatMap(({ exact, algebraic }) => (exact ? [{ exact, algebraic }] : []));
  rational.forEach(({ exact, algebraic }, k) => {
    const vectors = core.nullSpace(a.subtract(core.RationalMatrix.identity(a.rows).scale(exact)));
    const times = algebraic > 1 ? `\\ (${algebraic} \\text{ times})` : "";
    const code = `nullSpace(A.subtract(RationalMatrix.identity(${a.rows}).scale(${cellCode(exact)})))`;
    script.show(`E${k + 1}`, code, vectors, `\\lambda = ${scalarLatex(exact)}${times}: \\quad E_{${k + 1}}`);
  });
  if (rational.length > 0)
    script.notes.push("The columns of each E are the exact eigenvectors for the exact eigenvalue beside it.");
}

/** For each eigenvalue that is not rational, as often as it is repeated, the place of the nearest float that is left. */
function placesOfOthers(found: readonly core.Eigenvalue[], floats: readonly core.Complex[]): number[] {
  const rest = floats.map((_, k) => k);
  return found.flatMap(({ value, exact, algebraic }) => {
    const distance = (place: number): number => floats[place].subtract(value).abs();
    const nearest = rest.sort((i, j) => distance(i) - distance(j)).splice(0, algebraic);
    return exact ? [] : nearest.sort((i, j) => i - j);
  });
}

const repeated = (found: readonly core.Eigenvalue[]): core.Complex[] =>
  found.flatMap(({ value, algebraic }) => new Array<core.Complex>(algebraic).fill(value));

/** `eigsh` goes by value, so the largest magnitudes are picked from both ends of the spectrum. */
function largestOfSymmetric(script: Script, a: core.SparseMatrix): Term<{ values: number[]; vectors: core.Matrix }> {
  const [high, low] = [core.eigsh(a), core.eigsh(a, { which: "smallest" })];
  const all = [...high.values, ...low.values];
  const places = [...all.keys()].sort((i, j) => Math.abs(all[j]) - Math.abs(all[i])).slice(0, high.values.length);
  script.write('const [high, low] = [eigsh(A), eigsh(A, { which: "smallest" })];');
  script.write(`const places = [${places.join(", ")}]; // The largest in magnitude.`);
  return {
    code: `{
  values: places.map((k) => [...high.values, ...low.values][k]),
  vectors: hstack([high.vectors, low.vectors]).select(undefined, places),
}`,
    value: {
      values: places.map((k) => all[k]),
      vectors: core.hstack([high.vectors, low.vectors]).select(undefined, places),
    },
  };
}

export function eig(script: Script): void {
  const given = script.matrix();
  const { value: a } = given;
  const isHermitian = core.isHermitian(a);
  let found: { readonly values: number[] | core.Complex[]; readonly vectors: core.Matrix | core.ComplexMatrix };
  let code: string;
  if (isLargeSparse(a)) {
    script.notes.push(FEW);
    ({ code, value: found } = isHermitian ? largestOfSymmetric(script, a) : { code: "eigs(A)", value: core.eigs(a) });
  } else {
    const { code: matrix, value } = floats(given);
    [code, found] = isHermitian ? [`eigh(${matrix})`, core.eigh(value)] : [`eig(${matrix})`, core.eig(value)];
  }
  const points = found.values.map((value) => core.Complex.from(value));
  const exact = exactSpectrum(script, a);
  script.pictures.push({
    kind: "plane",
    title: "The eigenvalues in the complex plane",
    points: (exact ? repeated(exact) : points).map(({ re, im }) => ({ re, im })),
  });
  if (exact) showRational(script, a as core.RationalMatrix, exact);
  const others = exact?.filter((one) => !one.exact);
  if (others?.length === 0) return;
  script.notes.push(`Each column of V is an eigenvector for the value in that place of λ, in floats.`);
  if (!exact || !others) {
    script.define("{ values, vectors }", code, found);
    script.show("values", "values", found.values, "\\lambda");
    script.show("V", "vectors", found.vectors);
    return;
  }
  if (others.some(({ algebraic, geometric }) => geometric < algebraic))
    script.notes.push(
      "A value in λ has fewer eigenvectors than it has places, so its columns of V are dependent, and their last digits are noise.",
    );
  const places = placesOfOthers(exact, points);
  script.define("others", "spectrum(A).filter(({ exact }) => !exact)", others);
  script.define("{ vectors }", code, found);
  script.show(
    "values",
    "others.flatMap(({ value, algebraic }) => Array(algebraic).fill(value))",
    repeated(others),
    "\\lambda",
  );
  script.show("V", `vectors.select(undefined, [${places.join(", ")}])`, found.vectors.select(undefined, places));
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
  if (values[rank - 1] < FEW_DIGITS * values[0])
    script.notes.push(
      `Rounding may move each value by about ${(Number.EPSILON * values[0]).toExponential(0)}, so the small ones have fewer right digits than are shown.`,
    );
  script.show("values", rank < values.length ? `values.fill(0, rank(A))` : "values", shown, "\\sigma");
  script.show("U", "U", U);
  script.show("V", "V", V);
  if (shown.some((value) => value > 0))
    script.pictures.push({ kind: "decay", title: "The singular values that are not zero", values: shown });
}
