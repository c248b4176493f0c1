// What the laws of the sweep are written with. A check throws if it fails; these are too many to go through `expect`.
import * as core from "@camelin/core";

const { ComplexMatrix, Matrix, norm } = core;
export const EPSILON = Number.EPSILON;

export const adjoint = (a) => (a instanceof ComplexMatrix ? a.conjugateTranspose() : a.transpose());
export const magnitude = (cell) => (typeof cell === "number" ? Math.abs(cell) : cell.abs());
export const magnitudes = (a) => Matrix.fromFlat(a.rows, a.columns, a.toFlat().map(magnitude));
export const isReal = ({ a }) => a instanceof Matrix;
export const isSquare = ({ a }) => a.rows === a.columns;
export const isSimilar = (c) => isSquare(c) && c.rows.every((scale, i) => scale * c.columns[i] === 1);
export const isWhole = (c) => isReal(c) && c.plain.toFlat().every(Number.isInteger);
export const isHermitian = (c) =>
  isSquare(c) && c.rows.every((cell, i) => cell === c.columns[i]) && core.isHermitian(c.plain, 1e-15 * norm(c.plain));
export const hasNoiseRow = (a) =>
  magnitudes(a)
    .toArray()
    .some((row) => norm(row) < 1e-15 * norm(a));
/** Whether the case, before it was scaled, is far from singular. */
export const isWellConditioned = ({ plain }) => core.cond(plain) < 1e10;

export function insist(holds, what) {
  if (!holds) throw new Error(what);
}

/** ‖got − wanted‖ ≤ 30·n·ε·size. */
export function close(got, wanted, what, size = norm(wanted)) {
  const error = norm(got.subtract(wanted));
  insist(error <= 30 * Math.max(got.rows, got.columns) * EPSILON * size, `${what}: off by ${error / size}`);
}

export function orthonormal(q, what) {
  const gram = adjoint(q).multiply(q);
  close(gram, gram.power(0), what, Math.max(1, q.rows / Math.max(q.columns, 1)));
}

/** The result, or `undefined` if the call refuses with this error where it `may`. */
export function unless(type, may, call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof type && may()) return undefined;
    throw error;
  }
}

export function checkBackwardError(a, x, b, what) {
  const residual = magnitudes(b.subtract(a.multiply(x))).toFlat();
  const sizes = magnitudes(a).multiply(magnitudes(x)).add(magnitudes(b)).toFlat();
  insist(
    residual.every((cell, i) => cell <= 60 * a.rows * EPSILON * sizes[i]),
    `${what}: a row is not met`,
  );
}

/** A right-hand side in the units of the rows, or all ones. */
export function sideFor({ a, rows, dice }) {
  const uniform = dice.below(2);
  return a.constructor.from(rows.map((scale) => [uniform ? 1 : scale * (dice.below(5) - 2)]));
}

/** A matrix of the case's shape, back in the units of `plain`. */
export function unscaled({ a, rows, columns }, matrix) {
  const inverted = (scales) => a.constructor.diagonal(scales.map((scale) => 1 / scale));
  return inverted(rows).multiply(matrix).multiply(inverted(columns));
}

export function checkSchur(a, { Q, T }) {
  close(Q.multiply(T).multiply(adjoint(Q)), a, "Q·T·Qᴴ");
  orthonormal(Q, "Q");
  insist(core.bandwidth(T).lower <= Number(a instanceof Matrix), "T is not triangular");
  for (let k = 1; k < a.rows; k++) {
    if (magnitude(T.get(k, k - 1)) === 0) continue;
    const isStandard =
      T.get(k, k) === T.get(k - 1, k - 1) && Math.sign(T.get(k - 1, k)) === -Math.sign(T.get(k, k - 1));
    insist(isStandard && (k < 2 || T.get(k - 1, k - 2) === 0), "a block is not in standard form");
  }
}
