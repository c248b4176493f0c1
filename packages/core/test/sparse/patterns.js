// Sparse test matrices: meshes, and seeded small patterns of every awkward kind.
import { ComplexSparseMatrix, SparseMatrix } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";

export const ones = (n) => new Array(n).fill(1);

/** The Laplacian on a grid with these sides. `drift` makes it unsymmetric. */
export function grid(sides, diagonal = 2 * sides.length, drift = 0) {
  const n = sides.reduce((product, side) => product * side);
  const entries = [];
  for (let k = 0; k < n; k++) {
    entries.push([k, k, diagonal]);
    for (let axis = 0, step = 1; axis < sides.length; step *= sides[axis++])
      if (Math.floor(k / step) % sides[axis] > 0) entries.push([k, k - step, -1 - drift], [k - step, k, drift - 1]);
  }
  return SparseMatrix.fromTriplets(n, n, entries);
}

/** The same with free boundaries, so that every row sums to zero. */
export function neumann(sides) {
  const fixed = grid(sides);
  return fixed.subtract(SparseMatrix.diagonal(fixed.multiply(ones(fixed.rows))));
}

/** A grid under one constraint for every third unknown: symmetric, indefinite, with a zero block. */
export function saddle(side) {
  const n = side * side;
  const entries = [...grid([side, side]).entries()];
  const count = Math.floor((n - 1) / 3);
  for (let k = 0; k < count; k++)
    for (const [j, value] of [
      [3 * k, 1],
      [3 * k + 1, -1],
    ])
      entries.push([n + k, j, value], [j, n + k, value]);
  return SparseMatrix.fromTriplets(n + count, n + count, entries);
}

