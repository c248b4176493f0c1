// The sparse problems, by the same names as in peers/problems.py.
import { readFileSync } from "node:fs";
import { SparseMatrix } from "../dist/index.js";
import { parseMatrix } from "../dist/parsers.js";

/** The conductance of the link from cell (i, j) along an axis, for the hard problems in two dimensions. */
const MEDIA = {
  anisotropic: (_i, _j, axis) => (axis === 0 ? 1 : 1000),
  checkered: (i, j) => ((i >> 4) % 2 === (j >> 4) % 2 ? 1e4 : 1),
  patchy: (i, j) => (Math.sin(12.9898 * (i >> 3) + 78.233 * (j >> 3) ** 2) > 0 ? 1e4 : 1),
};

function* diffusion(sides, n, medium = () => 1) {
  const at = (k, axis) => medium(k % sides[0], Math.floor(k / sides[0]), axis);
  for (let k = 0; k < n; k++) {
    let diagonal = 0;
    for (let axis = 0, step = 1; axis < sides.length; step *= sides[axis++]) {
      for (const direction of [-1, 1]) {
        const place = (Math.floor(k / step) % sides[axis]) + direction;
        const other = place >= 0 && place < sides[axis] ? k + direction * step : k;
        const link = 2 / (1 / at(k, axis) + 1 / at(other, axis));
        diagonal += link;
        if (other !== k) yield [k, other, -link];
      }
    }
    yield [k, k, diagonal];
  }
}

/** The matrix in a Matrix Market file, or that of diffusion on a grid such as "300×300" or "300×300 checkered". */
export function sparseProblem(name) {
  if (name.endsWith(".mtx")) return parseMatrix(readFileSync(name), { type: "sparse" });
  const [size, medium] = name.split(" ");
  const sides = size.split("×").map(Number);
  const n = sides.reduce((product, side) => product * side);
  return SparseMatrix.fromTriplets(n, n, diffusion(sides, n, MEDIA[medium]));
}

/** Seeded numbers between 0 and 1, by Park and Miller's generator. */
function generator(state = 12345) {
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function* laplacianEntries(n, ends, shift) {
  for (let i = 0; i < n; i++) yield [i, i, shift];
  for (let k = 0; k < ends.length; k += 2) {
    const [i, j] = [ends[k], ends[k + 1]];
    yield* [
      [i, i, 1],
      [j, j, 1],
      [i, j, -1],
      [j, i, -1],
    ];
  }
}

/** The Laplacian of a graph in which each node has `each` links to random nodes: of its own cluster, but for one link in fifty. */
export function clusteredGraph(n, each, clusters) {
  const [next, size] = [generator(), n / clusters];
  const other = (i) => Math.floor(next() < 0.02 ? next() * n : i - (i % size) + next() * size);
  const ends = Array.from({ length: n * each }, (_, k) => [k % n, other(k % n)]).flat();
  return SparseMatrix.fromTriplets(n, n, laplacianEntries(n, ends, 0));
}

/** The Laplacian of a graph that grew by preferential attachment, with a small shift. */
export function powerLawGraph(n, each) {
  const [next, ends] = [generator(), [0, 1]];
  for (let v = 2; v < n; v++)
    for (let k = 0, known = ends.length; k < each; k++) ends.push(ends[Math.floor(next() * known)], v);
  return SparseMatrix.fromTriplets(n, n, laplacianEntries(n, ends, 1e-3));
}

/** Damped waves on a square, at ten cells to a wavelength. */
export function helmholtz(side) {
  const squared = ((2 * Math.PI) / 10) ** 2;
  const mass = SparseMatrix.identity(side * side).scale({ re: -squared, im: 0.01 * squared });
  return sparseProblem(`${side}×${side}`).add(mass);
}

/** A levelling network of n heights: a datum, a chain, and a tenth as many further sights. The weights span four decades. */
export function survey(n) {
  const [next, rows] = [generator(), n + n / 10];
  const entries = [[0, 0, 1]];
  for (let i = 1; i < rows; i++) {
    const from = i < n ? i - 1 : Math.floor(next() * (n - 200));
    entries.push([i, from, -1], [i, i < n ? i : from + 2 + Math.floor(next() * 198), 1]);
  }
  const weights = Array.from({ length: rows }, () => 10 ** (4 * next()));
  return { a: SparseMatrix.fromTriplets(rows, n, entries), weights };
}
