// Tiny matrices with structure. Ties, exact zeros and repeated values strike one matrix in a hundred, and never a random one.
import { ComplexMatrix, Matrix, qr } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { shuffled } from "../sparse/patterns.js";

/** The draws that the families are made of, from a source of numbers in [0, 1). */
export function dice(next) {
  const below = (count) => Math.floor(next() * count);
  const pick = (list) => list[below(list.length)];
  const fill = (rows, columns, draw) => Matrix.fromFunction(rows, columns, draw);
  return {
    next,
    below,
    pick,
    signs: (rows, columns = rows, zeros = next()) =>
      fill(rows, columns, () => (next() < zeros / 1.5 ? 0 : pick([-1, 1]))),
    uniform: (rows, columns = rows) => fill(rows, columns, () => 2 * next() - 1),
    permutation: (n) => Matrix.identity(n).select(shuffled(n, next)),
    orthogonal: (n) => qr(fill(n, n, () => next() - 0.5)).Q,
    tiny: () => pick([1, -1, 3, 0.7]) * 10 ** -(below(2) ? 1 + below(17) : 17 * next()),
  };
}

const square = (n, f) => Matrix.fromFunction(n, n, (i, j) => Number(f(i, j)));

export const FAMILIES = {
  signs: (n, d) => d.signs(n),
  rectangle: (n, d) => d.signs(n, 1 + d.below(7)),
  symmetricSigns: (n, d, a = d.signs(n)) => square(n, (i, j) => a.get(Math.min(i, j), Math.max(i, j))),
  skewSigns: (n, d, a = d.signs(n)) => square(n, (i, j) => Math.sign(j - i) * a.get(Math.min(i, j), Math.max(i, j))),
  rotation: (n, d) => d.orthogonal(d.pick([2, 3, 3, n])).scale(d.pick([1, 2, 0.1, 100 * d.next()])),
  permutation: (n, d) =>
    d
      .permutation(n)
      .multiply(square(n, (i, j) => i === j && d.pick([1, -1, 1, 2])))
      .scale(d.pick([1, 0.3, 7])),
  shiftedLowRank: (n, d, u = d.pick([d.signs, d.uniform])(n, 1 + d.below(2))) =>
    u
      .multiply((d.below(2) ? u : d.signs(n, u.columns)).transpose())
      .add(Matrix.identity(n).scale(d.pick([0, 1, -1, 50, 1 + d.below(1000), d.tiny()]))),
  coupled: (
    _,
    d,
    block = d.pick([d.signs(2), d.signs(3), d.orthogonal(2), square(2, (i, j) => j - i)]),
    h = d.tiny(),
    back = d.pick([1, -1, 0]),
  ) =>
    Matrix.identity(2 + d.below(2))
      .kronecker(block)
      .map((cell, i, j) =>
        j === i + 1 && j % block.rows === 0 ? h : i === j + 1 && i % block.rows === 0 ? back * h : cell,
      ),
  ring: (_, d, h = d.tiny(), n = 4 + 2 * d.below(3)) =>
    square(n, (i, j) => (j === (i ^ 1) ? 1 : i % 2 === 0 && j === (i + n - 1) % n && h)),
  kernel: (
    n,
    d,
    width = 0.5 + 20 * d.next(),
    shape = d.pick([(t) => Math.exp(-t * t), (t) => 1 / (1 + t * t), (t) => Math.exp(-Math.abs(t)), Math.cos]),
  ) => square(n + d.below(6), (i, j) => shape((i - j) / width)),
  repeated: (n, d, q = d.orthogonal(n), values = [d.next(), d.pick([0, 1, -1]), 1]) =>
    q.multiply(square(n, (i, j) => i === j && d.pick(values))).multiply((d.below(2) ? q : d.orthogonal(n)).transpose()),
  defective: (n, d, q = d.pick([d.orthogonal, d.permutation])(n), value = d.pick([0, 1, -2])) =>
    q.multiply(square(n, (i, j) => (i === j ? value : j === i + 1 && d.pick([1, 1, 0])))).multiply(q.transpose()),
  band: (n, d, cells = [0, 1, 2].map(() => d.pick([0, 1, -1, 2, 4]))) => square(n + 1, (i, j) => cells[j - i + 1] ?? 0),
  gram: (n, d, b = d.signs(n, 1 + d.below(n + 2))) => b.multiply(b.transpose()),
};

/**
 * Case number `seed`: `plain`, and `a`, which is that with its rows and columns times the powers of two in `rows` and
 * `columns`. One case in four is complex, by unit factors or a second matrix.
 */
export function sweepCase(seed, families = FAMILIES, orderOf = (d) => 1 + d.below(6)) {
  const d = dice(randomSource(seed));
  const family = Object.keys(families)[seed % Object.keys(families).length];
  let plain = families[family](orderOf(d), d);
  if (d.below(4) === 0) {
    const phases = ComplexMatrix.diagonal(
      plain.column(0).map(() => d.pick([1, { re: 0, im: 1 }, { re: 0.6, im: 0.8 }])),
    );
    const turned = phases.multiply(ComplexMatrix.from(plain));
    const choices = [
      turned,
      ComplexMatrix.from(plain),
      ComplexMatrix.fromParts(plain, d.signs(plain.rows, plain.columns)),
    ];
    plain = d.pick(plain.rows === plain.columns ? [...choices, turned.multiply(phases.conjugate())] : choices);
  }
  const span = d.pick([0, 0, 0, 10, 60, 200]);
  const powers = (count) => Array.from({ length: count }, () => 2 ** (d.below(2 * span + 1) - span));
  const rows = powers(plain.rows);
  const columns =
    plain.rows === plain.columns
      ? d.pick([rows, rows.map((cell) => 1 / cell), powers(plain.rows)])
      : powers(plain.columns);
  return { ...inUnits(plain, rows, columns), seed, family, scaled: span > 0, dice: d };
}

export function inUnits(plain, rows, columns) {
  const { diagonal } = plain.constructor;
  return { plain, a: diagonal(rows).multiply(plain).multiply(diagonal(columns)), rows, columns };
}
