// The driver of Sylvester's equation A·X + X·B = C. It balances A and B, refuses a singular operator, solves, and refines
// the cells whose equations are not met at their own scale. If undoing the balancing magnifies what is left of the
// residual, it solves again with permutations alone.
import { MIN_NORMAL, SQRT_EPSILON, fullExponentOf } from "../../../scalar/float";
import { inversePermutation } from "../../../storage/permutation";
import type { FlatMatrix } from "../../arithmetic/flat-matrix";
import { type Scaling, inverseScaling, scaledCells } from "../../scaling/scaling";
import { averageWithAdjoint, isFiniteHermitian } from "../../structure/hermitian";
import { unrefinedTolerance } from "../../systems/thresholds";
import { type Operator, operatorOf, residualOf, solveWith } from "./operator";
import { checkNonsingular } from "./singularity";

/** Each can gain sixteen digits, so these suffice for a solution that decays all the way to underflow. */
const MAX_CORRECTIONS = 40;
/** Refinement stops after this many corrections in a row that do not halve the unmet residual. */
const MAX_STALLS = 3;

interface Refined {
  readonly x: FlatMatrix;
  /** The residual, with 0 in each cell where it is within rounding. */
  readonly unmet: FlatMatrix;
  /** What those cells are compared with. */
  readonly bounds: FlatMatrix;
}

/** A cell that a correction all but cancels was rounding noise where the solution is zero. */
function zeroCancelled(corrected: FlatMatrix, last: FlatMatrix): FlatMatrix {
  return corrected.map((cell, i, j, part) =>
    Math.abs(cell) <= SQRT_EPSILON * Math.abs(last.get(i, j, part)) ? 0 : cell,
  );
}

function solveAndRefine(operator: Operator, c: FlatMatrix): Refined {
  const tolerance = unrefinedTolerance(Math.max(c.rows, c.columns));
  for (let x = solveWith(operator, c), count = 0, least = Infinity, stalls = 0; ; count++) {
    const [residual, sizes] = residualOf(operator, x, c);
    const bounds = sizes.scale(tolerance);
    const unmet = residual.map((cell, i, j) => (Math.abs(cell) <= bounds.get(i, j) ? 0 : cell));
    const size = unmet.norm("max");
    [least, stalls] = size < least / 2 ? [size, 0] : [least, stalls + 1];
    if (!(size > MIN_NORMAL) || count === MAX_CORRECTIONS || stalls === MAX_STALLS) return { x, unmet, bounds };
    x = zeroCancelled(x.add(solveWith(operator, unmet)), x);
  }
}

/** The exponent of the largest cell that a matrix would have under a scaling; 0 if it is zero. */
function largestExponent({ columns, planes }: FlatMatrix, scaling: Scaling): number {
  let largest = -Infinity;
  for (const plane of planes)
    for (let i = 0, k = 0; k < plane.length; i++)
      for (let j = 0; j < columns; j++, k++)
        if (plane[k] !== 0)
          largest = Math.max(largest, fullExponentOf(plane[k]) + scaling.rows[i] + scaling.columns[j]);
  return largest === -Infinity ? 0 : largest;
}

function scaleBy(matrix: FlatMatrix, { rows, columns }: Scaling, shift: number): FlatMatrix {
  return matrix.mapPlanes((plane) => scaledCells(plane, { rows: rows.map((exponent) => exponent + shift), columns }));
}

function solveBalanced(a: FlatMatrix, b: FlatMatrix, c: FlatMatrix, wantScaling: boolean): FlatMatrix {
  const operator = operatorOf(a, b, wantScaling);
  checkNonsingular(operator);
  const permuted = c.select(operator.a.order, operator.b.order);
  const scaling = { rows: operator.a.exponents.map((exponent) => -exponent), columns: operator.b.exponents };
  const [back, shift] = [inverseScaling(scaling), largestExponent(permuted, scaling)];
  const { x, unmet, bounds } = solveAndRefine(operator, scaleBy(permuted, scaling, -shift));
  if (wantScaling && unmet.norm("max") > 0 && largestExponent(unmet, back) > largestExponent(bounds, back))
    return solveBalanced(a, b, c, false);
  const [rows, columns] = [operator.a, operator.b].map(({ order }) => inversePermutation(Int32Array.from(order)));
  return scaleBy(x, back, shift - operator.exponent)
    .select(rows, columns)
    .mapPlanes((plane) => plane.map((cell) => cell + 0));
}

/** A, B and C are finite and of one kind. X may have overflowed. */
export function solveSylvester(a: FlatMatrix, b: FlatMatrix, c: FlatMatrix): FlatMatrix {
  if (c.rows * c.columns === 0) return c;
  const x = solveBalanced(a, b, c, true);
  const isLyapunov = a.rows === b.rows && isFiniteHermitian(c) && a.adjoint().subtract(b).norm("max") === 0;
  return isLyapunov ? zeroCancelled(averageWithAdjoint(x), x) : x;
}
