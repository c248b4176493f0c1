// Scales a matrix so that its largest cell is near 1, which keeps the orthogonal factorizations clear of overflow and
// underflow. LAPACK's drivers call dlascl only for an extreme norm. Here every matrix is scaled, by a power of two.
import { checkFinite } from "../../checks";
import { divideInto } from "../../kernels/elementwise";
import { largestPart } from "../../kernels/reductions";
import type { Workspace } from "../../kernels/workspace";
import { powerOfTwoBelow } from "../../scalar/float";

/** Divides cells by the power of two that brings the largest near 1, and returns it. NaN and Infinity are refused. */
export function prescale(space: Workspace, at: number, count: number, operation: string): number {
  const largest = space.kernels.largest(count, at);
  if (!(largest < Infinity)) checkFinite(space.heap.subarray(at, at + count), operation);
  const scale = powerOfTwoBelow(largest);
  if (scale !== 1) space.kernels.divide(count, scale, at);
  return scale;
}

/** The same for planes outside a workspace, which are copied. */
export function prescaled(
  planes: readonly Float64Array[],
  operation: string,
): { planes: Float64Array[]; scale: number } {
  for (const plane of planes) checkFinite(plane, operation);
  const scale = powerOfTwoBelow(largestPart(planes));
  return { planes: planes.map((plane) => divideInto(new Float64Array(plane.length), plane, scale)), scale };
}
