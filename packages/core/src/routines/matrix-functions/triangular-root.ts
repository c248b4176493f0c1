// The square root of an upper triangular matrix, by the recurrence of Björck and Hammarling (1983).
import { Complex } from "../../scalar/complex";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { type UnitarySimilarity, cellOf, clearCell, rotateSimilarity } from "../eigen/nonsymmetric/complex/similarity";

export function setDiagonal({ n, t }: UnitarySimilarity, k: number, value: Complex): void {
  t.re[k * (n + 1)] = value.re;
  t.im[k * (n + 1)] = value.im;
}

/**
 * Reorders a Schur form so that its zero eigenvalues come last, as LAPACK's ztrexc would. Only there do they leave the
 * cells of a primary root determined.
 */
export function moveZerosLast(form: UnitarySimilarity): void {
  for (let end = form.n - 1, from = end; from >= 0; from--) {
    if (!cellOf(form, from, from).isZero()) continue;
    for (let k = from; k < end; k++) {
      const next = cellOf(form, k + 1, k + 1);
      rotateSimilarity(form, k, cellOf(form, k, k + 1), next, k, k + 1);
      clearCell(form, k + 1, k);
      clearCell(form, k + 1, k + 1);
      setDiagonal(form, k, next);
    }
    end--;
  }
}

/**
 * The triangle U with the given diagonal whose square is T, a row at a time from the last.
 * Between two zeros of the diagonal a cell is left 0, and the caller must see whether the square is right.
 */
export function triangularRoot({ rows: n, planes }: FlatMatrix, roots: readonly Complex[]): FlatMatrix {
  const [re, im] = planes.map((plane) => plane.slice());
  for (let i = n - 1; i >= 0; i--) {
    [re[i * n + i], im[i * n + i]] = [roots[i].re, roots[i].im];
    for (let j = i + 1; j < n; j++) {
      const sum = roots[i].add(roots[j]);
      const cell = sum.isZero() ? sum : new Complex(re[i * n + j], im[i * n + j]).divide(sum);
      const x = (re[i * n + j] = cell.re);
      const y = (im[i * n + j] = cell.im);
      for (let to = i * n + j + 1, from = j * n + j + 1, end = (j + 1) * n; from < end; to++, from++) {
        re[to] -= x * re[from] - y * im[from];
        im[to] -= x * im[from] + y * re[from];
      }
    }
  }
  return new FlatMatrix(n, n, [re, im]);
}
