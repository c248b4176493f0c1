// Seeded test matrices, and the one measure of error that every factorization is held to.
import { Complex, ComplexMatrix, Matrix, RationalMatrix, kernelInfo, norm, qr } from "@camelin/core";
import { forceKernels, randomSource } from "@camelin/core/internal";
import { afterAll, beforeAll, describe, expect } from "vitest";

export const EPSILON = Number.EPSILON;
export const SCALES = [1, 1e200, 1e-200];

export const random = (rows, columns = rows, seed = 1) => Matrix.random(rows, columns, { seed, min: -1, max: 1 });

export const randomComplex = (rows, columns = rows, seed = 1) =>
  ComplexMatrix.fromParts(random(rows, columns, seed), random(rows, columns, seed + 1000));

export function integers(rows, columns, bound, seed) {
  const next = randomSource(seed);
  return RationalMatrix.fromFunction(rows, columns, () => Math.round((2 * next() - 1) * bound));
}

export function fractions(rows, columns, seed) {
  const next = randomSource(seed);
  return integers(rows, columns, 6, seed + 1).map((cell) => cell.divide(1 + Math.floor(5 * next())));
}

export const hilbert = (n) => RationalMatrix.fromFunction(n, n, (i, j) => `1/${i + j + 1}`);

/** Value k of n, for each kind of spectrum. */
export const SPECTRA = {
  spread: (k) => 1 + k,
  graded: (k, n) => 10 ** ((-18 * k) / n),
  repeated: (k) => 1 + (k % 2),
  clustered: (k) => 1 + k * 1e-14,
  rankOne: (k) => (k === 0 ? 1 : 0),
  halfRank: (k, n) => (2 * k < n ? 1 + k : 0),
  zero: () => 0,
};

const orthogonal = (n, seed) => qr(random(n, n, seed)).Q;

/** U·diag(spectrum)·Vᵀ; with the same seed twice, symmetric. */
export function withSpectrum(rows, columns, spectrum, seeds = [2, 3]) {
  const middle = Matrix.fromFunction(rows, columns, (i, j) => (i === j ? spectrum(i, Math.min(rows, columns)) : 0));
  return orthogonal(rows, seeds[0]).multiply(middle).multiply(orthogonal(columns, seeds[1]).transpose());
}

const square = (f) => (n) => Matrix.fromFunction(n, n, (i, j) => Number(f(i, j, n)));

export const HARD = {
  wilkinson: square((i, j, n) => (i === j ? Math.abs(i - (n - 1) / 2) : Math.abs(i - j) === 1)),
  grcar: square((i, j) => (i === j + 1 ? -1 : j >= i && j <= i + 3)),
  clement: square((i, j, n) => (j === i + 1 ? i + 1 : i === j + 1 ? n - i : 0)),
  frank: square((i, j, n) => (j >= i - 1 ? n - Math.max(i, j) : 0)),
  cyclic: square((i, j, n) => i === (j + 1) % n),
  jordan: square((i, j) => j === i || j === i + 1),
  nilpotent: square((i, j) => i === j + 1),
  ones: square(() => 1),
  skew: square((i, j) => Math.sign(i - j)),
  growth: square((i, j, n) => (i === j || j === n - 1 ? 1 : i > j ? -1 : 0)),
  badlyScaled: square((i, j) => Math.sin(1 + 3 * i + j * j) * 2 ** (9 * (i - j))),
  nearlyTriangular: square((i, j, n) => (j === i + 1 ? 1 : i === j ? i + 1 : i === n - 1 && j === 0 ? 1e-32 : 0)),
};

export const adjoint = (a) => (a instanceof ComplexMatrix ? a.conjugateTranspose() : a.transpose());

/** ‖got − wanted‖ ≤ 30·n·ε·size, in the Frobenius norm. */
export function expectSmallResidual(got, wanted, size = norm(wanted), n = Math.max(wanted.rows, wanted.columns, 1)) {
  expect(norm(got.subtract(wanted))).toBeLessThanOrEqual(30 * n * EPSILON * size);
}

export function expectOrthonormal(q) {
  const gram = adjoint(q).multiply(q);
  expectSmallResidual(gram, gram.power(0), 1, Math.max(q.rows, 1));
}

/** The backends that run here, the best first. */
export const BACKENDS = ["avx512", "avx2", "neon", "wasm", "plain"].filter((name) => {
  forceKernels(name);
  const { backend } = kernelInfo();
  forceKernels(undefined);
  return backend === name;
});

/** Declares the suite for the best backend and for the plain one. It gets its turn, 0 or 1, by which it can share a sample between the two. */
export function onBothKernels(suite) {
  describe.each([BACKENDS[0], "plain"])("on the %s kernels", (kind) => {
    beforeAll(() => forceKernels(kind));
    afterAll(() => forceKernels(undefined));
    suite(kind === "plain" ? 1 : 0);
  });
}

export const KINDS = [Matrix, ComplexMatrix];

/** Each cell is right to `digits`, however small it is beside the others. */
export function expectRelative(got, wanted, digits = 14) {
  const ratios = got.map(
    (cell, k) => Complex.from(cell).subtract(wanted[k]).abs() / (Complex.from(wanted[k]).abs() || Number.MIN_VALUE),
  );
  expect(ratios).toEqual(wanted.map(() => expect.closeTo(0, digits)));
}
