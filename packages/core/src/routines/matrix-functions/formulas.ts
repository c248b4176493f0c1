// The operations on square matrices that the matrix functions need beyond sums and products.
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { DenseSolving } from "../lu/dense-solver";

/** A + shift·I. */
export function shifted(a: FlatMatrix, shift: number): FlatMatrix {
  return a.add(a.identity().scale(shift));
}

/** A⁻¹·B, checked and refined as by the public `solve`. */
export function solve(a: FlatMatrix, b: FlatMatrix): FlatMatrix {
  const x = new DenseSolving(a.rows, a.planes).solve(b.planes, b.columns);
  return b.mapPlanes((_, part) => x[part]);
}

export function inverse(a: FlatMatrix): FlatMatrix {
  const x = new DenseSolving(a.rows, a.planes).inverse();
  return a.mapPlanes((_, part) => x[part]);
}

export function isDiagonal({ rows, planes }: FlatMatrix): boolean {
  return planes.every((plane) => plane.every((cell, k) => cell === 0 || k % (rows + 1) === 0));
}

/** |re| + |im| for each cell, which is its modulus to within a factor of √2. */
export function magnitudes({ rows, columns, planes }: FlatMatrix): FlatMatrix {
  return planes.map((plane) => new FlatMatrix(rows, columns, [plane.map(Math.abs)])).reduce((re, im) => re.add(im));
}
