// What to tell a user who gave a sparse matrix to a function for dense ones.
import { type SparseBase, isComplexSparse } from "./sparse-base";

/** A sparse matrix with more cells than this, which would take 32 MiB, is never advised to be made dense. */
const MAX_ADVISED_CELLS = 4_194_304;

type Counterparts = Readonly<Partial<Record<string, string>>>;

/** What serves any sparse matrix in place of each dense function. */
const COUNTERPARTS: Counterparts = {
  inverse: "solve, or factorize for many right-hand sides",
  solutions: "lstsq",
  pinv: "lstsq",
  qr: "lstsq for least squares",
  ldl: "cholesky or lu",
  rank: "the rank that lstsq gives",
};

/** What serves only a real one. */
const REAL_COUNTERPARTS: Counterparts = {
  eig: "eigs",
  schur: "eigs",
  eigh: "eigsh",
  svd: "svds",
  nullSpace: "eigsh on AᵀA for the smallest eigenvalues",
  isPositiveSemidefinite: "eigsh for the smallest eigenvalue",
};

export function sparseAdvice(a: SparseBase, operation: string): string {
  const counterpart = COUNTERPARTS[operation] ?? (isComplexSparse(a) ? undefined : REAL_COUNTERPARTS[operation]);
  if (a.rows * a.columns <= MAX_ADVISED_CELLS)
    return `convert it with toDense()${counterpart ? `, or use ${counterpart}` : ""}`;
  return counterpart ? `use ${counterpart}` : "it has no sparse form, so apply it to a small part, such as a slice";
}
