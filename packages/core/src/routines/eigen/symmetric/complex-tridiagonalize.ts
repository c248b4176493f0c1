// Unitary reduction of a Hermitian matrix to tridiagonal form, A = Q·T·Qᴴ, the counterpart of LAPACK's zhetrd. Unlike
// that, it leaves the off-diagonal complex, and reduces a small matrix by Givens rotations.
import { View } from "../../../kernels/view";
import { type Workspace, withWorkspace } from "../../../kernels/workspace";
import type { Complex } from "../../../scalar/complex";
import { indices } from "../../../storage/cells";
import { interleave } from "../../../storage/interleaved";
import { blockReflectorCells, formTransposedQ } from "../../qr/block-reflector";
import { makeComplexReflector } from "../../qr/complex-householder";
import type { Reflectors } from "../../qr/householder";
import { ComplexPanel } from "../complex-panel";
import { cellOf, complexHessenberg } from "../nonsymmetric/complex/similarity";

/**
 * Up to this order the reduction is by rotations. That decides the basis of a repeated eigenvalue, which programs may
 * depend on.
 */
const MAX_GIVENS_ORDER = 32;

/** A = Q·T·Qᴴ for a tridiagonal T. `basis` has the columns of Q, interleaved, one a row. */
interface ComplexTridiagonal {
  readonly diagonal: number[];
  readonly subdiagonal: Complex[];
  readonly basis: Float64Array | undefined;
}

function givensReduction(n: number, [re, im]: readonly Float64Array[], wantBasis: boolean): ComplexTridiagonal {
  const form = complexHessenberg(n, { re, im }, wantBasis);
  return {
    diagonal: indices(n).map((i) => re[i * n + i]),
    subdiagonal: indices(n)
      .slice(1)
      .map((i) => cellOf(form, i, i - 1)),
    basis: form.basis && interleave([form.basis.re, form.basis.im]),
  };
}

/** The blocked Householder reduction, of the matrix whose interleaved columns are the rows of `columns`. A step is A − v·wᴴ − w·vᴴ. */
function reduceBlocked(space: Workspace, columns: View, reflectors: Reflectors): Omit<ComplexTridiagonal, "basis"> {
  const [{ heap, kernels }, { length, taus }] = [space, reflectors];
  const [n, diagonal, subdiagonal] = [columns.rows, [] as number[], [] as Complex[]];
  const w = space.take(2 * length);
  const panel = new ComplexPanel(space, columns);
  for (let k = 0; k < n; k++) {
    const [next, left, v] = [k + 1, 2 * k + 2, reflectors.at + 2 * k * length];
    panel.updateColumn(k, k);
    diagonal.push(heap[columns.offset(k, 2 * k)]);
    if (next === n) break;
    subdiagonal.push(makeComplexReflector(space, reflectors, k, columns.offset(k, left)));
    const [tau, rest] = [taus[2 * k], length - left];
    panel.adjointTimes(next, next, tau, v, w);
    kernels.axpy(rest, -0.5 * tau * kernels.dot(rest, w + left, v + left), v + left, w + left);
    panel.appendTimesI(next, w);
    panel.deferUpdate(next, next, v, w);
    panel.deferUpdate(next, next, w, v);
    panel.endStep(next, next);
  }
  space.top = w;
  return { diagonal, subdiagonal };
}

/** Takes the columns, interleaved and one a row, of the Hermitian matrix that has this lower triangle. */
function loadHermitian(space: Workspace, n: number, [re, im]: readonly Float64Array[]): View {
  const [{ heap }, at] = [space, space.take(2 * n * n)];
  for (let i = 0; i < n; i++) {
    for (let j = 0, k = i * n, cell = at + 2 * i; j <= i; j++, k++, cell += 2 * n) {
      heap[cell] = heap[at + 2 * k] = re[k];
      heap[cell + 1] = j < i ? im[k] : 0;
      heap[at + 2 * k + 1] = 0 - heap[cell + 1];
    }
  }
  return new View(at, n, 2 * n);
}

function householderReduction(n: number, planes: readonly Float64Array[], wantBasis: boolean): ComplexTridiagonal {
  const length = 2 * n;
  const forBasis = wantBasis ? length * n + blockReflectorCells(length, length, n) : 0;
  return withWorkspace(
    3 * n * length + Math.max(2 * length + ComplexPanel.cells(n, n), forBasis),
    (space) => {
      const columns = loadHermitian(space, n, planes);
      const taus = new Float64Array(length - 2);
      const reflectors = { at: space.take(length * length), length, diagonalOffset: 2, taus };
      return {
        ...reduceBlocked(space, columns, reflectors),
        basis: wantBasis ? space.read(formTransposedQ(space, reflectors, n, 2).at, n * length) : undefined,
      };
    },
    (wantBasis ? 6 : 4) * n * n * n,
  );
}

/** Reduces the matrix with these two planes, which it may overwrite. Their largest cell must be near 1. */
export function tridiagonalizeComplex(
  n: number,
  planes: readonly Float64Array[],
  wantBasis: boolean,
): ComplexTridiagonal {
  return (n <= MAX_GIVENS_ORDER ? givensReduction : householderReduction)(n, planes, wantBasis);
}
