// The dense problems: seeded full-rank input, Camelin's call, and a check that any library's result must pass.
import assert from "node:assert/strict";
import {
  ComplexMatrix,
  Matrix,
  RationalMatrix,
  cholesky,
  eig,
  eigh,
  inverse,
  norm,
  qr,
  solve,
  svd,
} from "../dist/index.js";

export const random = (rows, columns = rows, seed = 1) => Matrix.random(rows, columns, { seed, min: -1, max: 1 });
export const integers = (n) => RationalMatrix.from(random(n).map((cell) => Math.round(99 * cell)));

export function assertClose(got, want, tolerance = 1e-9) {
  assert.ok(norm(got.subtract(want)) <= tolerance * norm(want), "a result is wrong");
}

/** A·B = C, tested on a few random vectors so that the check does not rest on the product being measured. */
function assertProduct(factors, want) {
  const probe = random(want.columns, 1, 99).toFlat();
  const apply = (matrices) => Matrix.from([matrices.reduceRight((x, matrix) => matrix.multiply(x), probe)]);
  assertClose(apply(factors), apply([want]));
}

const orthogonal = (q) => assertProduct([q.transpose(), q], Matrix.identity(q.columns));
/** Made in one step, so that its making leaves no other matrix in a memory figure. */
const symmetric = (n) => Matrix.fromFunction(n, n, (i, j) => (1e4 * Math.sin((i + 1) * (j + 1) + 0.37 * (i + j))) % 1);

export const PROBLEMS = {
  product: (n, a = random(n), b = random(n, n, 2)) => ({
    input: [a, b],
    run: () => a.multiply(b),
    check: (c) => assertProduct([a, b], c),
  }),
  solve: (n, a = random(n), b = random(n, 1, 2)) => ({
    input: [a, b],
    run: () => solve(a, b),
    check: (x) => assertProduct([a, x], b),
  }),
  inverse: (n, a = random(n)) => ({
    input: [a],
    run: () => inverse(a),
    check: (x) => assertProduct([a, x], Matrix.identity(n)),
  }),
  Cholesky: (n, a = symmetric(n).add(Matrix.identity(n).scale(n))) => ({
    input: [a],
    run: () => cholesky(a),
    check: ({ L }) => assertProduct([L, L.transpose()], a),
  }),
  QR: (n, a = random(n)) => ({
    input: [a],
    run: () => qr(a),
    check: ({ Q, R }) => (assertProduct([Q, R], a), orthogonal(Q)),
  }),
  eigh: (n, a = symmetric(n)) => ({
    input: [a],
    run: () => eigh(a),
    check: ({ values, vectors }) => (
      assertProduct([vectors, Matrix.diagonal(values), vectors.transpose()], a),
      orthogonal(vectors)
    ),
  }),
  svd: (n, a = random(n)) => ({
    input: [a],
    run: () => svd(a),
    check: ({ U, values, V }) => (
      assertProduct([U, Matrix.diagonal(values), V.transpose()], a),
      orthogonal(U),
      orthogonal(V)
    ),
  }),
  eig: (n, a = random(n)) => ({
    input: [a],
    run: () => eig(a),
    check: ({ values, vectors }) => {
      assert.ok(norm(vectors) > 1);
      assertClose(vectors.multiply(ComplexMatrix.diagonal(values)), ComplexMatrix.from(a).multiply(vectors));
    },
  }),
};
