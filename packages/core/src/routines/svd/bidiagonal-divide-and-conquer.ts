// The SVD of an upper bidiagonal matrix by divide and conquer (Gu and Eisenstat, 1995), as LAPACK's dbdsdc. The
// recursion goes down to single rows, where dbdsdc solves small blocks by QR iteration. The merge is the symmetric
// eigenproblem's.
import { eigenMachine } from "../../kernels/eigen/machine";
import type { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { merge } from "../eigen/divide-and-conquer/merge";
import { GivensRotation } from "../qr/givens";
import type { Bidiagonal } from "./bidiagonalize";

/**
 * d becomes the singular values, in no set order. The leading n×n blocks of `u` and `v` must start as identities, and
 * get the singular vectors, one a row. Borrows `mergeCells`.
 */
export function bidiagonalDivideAndConquer(space: Workspace, { d, e }: Bidiagonal, u: View, v: View): void {
  const [{ heap }, machine] = [space, eigenMachine(space)];
  const [z, rotation] = [new Float64Array(d.length), new GivensRotation()];
  // A block that is not the last has one more column than rows. Its null vector is left in row `high` of `v`.
  const solve = (low: number, high: number): void => {
    if (high === low) return;
    // Removing the middle row, whose two cells are α and β, leaves two independent blocks.
    const [middle, end] = [(low + high) >> 1, Math.min(high + 1, d.length)];
    const [split, alpha, beta] = [middle + 1, d[middle], e[middle]];
    solve(low, middle);
    solve(split, high);
    // z is that row in the basis of their right vectors.
    d[middle] = 0;
    for (let i = low; i < end; i++)
      z[i] = i < split ? alpha * heap[v.offset(i, middle)] : beta * heap[v.offset(i, split)];
    // Rotating their two null vectors zeroes the extra cell of z, and gives the null vector of the whole block.
    if (end > high) {
      rotation.generate(z[middle], z[high]);
      z[middle] = rotation.r;
      machine.eigen.rotate(end - low, v.offset(middle, low), v.offset(high, low), rotation.c, rotation.s);
    }
    const bases = [u.block(0, 0, high, high), v.block(0, 0, end, end)];
    merge(space, machine, { low, split, high, d, z, rho: 1, bases });
  };
  solve(0, d.length);
}
