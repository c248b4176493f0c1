// Supernodal forward and back substitution with complex factors. The vector holds its n real parts, and then its
// imaginary parts. kernels/frontal/plain.ts describes the layout, and has the same loops for real cells.
import { arithmeticOf } from "../../../kernels/complex-machine";
import type { TriangularSolves } from "../../../kernels/frontal/solves";
import { Machine } from "../../../kernels/machine";
import { PlainKernels } from "../../../kernels/plain";
import type { TriangularFactor } from "./triangular-factor";

/** Holds one front's unknowns, gathered from y, while its lines are applied to them. */
class FrontVector {
  /** n + 1 real parts, and as many imaginary ones. The last cell is for a pivot. */
  private readonly work: Float64Array;
  private readonly im: number;
  readonly #machine;

  constructor(private readonly y: Float64Array) {
    this.im = y.length / 2 + 1;
    this.work = new Float64Array(2 * this.im);
    this.#machine = arithmeticOf(new Machine(this.work, new PlainKernels(this.work)), 2, this.im);
  }

  /** Returns the order of the front. */
  gather({ firsts, starts, indices }: TriangularFactor, front: number): number {
    const { y, work, im } = this;
    const [pivots, n] = [firsts[front + 1] - firsts[front], im - 1];
    const size = pivots + starts[front + 1] - starts[front];
    for (let j = 0; j < size; j++) {
      const at = j < pivots ? firsts[front] + j : indices[starts[front] + j - pivots];
      work[j] = y[at];
      work[im + j] = y[n + at];
    }
    return size;
  }

  scatter({ firsts, starts, indices }: TriangularFactor, front: number, count: number): void {
    const { y, work, im } = this;
    const [pivots, n] = [firsts[front + 1] - firsts[front], im - 1];
    for (let j = 0; j < count; j++) {
      const at = j < pivots ? firsts[front] + j : indices[starts[front] + j - pivots];
      y[at] = work[j];
      y[n + at] = work[im + j];
    }
  }

  /** Solves for unknown i, and subtracts its multiple of the column whose cell j is at `line` + j. */
  eliminateColumn(re: Float64Array, imaginary: Float64Array, line: number, i: number, size: number): void {
    const { work, im } = this;
    this.#divide(i, re[line + i], imaginary[line + i]);
    const a = work[i];
    const b = work[im + i];
    for (let j = i + 1; j < size; j++) {
      const c = re[line + j];
      const d = imaginary[line + j];
      work[j] -= a * c - b * d;
      work[im + j] -= a * d + b * c;
    }
  }

  /** Solves for unknown i from the row whose cell j is at `line` + j. */
  solveRow(re: Float64Array, imaginary: Float64Array, line: number, i: number, size: number): void {
    const { work, im } = this;
    let a = work[i];
    let b = work[im + i];
    for (let j = size - 1; j > i; j--) {
      const c = re[line + j];
      const d = imaginary[line + j];
      a -= work[j] * c - work[im + j] * d;
      b -= work[j] * d + work[im + j] * c;
    }
    work[i] = a;
    work[im + i] = b;
    this.#divide(i, re[line + i], imaginary[line + i]);
  }

  #divide(i: number, re: number, imaginary: number): void {
    if (re === 1 && imaginary === 0) return;
    this.work[this.im - 1] = re;
    this.work[2 * this.im - 1] = imaginary;
    this.#machine.divideCell(this.im - 1, i);
  }
}

export function complexSolves(n: number, triangles: readonly TriangularFactor[]): TriangularSolves {
  const y = new Float64Array(2 * n);
  const vector = new FrontVector(y);
  return {
    y,
    forward(which, from, to) {
      const triangle = triangles[which];
      const [{ firsts, offsets }, [re, im]] = [triangle, triangle.planes];
      for (let front = from; front < to; front++) {
        const size = vector.gather(triangle, front);
        for (let i = 0, line = offsets[front]; i < firsts[front + 1] - firsts[front]; line += size - ++i)
          vector.eliminateColumn(re, im, line, i, size);
        vector.scatter(triangle, front, size);
      }
    },
    back(which, from, to) {
      const triangle = triangles[which];
      const [{ firsts, offsets }, [re, im]] = [triangle, triangle.planes];
      for (let front = to - 1; front >= from; front--) {
        const size = vector.gather(triangle, front);
        const pivots = firsts[front + 1] - firsts[front];
        for (let i = pivots - 1, line = offsets[front + 1] - size; i >= 0; line -= size - i--)
          vector.solveRow(re, im, line, i, size);
        vector.scatter(triangle, front, pivots);
      }
    },
  };
}