export function shuffled(n, next) {
  const order = Array.from({ length: n }, (_, i) => i);
  for (let i = n - 1; i > 0; i--) {
    const j = Math.floor(next() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** Rows and columns times powers of two within ±`span`. */
export function rescaled(a, span, next) {
  const [rows, columns] = [0, 1].map(() => ones(a.rows).map(() => 2 ** Math.round(span * (2 * next() - 1))));
  return a.map((cell, i, j) => cell * rows[i] * columns[j]);
}

const KINDS = {
  any: (draw) => draw(),
  diagonal: (draw, n, next) =>
    draw().add(SparseMatrix.identity(n).select(next() < 0.5 ? undefined : shuffled(n, next))),
  symmetric: (draw, _n, _next, a = draw()) => a.add(a.transpose()),
  skew: (draw, _n, _next, a = draw()) => a.subtract(a.transpose()),
  gram: (draw, _n, _next, a = draw()) => a.multiply(a.transpose()),
  definite: (draw, n, _next, a = draw()) => a.multiply(a.transpose()).add(SparseMatrix.identity(n)),
  triangular: (draw, n) =>
    draw()
      .map((cell, i, j) => (i > j ? cell : 0))
      .add(SparseMatrix.identity(n).scale(2)),
  saddle: (draw, n, _next, a = draw()) =>
    a.add(a.transpose()).map((cell, i, j) => (3 * Math.min(i, j) < 2 * n ? cell : 0)),
  dependent: (draw, n, next) => {
    const mix = SparseMatrix.identity(n)
      .with(0, 0, 0)
      .with(0, n - 1, n > 1 ? 3 : 0)
      .add(draw().map((cell, i, j) => (i === 0 && j > 0 ? cell : 0)));
    return mix.multiply(KINDS.diagonal(draw, n, next)).select(shuffled(n, next));
  },
};

/** A matrix of small integers, of order up to `largest`, with its kind's name and the source of its randomness. */
export function smallPattern(seed, largest) {
  const next = randomSource(seed);
  const n = 1 + Math.floor(next() * largest);
  const [perRow, bound] = [0.5 + 3.5 * next(), [1, 3, 200][seed % 3]];
  const draw = () =>
    SparseMatrix.fromTriplets(
      n,
      n,
      Array.from({ length: Math.round(perRow * n) }, () => [
        Math.floor(next() * n),
        Math.floor(next() * n),
        Math.ceil(next() * bound) * (next() < 0.5 ? -1 : 1),
      ]),
    );
  const kind = Object.keys(KINDS)[Math.floor(next() * Object.keys(KINDS).length)];
  return { a: KINDS[kind](draw, n, next), kind, next };
}

/** The componentwise backward error, from the definition. The sums are compensated, so it is right to about ε. */
export function rowByRowError(a, x, b) {
  const [sums, lost, sizes] = [[...b], b.map(() => 0), b.map(Math.abs)];
  for (const [i, j, cell] of a.entries()) {
    const [term, before] = [cell * x[j], sums[i]];
    sums[i] -= term;
    lost[i] += Math.abs(before) > Math.abs(term) ? before - sums[i] - term : before - (sums[i] + term);
    sizes[i] += Math.abs(term);
  }
  return sizes.reduce((worst, size, i) => Math.max(worst, size === 0 ? 0 : Math.abs(sums[i] + lost[i]) / size), 0);
}

/** −∇·(c∇u) on a square grid with fixed edges, where c(i, j, axis) is the conductance of a cell along an axis. */
export function diffusion(side, c) {
  const entries = [];
  for (let k = 0; k < side * side; k++) {
    const here = [k % side, Math.floor(k / side)];
    for (const [axis, step] of [
      [0, 1],
      [0, -1],
      [1, 1],
      [1, -1],
    ]) {
      const there = here.with(axis, here[axis] + step);
      const inside = there[axis] >= 0 && there[axis] < side;
      const link = 2 / (1 / c(...here, axis) + 1 / c(...(inside ? there : here), axis));
      entries.push([k, k, link]);
      if (inside) entries.push([k, there[0] + side * there[1], -link]);
    }
  }
  return SparseMatrix.fromTriplets(side * side, side * side, entries);
}

/** A braced square of springs, held at one edge, and its three rigid motions. */
export function truss(side) {
  const [entries, n] = [[], 2 * side * side];
  for (let k = 0; k < side * side; k++) {
    const [x, y] = [k % side, Math.floor(k / side)];
    if (x === 0) entries.push([2 * k, 2 * k, 1], [2 * k + 1, 2 * k + 1, 1]);
    for (const [dx, dy] of [
      [1, 0],
      [0, 1],
      [1, 1],
      [-1, 1],
    ]) {
      if (x + dx < 0 || x + dx >= side || y + dy >= side) continue;
      const other = k + dx + side * dy;
      const stretch = [
        [2 * k, dx],
        [2 * k + 1, dy],
        [2 * other, -dx],
        [2 * other + 1, -dy],
      ];
      for (const [i, p] of stretch) for (const [j, q] of stretch) entries.push([i, j, (p * q) / (dx * dx + dy * dy)]);
    }
  }
  const motion = (at) => ones(n).map((_, i) => at((i >> 1) % side, Math.floor((i >> 1) / side))[i % 2]);
  return {
    stiffness: SparseMatrix.fromTriplets(n, n, entries),
    motions: [() => [1, 0], () => [0, 1], (x, y) => [-y, x]].map(motion),
  };
}

/** The Laplacian of a graph with these edges, plus `shift` times the identity. */
export function graphLaplacian(n, edges, shift = 0) {
  const links = edges.flatMap(([i, j]) => [
    [i, i, 1],
    [j, j, 1],
    [i, j, -1],
    [j, i, -1],
  ]);
  return SparseMatrix.fromTriplets(n, n, [...links, ...ones(n).map((_, i) => [i, i, shift])]);
}

/** Edges by preferential attachment, `each` for every new node, so that the degrees follow a power law. */
export function powerLawEdges(n, each, next) {
  const ends = [0, 1];
  for (let v = 2; v < n; v++)
    for (let k = 0, known = ends.length; k < each; k++) ends.push(ends[Math.floor(next() * known)], v);
  return ones(ends.length / 2).map((_, k) => ends.slice(2 * k, 2 * k + 2));
}

/** A levelling network: a chain of n heights, `extra` further differences between nearby ones, and no datum. */
export function levelling(n, extra, next) {
  const pairs = ones(n - 1).map((_, i) => [i, i + 1]);
  for (let k = 0; k < extra; k++) {
    const from = Math.floor(next() * (n - 2));
    pairs.push([from, Math.min(from + 2 + Math.floor(next() * 30), n - 1)]);
  }
  const entries = pairs.flatMap(([from, to], i) => [
    [i, from, -1],
    [i, to, 1],
  ]);
  return SparseMatrix.fromTriplets(pairs.length, n, entries);
}

/** A `smallPattern` with another on its imaginary side, or with its rows turned by phases, or made Hermitian. */
export function complexPattern(seed, largest) {
  const { a, next } = smallPattern(seed, largest);
  const order = shuffled(a.rows, next);
  const phases = order.map((k) => ({ re: Math.cos(k), im: Math.sin(k) }));
  const z = ComplexSparseMatrix.fromParts(a, a.select(order));
  const gram = z.multiply(z.conjugateTranspose()).add(SparseMatrix.identity(a.rows));
  return [z, ComplexSparseMatrix.from(a).scaleRows(phases), gram, z.add(z.conjugateTranspose())][seed % 4];
}
