import { indices, transposed } from "../../kernels/cells";
import { scaleInto } from "../../kernels/elementwise";
import { interleave, turnPairs } from "../../kernels/interleaved";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { Complex } from "../../scalar/complex";
import { product } from "../product/product";
import { addTurned, makeComplexReflector, phaseOf, vectorAt } from "../qr/complex-householder";
import { blockScratch, formTransposedQ, SMALL_ORDER } from "../qr/householder";
import { cellOf, complexHessenberg } from "./complex-schur";
import { largeSymmetricEigen, tridiagonalEigen } from "./large-symmetric";
import { diagonalize, type Eigenpairs, tridiagonalize } from "./symmetric-eigen";
import { normalized } from "./triangular-form";

/** Up to this order the reduction is by rotations. That decides the basis of a repeated eigenvalue, which programs may depend on. */
const ROTATED_ORDER = 32;

/** A = Q·T·Qᴴ for a tridiagonal T. `basis` has the columns of Q, interleaved, one a row. */
interface ComplexTridiagonal {
  readonly diagonal: number[];
  readonly below: Complex[];
  readonly basis: Float64Array | undefined;
}

function byRotations(n: number, [re, im]: readonly Float64Array[], wantBasis: boolean): ComplexTridiagonal {
  const form = complexHessenberg(n, { re, im }, wantBasis);
  return {
    diagonal: indices(n).map((i) => re[i * n + i]),
    below: indices(n)
      .slice(1)
      .map((i) => cellOf(form, i, i - 1)),
    basis: form.basis && interleave([form.basis.re, form.basis.im]),
  };
}

/** A ← H·A·H as A − v·wᴴ − w·vᴴ, on the lower triangle of n interleaved columns. Borrows 8·n + 4 cells. */
function reflectHermitian(space: Workspace, n: number, vector: number, tau: number, a: number, stride: number): void {
  const { heap, kernels } = space;
  const [v, iv, w, iw] = indices(4).map(() => space.zeros(2 * n));
  const factors = space.take(4);
  heap.copyWithin(v, vector, vector + 2 * n);
  turnPairs(heap, n, v, iv, 0, 1);
  for (let k = 0, column = a; k < 2 * n; k += 2, column += stride + 2) {
    const rest = 2 * n - k - 2;
    heap[column + 1] = 0;
    heap[w + k] += tau * kernels.dot(rest + 2, column, v + k);
    heap[w + k + 1] -= tau * kernels.dot(rest + 2, column, iv + k);
    kernels.axpy(rest, tau * heap[v + k], column + 2, w + k + 2);
    kernels.axpy(rest, tau * heap[v + k + 1], column + 2, iw + k + 2);
  }
  addTurned(heap, n, iw, w);
  kernels.axpy(2 * n, -0.5 * tau * kernels.dot(2 * n, w, v), v, w);
  turnPairs(heap, n, w, iw, 0, 1);
  for (let k = 0, column = a; k < 2 * n; k += 2, column += stride + 2) {
    heap[factors] = heap[w + k];
    heap[factors + 1] = -heap[w + k + 1];
    heap[factors + 2] = heap[v + k];
    heap[factors + 3] = -heap[v + k + 1];
    kernels.combine(2 * n - k, 4, -1, factors, 1, v + k, 2 * n, column);
  }
  space.top = v;
}

function byReflections(n: number, planes: readonly Float64Array[], wantBasis: boolean): ComplexTridiagonal {
  const length = 2 * n;
  return withWorkspace(
    length * (3 * n + 4) + 4 + (wantBasis ? length * n + blockScratch(length, length, n) : 0),
    (space) => {
      const at = space.load(interleave(planes.map((plane) => transposed(n, n, plane))));
      const reflectors = { at: space.take(length * length), length, shift: 2, taus: new Float64Array(length - 2) };
      const below = indices(n - 1).map((k) => {
        const x = at + k * (length + 2) + 2;
        const [beta, tau] = [makeComplexReflector(space, reflectors, k, x), reflectors.taus[2 * k]];
        if (tau !== 0) reflectHermitian(space, n - 1 - k, vectorAt(reflectors, k), tau, x + length, length);
        return beta;
      });
      return {
        diagonal: indices(n).map((k) => space.heap[at + k * (length + 2)]),
        below,
        basis: wantBasis ? space.read(formTransposedQ(space, reflectors, n, 2), n * length) : undefined,
      };
    },
    wantBasis ? 3 * n * n * n : 0,
  );
}

/** The eigensystem of a symmetric matrix, given as one plane, or of a Hermitian one, given as two. */
export function hermitianEigen(n: number, source: readonly Float64Array[], wantVectors: boolean): Eigenpairs {
  if (source.length === 1)
    return n > SMALL_ORDER
      ? largeSymmetricEigen(n, source[0], wantVectors)
      : diagonalize(tridiagonalize(n, source[0], wantVectors));
  const { planes, unit } = normalized(source, "eigh");
  const { diagonal, below, basis } = (n <= ROTATED_ORDER ? byRotations : byReflections)(n, planes, wantVectors);
  const beside = new Float64Array(n);
  // Turning each basis vector by the phases so far makes the off-diagonal real.
  let phase = new Complex(1);
  below.forEach((cell, k) => {
    beside[k] = cell.abs();
    phase = phase.multiply(phaseOf(cell));
    phase = phase.divide(phase.abs());
    if (basis) turnPairs(basis, n, 2 * n * (k + 1), 2 * n * (k + 1), phase.re, phase.im);
  });
  const cells = Float64Array.from(diagonal);
  const identity = (): Float64Array => new Float64Array(n * n).map((_, k) => Number(k % (n + 1) === 0));
  const { values, vectors } =
    basis && n > SMALL_ORDER
      ? tridiagonalEigen(cells, beside)
      : diagonalize({ diagonal: cells, beside, basis: basis && identity() });
  return { values: scaleInto(values, values, unit), vectors: basis && vectors && product(n, n, 2 * n, vectors, basis) };
}
