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
