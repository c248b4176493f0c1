// The dense problems: seeded full-rank input, Camelin's call, and a check that any library's result must pass.
import assert from "node:assert/strict";
import {
  ComplexMatrix,
  Matrix,
  RationalMatrix,
  cholesky,
  eig,
  eigh,
  expm,
  inverse,
  lstsq,
  norm,
  pinv,
  polar,
  qr,
  schur,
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
  const probe = ComplexMatrix.from(random(want.columns, 1, 99));
  const apply = (matrices) => matrices.reduceRight((x, matrix) => matrix.multiply(x), probe);
  assertClose(apply(factors), apply([want]));
}

const adjoint = (a) => a.conjugateTranspose?.() ?? a.transpose();
const orthogonal = (q) => assertProduct([adjoint(q), q], Matrix.identity(q.columns));
/** Made in one step, so that its making leaves no other matrix in a memory figure. */
const symmetric = (n) => Matrix.fromFunction(n, n, (i, j) => (1e4 * Math.sin((i + 1) * (j + 1) + 0.37 * (i + j))) % 1);

const definite = (n) => symmetric(n).add(Matrix.identity(n).scale(n));
const complex = (rows, columns = rows, seed = 1) =>
  ComplexMatrix.fromParts(random(rows, columns, seed), random(rows, columns, seed + 10));
const withAdjoint = (a) => a.add(adjoint(a));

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
  Cholesky: (n, a = definite(n)) => ({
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
      assertProduct([vectors, Matrix.diagonal(values), adjoint(vectors)], a),
      orthogonal(vectors)
    ),
  }),
  svd: (n, a = random(n)) => ({
    input: [a],
    run: () => svd(a),
    check: ({ U, values, V }) => (
      assertProduct([U, Matrix.diagonal(values), adjoint(V)], a),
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
  lstsq: (n, a = random(25 * n, n), b = random(25 * n, 1, 2)) => ({
    input: [a, b],
    run: () => lstsq(a, b),
    check: ({ x }) => assertProduct([a.transpose(), a, x], a.transpose().multiply(b)),
  }),
  pinv: (n, a = random(2 * n, n)) => ({
    input: [a],
    run: () => pinv(a),
    check: (x) => assertProduct([x, a], Matrix.identity(n)),
  }),
  expm: (n, a = random(n)) => ({
    input: [a],
    run: () => expm(a),
    check: (x) => assertProduct([x, a], a.multiply(x)),
  }),
  "eigh(A, B)": (n, a = symmetric(n), b = withAdjoint(random(n)).add(definite(n))) => ({
    input: [a, b],
    run: () => eigh(a, b),
    check: ({ values, vectors }) => assertProduct([vectors.transpose(), a, vectors], Matrix.diagonal(values)),
  }),
  polar: (n, a = random(n)) => ({
    input: [a],
    run: () => polar(a),
    check: ({ U, P }) => (assertProduct([U, P], a), orthogonal(U)),
  }),
  schur: (n, a = random(n)) => ({
    input: [a],
    run: () => schur(a),
    check: ({ Q, T }) => (assertProduct([Q, T, adjoint(Q)], a), orthogonal(Q)),
  }),
  "singular values": (n, a = random(n)) => ({
    input: [a],
    run: () => svd(a, { vectors: false }),
    check: ({ values }) => assert.ok(Math.abs(Math.hypot(...values) / norm(a) - 1) < 1e-9),
  }),
  "complex product": (n) => PROBLEMS.product(n, complex(n), complex(n, n, 2)),
  "complex solve": (n) => PROBLEMS.solve(n, complex(n), complex(n, 1, 2)),
  "complex inverse": (n) => PROBLEMS.inverse(n, complex(n)),
  "complex QR": (n) => PROBLEMS.QR(n, complex(n)),
  "complex eigh": (n) => PROBLEMS.eigh(n, withAdjoint(complex(n))),
  "complex svd": (n) => PROBLEMS.svd(n, complex(n)),
  "complex eig": (n) => PROBLEMS.eig(n, complex(n)),
};
