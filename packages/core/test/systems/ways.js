// Every way to factor a square matrix of floats, so that each law can be put to them all.
import * as core from "@camelin/core";

const { CamelinError, ComplexSparseMatrix, Matrix, SparseMatrix } = core;

/** For a method that suits only some matrices: its factors, or nothing if it refuses this one. */
function ifSuited(factor) {
  return (a) => {
    try {
      return factor(a);
    } catch (error) {
      if (error instanceof CamelinError) return undefined;
      throw error;
    }
  };
}

const ifHermitian = (factor) => (a) => (core.isHermitian(a) ? ifSuited(factor)(a) : undefined);
const asSparse = (factor) => (a) => factor((a instanceof Matrix ? SparseMatrix : ComplexSparseMatrix).from(a));
const oneCall = (a) => ({ solve: (b, options) => core.solve(a, b, options), det: () => core.det(a) });

/** Each takes a dense matrix, and gives those of `solve`, `det`, `logDet`, `rcond` and factors that it has, or nothing. */
export const WAYS = {
  "one call": oneCall,
  factorize: core.factorize,
  lu: core.lu,
  "complete lu": (a) => core.lu(a, { pivoting: "complete" }),
  "unpivoted lu": ifSuited((a) => core.lu(a, { pivoting: "none" })),
  cholesky: ifHermitian(core.cholesky),
  ldl: ifHermitian(core.ldl),
  qr: (a) => ({ solve: core.qr(a).solve }),
  "pivoted qr": (a) => ({ solve: core.qr(a, { pivoting: true }).solve }),
  "sparse, one call": asSparse(oneCall),
  "sparse factorize": asSparse(core.factorize),
  "sparse lu": asSparse(core.lu),
  "sparse cholesky": asSparse(ifHermitian(core.cholesky)),
  // The analysis comes from other values, whose scales and pivots need not suit.
  refactor: asSparse((a) => core.lu(a.map((_, i, j) => 1 + ((3 * i + j) % 5))).refactor(a)),
};

/** The ways that suit a matrix, each with its name. */
export function* waysFor(a, names = Object.keys(WAYS)) {
  for (const name of names) {
    const found = WAYS[name](a);
    if (found) yield [name, found];
  }
}

/** The product of the factors, and the matrix with its rows and columns in their order. */
export function productOf({ L, D, U, rowOrder, columnOrder }, a) {
  const right = U ?? L.conjugateTranspose?.() ?? L.transpose();
  return [(D ? L.multiply(D) : L).multiply(right), a.select(rowOrder, columnOrder)];
}
