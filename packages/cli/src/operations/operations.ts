// The commands that apply one function of the core.
import {
  type AnyMatrix,
  Matrix,
  RationalMatrix,
  SparseMatrix,
  cholesky,
  eig,
  eigs,
  eigsh,
  inverse,
  isSymmetric,
  ldl,
  lu,
  nullSpace,
  polar,
  qr,
  rref,
  schur,
  svd,
  svds,
  toFloat,
} from "@camelin/core";
import { isComplexKind, isSparse } from "@camelin/core/internal";
import { Failure, UsageError } from "../io/errors";
import { columnOf, realIfPossible, roundFractions, toDenseFloats } from "../matrices/kinds";
import type { LoadedMatrix } from "../matrices/load";

export interface OperationFlags {
  readonly exact?: boolean;
  readonly vectors?: boolean;
  readonly count?: number;
  readonly which?: "largest" | "smallest" | "rightmost" | number;
  readonly method?: keyof typeof FACTORIZATIONS;
}

type Parts = Record<string, LoadedMatrix>;

/** A sparse matrix with more cells than this is not made dense for all its eigenvalues or singular values. */
const MAX_DENSE_CELLS = 25_000_000;

const dense = (a: LoadedMatrix): AnyMatrix => (isSparse(a) ? a.toDense() : a);

/**
 * Checks --count and --which, and gives the matrix to pass to `eigs`, `eigsh` or `svds`, or `undefined` if all values
 * are wanted.
 */
function partialSpectrumInput(
  a: LoadedMatrix,
  { count, which }: OperationFlags,
  what: string,
): Matrix | SparseMatrix | undefined {
  if (count === undefined && which !== undefined) throw new UsageError("--which needs --count");
  if (count === undefined && isSparse(a) && a.rows * a.columns > MAX_DENSE_CELLS)
    throw new Failure(
      `a ${a.rows}×${a.columns} matrix is too large for all its ${what}${isComplexKind(a) ? "" : ": ask for a few with --count"}`,
    );
  if (count !== undefined && isComplexKind(a)) throw new Failure("--count needs a real matrix");
  return count === undefined ? undefined : a instanceof SparseMatrix ? a : toFloat(a);
}

function eigenParts(a: LoadedMatrix, flags: OperationFlags): Parts {
  const [partial, { count, which, vectors }] = [partialSpectrumInput(a, flags, "eigenvalues"), flags];
  if (!partial && !vectors) return { values: columnOf(eig(toDenseFloats(a), { vectors: false }).values) };
  const found = !partial
    ? eig(toDenseFloats(a))
    : isSymmetric(partial)
      ? eigsh(partial, { count, which: which === "rightmost" ? "largest" : which })
      : eigs(partial, { count, which });
  const values = columnOf(found.values);
  return vectors
    ? { values, vectors: found.vectors instanceof Matrix ? found.vectors : realIfPossible(found.vectors) }
    : { values };
}

function singularParts(a: LoadedMatrix, flags: OperationFlags): Parts {
  const [partial, { count, vectors }] = [partialSpectrumInput(a, flags, "singular values"), flags];
  if (!partial && !vectors) return { values: columnOf(svd(toDenseFloats(a), { vectors: false }).values) };
  const { U, values, V } = partial ? svds(partial, { count }) : svd(toDenseFloats(a));
  return vectors ? { U, values: columnOf(values), V } : { values: columnOf(values) };
}

/** The matrix that puts the rows in this order. */
function permutation(order: readonly number[]): SparseMatrix {
  return SparseMatrix.identity(order.length).select(order);
}

export const FACTORIZATIONS = {
  lu(a: LoadedMatrix): Parts {
    if (!isSparse(a) || a.rows !== a.columns) {
      const { P, L, U, Q, columnOrder } = lu(dense(a));
      return columnOrder.every((column, j) => column === j) ? { P, L, U } : { P, L, U, Q };
    }
    const { rowOrder, columnOrder, L, U } = lu(a);
    return { P: permutation(rowOrder), L, U, Q: permutation(columnOrder).transpose() };
  },
  cholesky(a: LoadedMatrix): Parts {
    if (!isSparse(a)) return { L: cholesky(toDenseFloats(a)).L };
    const { rowOrder, L } = cholesky(a);
    return { P: permutation(rowOrder), L };
  },
  ldl(a: LoadedMatrix): Parts {
    const { L, D } = ldl(dense(a));
    return { L, D };
  },
  qr(a: LoadedMatrix): Parts {
    const { Q, R } = qr(toDenseFloats(a));
    return { Q, R };
  },
  schur: (a: LoadedMatrix): Parts => ({ ...schur(toDenseFloats(a)) }),
  polar: (a: LoadedMatrix): Parts => ({ ...polar(toDenseFloats(a)) }),
};

export const OPERATIONS = {
  inverse: (a: LoadedMatrix): Parts => ({ inverse: inverse(dense(a)) }),
  rref: (a: LoadedMatrix): Parts => ({ rref: rref(dense(a)) }),
  nullspace: (a: LoadedMatrix): Parts => ({ nullspace: nullSpace(dense(a)) }),
  eig: eigenParts,
  svd: singularParts,
  factor: (a: LoadedMatrix, { method = "lu" }: OperationFlags): Parts => FACTORIZATIONS[method](a),
};

/** A·B, in the widest kind of the two. It is exact, or sparse, only if both are. */
export function product(a: LoadedMatrix, b: LoadedMatrix): LoadedMatrix {
  if (a instanceof RationalMatrix && b instanceof RationalMatrix) return a.multiply(b);
  return (roundFractions(a) as Matrix).multiply(roundFractions(b) as Matrix);
}
