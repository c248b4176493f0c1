// Periodic matrices. They are well conditioned, yet elimination can grow exponentially on them, and only from some size on.
// Their eigenvalues are a Fourier transform, so their determinants and condition numbers are known in closed form.
import { Complex, ComplexMatrix, SparseMatrix, block } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";

/** `log` and `sign` of the determinant, and the two-norm condition number, of a normal matrix with these eigenvalues. */
function fromEigenvalues(values) {
  const sizes = values.map((value) => value.abs());
  return {
    log: sizes.reduce((sum, size) => sum + Math.log(size), 0),
    sign: values.reduce((product, value, k) => product.multiply(value.divide(sizes[k] || 1)), new Complex(1)),
    cond: Math.max(...sizes) / Math.min(...sizes),
  };
}

/** A stencil of [down, across, weight] on a p×q torus. With a complex weight the matrix is dense. */
export function torus(p, q, stencil) {
  const cells = Array.from({ length: p * q }, (_, k) => [Math.floor(k / q), k % q]);
  const part = (name) =>
    SparseMatrix.fromTriplets(
      p * q,
      p * q,
      cells.flatMap(([i, j], k) =>
        stencil.map(([u, v, weight]) => [k, ((i + u + p) % p) * q + ((j + v + q) % q), Complex.from(weight)[name]]),
      ),
    );
  const values = cells.map(([i, j]) =>
    stencil.reduce((sum, [u, v, weight]) => {
      const angle = 2 * Math.PI * ((u * i) / p + (v * j) / q);
      return sum.add(new Complex(Math.cos(angle), Math.sin(angle)).multiply(weight));
    }, new Complex(0)),
  );
  const [re, im] = [part("re"), part("im")];
  return { a: im.nonzeros > 0 ? ComplexMatrix.fromParts(re.toDense(), im.toDense()) : re, ...fromEigenvalues(values) };
}

/** With `weights[k]` in column (i + k) mod n of row i. */
export const ring = (n, weights) =>
  torus(
    n,
    1,
    Object.entries(weights).map(([offset, weight]) => [Number(offset), 0, weight]),
  );

/** [−I 0 Jᵀ; 0 −I −I; J −I 0] for a ring J, whose determinant is that of I + J·Jᵀ. */
export function cyclicSaddle(n, weights) {
  const [j, minus, zero] = [ring(n, weights).a, SparseMatrix.identity(n).negate(), SparseMatrix.zeros(n)];
  const pairs = Object.entries(weights).flatMap(([u, x]) => Object.entries(weights).map(([v, y]) => [u - v, 0, x * y]));
  const { log, sign } = torus(n, 1, [[0, 0, 1], ...pairs]);
  const a = block([
    [minus, zero, j.transpose()],
    [zero, minus, minus],
    [j, minus, zero],
  ]);
  return { a, log, sign, cond: 2 + Object.values(weights).reduce((sum, weight) => sum + Math.abs(weight), 0) ** 2 };
}

const around = (reach, draw) =>
  Object.fromEntries(Array.from({ length: 2 * reach + 1 }, (_, k) => [k - reach, draw()]));

const FAMILIES = {
  ring: (order, whole) =>
    ring(
      order,
      around(whole(1, 3), () => whole(-4, 4)),
    ),
  "complex ring": (order, whole) =>
    ring(
      Math.min(order, 200),
      around(whole(1, 2), () => new Complex(whole(-4, 4), whole(-1, 1))),
    ),
  torus: (order, whole, q = whole(3, 10)) =>
    torus(
      Math.ceil(order / q),
      q,
      [-1, 0, 1].flatMap((u) => [-1, 0, 1].map((v) => [u, v, whole(-3, 3)])),
    ),
  "cyclic saddle point": (order, whole) =>
    cyclicSaddle(
      Math.ceil(order / 3),
      around(1, () => whole(-2, 2)),
    ),
};

export const PERIODIC_FAMILIES = Object.keys(FAMILIES);

/** `count` well-conditioned members of a family, of orders from 100 to `largest`. */
export function periodicCases(family, count, largest) {
  const [next, cases] = [randomSource(family.length + largest), []];
  const whole = (low, high) => low + Math.floor(next() * (high - low + 1));
  while (cases.length < count) {
    const found = FAMILIES[family](whole(100, largest), whole);
    if (found.cond < 1000) cases.push(found);
  }
  return cases;
}
