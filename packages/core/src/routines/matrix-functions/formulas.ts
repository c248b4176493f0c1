// The operations on square matrices that the matrix functions need beyond sums and products.
import { transposed } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import type { UnitarySimilarity } from "../eigen/nonsymmetric/complex/similarity";
import { DenseSolving } from "../lu/dense-solver";
import type { Planes } from "../product/product";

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

/** The real part and, if there is one, the imaginary part. */
export function partsOf({ rows, columns, planes }: FlatMatrix): FlatMatrix[] {
  return planes.map((plane) => new FlatMatrix(rows, columns, [plane]));
}

/** The Q and T of a complex Schur form that has its basis, whose vectors are stored as rows. */
export function schurMatrices({ n, t, basis }: UnitarySimilarity): { q: FlatMatrix; t: FlatMatrix } {
  const { re, im } = basis as Planes;
  return {
    q: new FlatMatrix(n, n, [transposed(n, n, re), transposed(n, n, im)]),
    t: new FlatMatrix(n, n, [t.re, t.im]),
  };
}

/** |re| + |im| for each cell, which is its modulus to within a factor of √2. */
export function magnitudes(a: FlatMatrix): FlatMatrix {
  return partsOf(a.mapPlanes((plane) => plane.map(Math.abs))).reduce((re, im) => re.add(im));
}
