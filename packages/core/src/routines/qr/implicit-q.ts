// The QR factorization of a tall real matrix with Q left as its reflectors, as by LAPACK's dgeqrf, and products with that
// Q, as by dormqr. For a few right-hand sides, that is far less work than forming Q.
import { View } from "../../kernels/view";
import { withWorkspace } from "../../kernels/workspace";
import { copyRun, transposeInto, transposed } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { blockReflectorCells } from "./block-reflector";
import { factorTallQR } from "./householder-qr";
import { reflectRows } from "./householder";
import { prescale } from "./prescale";

/** A matrix with orthonormal columns, as its two products. */
export interface Orthonormal {
  /** Q·C. */
  readonly times: (c: FlatMatrix) => FlatMatrix;
  /** Qᵀ·B. */
  readonly adjointTimes: (b: FlatMatrix) => FlatMatrix;
}

/** A = Q·R, with Q m×n. */
export function implicitQR({ rows: m, columns: n, planes: [a] }: FlatMatrix): { Q: Orthonormal; R: FlatMatrix } {
  const taus = new Float64Array(n);
  const { cells, R } = withWorkspace(
    n * (m + n) + blockReflectorCells(n, m, n),
    (space) => {
      const at = space.take(m * n);
      transposeInto(m, n, a, 0, space.heap, at);
      const scale = prescale(space, at, m * n, "qr");
      const r = factorTallQR(space, { at, length: m, diagonalOffset: 0, taus }, new View(at, n, m));
      return {
        cells: space.read(at, m * n),
        R: new FlatMatrix(n, n, [transposed(n, n, space.heap, r.at)]).scale(scale),
      };
    },
    m * n * n,
  );
  /** Pads the columns of B to m cells, reflects them in the given order, and keeps their first `rows` cells. */
  const apply = (b: FlatMatrix, rows: number, reflectorAt: (step: number) => number): FlatMatrix =>
    withWorkspace(m * (1 + 2 * b.columns), (space) => {
      const [v, x, result] = [space.take(m), new View(space.zeros(b.columns * m), b.columns, m), space.top];
      space.kernels.transpose(b.rows, b.columns, space.load(b.planes[0]), b.columns, x.at, m);
      for (let step = 0; step < n; step++) {
        const k = reflectorAt(step);
        copyRun(m - k, cells, k * m + k, space.heap, v);
        reflectRows(space, v, taus[k], x.block(0, k));
      }
      space.kernels.transpose(b.columns, rows, x.at, m, result, b.columns);
      return new FlatMatrix(rows, b.columns, [space.read(result, rows * b.columns)]);
    });
  return {
    Q: { times: (c) => apply(c, m, (step) => n - 1 - step), adjointTimes: (b) => apply(b, n, (step) => step) },
    R,
  };
}
