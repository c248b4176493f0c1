// Matrices that are large enough for the blocked reductions, divide and conquer, and early deflation, and hard for them.
import { Matrix } from "@camelin/core";
import { HARD } from "../generators.js";
import { FAMILIES } from "./families.js";

const square = (n, f) => Matrix.fromFunction(n, n, (i, j) => Number(f(i, j)));
const list = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const band = (diagonal, beside, mirror = 1) =>
  square(diagonal.length, (i, j) =>
    i === j ? diagonal[i] : j === i + 1 ? beside[i] : i === j + 1 && mirror * beside[j],
  );

function spectrum(n, d) {
  const [gap, groups, digits] = [d.tiny(), 1 + d.below(9), d.pick([8, 16, 30, 300])];
  return list(
    n,
    d.pick([
      (k) => 1 + (k % groups) + k * gap,
      (k) => (k % groups) + d.below(4) * Number.EPSILON,
      (k) => 10 ** ((-digits * k) / n),
      (k) => (-1) ** k * (1 + 10 ** ((-digits * k) / n)),
      (k) => (k < groups ? 1 : gap * d.next()),
    ]),
  );
}

const similar = (a, d, q = d.orthogonal(a.rows)) => q.multiply(a).multiply(q.transpose());
const symmetric = (a) => a.add(a.transpose());
const disguised = (a, d) => (d.below(2) ? a : symmetric(similar(a, d)));

export const LARGE_FAMILIES = {
  ...Object.fromEntries(
    [
      "signs",
      "symmetricSigns",
      "skewSigns",
      "permutation",
      "shiftedLowRank",
      "kernel",
      "repeated",
      "defective",
      "band",
      "gram",
    ].map((name) => [name, FAMILIES[name]]),
  ),
  gluedWilkinson: (n, d, size = d.pick([3, 11, 21, 51]), glue = d.tiny()) =>
    disguised(
      band(
        list(n, (i) => Math.abs((i % size) - (size - 1) / 2)),
        list(n, (i) => ((i + 1) % size ? 1 : glue)),
      ),
      d,
    ),
  symmetricSpectrum: (n, d) => symmetric(similar(Matrix.diagonal(spectrum(n, d)), d)),
  singularSpectrum: (n, d, m = d.pick([n, n + 1, n + 37, 2 * n])) =>
    d.orthogonal(m).select(undefined, list(n, Number)).scaleColumns(spectrum(n, d)).multiply(d.orthogonal(n)),
  tridiagonal: (n, d) => band(spectrum(n, d), spectrum(n, d), d.pick([1, 1, -1])),
  bidiagonal: (n, d, holes = (cell) => (d.below(9) ? cell : 0)) =>
    band(spectrum(n, d).map(holes), spectrum(n, d).map(holes), 0),
  graded: (n, d, a = d.uniform(n), step = d.pick([0.9, 0.5, 0.1])) =>
    (d.below(2) ? a : symmetric(a)).map((cell, i, j) => cell * step ** (i + j)),
  wide: (n, d) => d.signs(n, n + d.below(2 * n)),
  narrow: (_, d, rank = 2 + d.below(50)) => d.signs(2000, rank).multiply(d.signs(rank, 33 + d.below(9))),
  coupled: (
    n,
    d,
    block = d.pick([d.signs(3), d.orthogonal(2), square(2, (i, j) => j - i)]),
    h = d.tiny(),
    back = d.pick([1, -1, 0]),
  ) =>
    Matrix.identity(Math.ceil(n / block.rows))
      .kronecker(block)
      .map((cell, i, j) =>
        j === i + 1 && j % block.rows === 0 ? h : i === j + 1 && i % block.rows === 0 ? back * h : cell,
      ),
  orthogonal: (n, d) => d.orthogonal(n),
  classic: (n, d) =>
    HARD[
      d.pick([
        "wilkinson",
        "grcar",
        "clement",
        "frank",
        "cyclic",
        "jordan",
        "nilpotent",
        "ones",
        "skew",
        "growth",
        "nearlyTriangular",
      ])
    ](n),
};
