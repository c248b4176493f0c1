// The least-squares and minimum-norm solves with a QR factorization, as in LAPACK's dgels.
import { inversePermutation } from "../../storage/permutation";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { fromRealSide, toRealForm, toRealSide } from "../arithmetic/real-form";
import type { QRFactors } from "./qr";
import { solveUpperTriangular } from "./triangular-factor";

/** R⁻¹·B, or R⁻ᴴ·B. */
function divide(r: FlatMatrix, b: FlatMatrix, byAdjoint: boolean): FlatMatrix {
  const side = toRealSide(b);
  const x = side.mapPlanes((cells) =>
    solveUpperTriangular(side.rows, toRealForm(r).planes[0], cells, side.columns, byAdjoint),
  );
  return fromRealSide(x, r.planes.length);
}

/** P·R⁻¹, whose rows are in the order of the columns of A. R must be square. */
export function inverseOfR({ R, columnOrder }: QRFactors): FlatMatrix {
  return divide(R, R.identity(), false).select(inversePermutation(Int32Array.from(columnOrder)));
}

/** The x that makes ‖b − A·x‖₂ least, for the A of these factors. R must be square. */
export function qrLeastSquares({ Q, R, columnOrder }: QRFactors, b: FlatMatrix): FlatMatrix {
  return divide(R, b.adjoint().multiply(Q).adjoint(), false).select(inversePermutation(Int32Array.from(columnOrder)));
}

/** The x of least norm with Aᴴ·x = b, for the A of these factors. R must be square. */
export function qrMinimumNorm({ Q, R, columnOrder }: QRFactors, b: FlatMatrix): FlatMatrix {
  return Q.multiply(divide(R, b.select(columnOrder), true));
}
