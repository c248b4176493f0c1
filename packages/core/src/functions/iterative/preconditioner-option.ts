// Turns each form of the option `preconditioner` into the operator M⁻¹ that a run loads.
import { brand, isForeign } from "../../brand";
import { checkChoice, checkList, describe } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { PLAIN_ITERATIVE } from "../../kernels/iterative/plain";
import { lazy } from "../../lazy";
import { floatPlanes, wrapFloats } from "../../matrix/kinds";
import { ComplexMatrix, floatColumn } from "../../matrix/matrix";
import type { ApproximateInverse, Failure } from "../../routines/iterative/method";
import { ilu0Preconditioner } from "../../routines/preconditioners/ilu0";
import { jacobiPreconditioner } from "../../routines/preconditioners/jacobi";
import { onEachPart } from "../../routines/preconditioners/substitution";
import { stackPlanes, unstackPlanes } from "../../routines/systems/factors";
import { type FloatCompressed, valuePlanes } from "../../storage/float-compressed";
import { applyFunction } from "./operator";
import type { Operator, Preconditioner } from "./types";

/** An operator, and the order and the kind of the matrix that it was made from. */
interface Made {
  readonly inverse: ApproximateInverse;
  readonly n: number;
  readonly parts: number;
}

/** The user holds only a frozen description of a preconditioner. This maps its `apply`, which is the same behind a proxy, to the operator. */
const operators = /* @__PURE__ */ new WeakMap<object, Made>();

/** A real operator acts on each part of a complex vector. */
function forVectors(parts: number, made: Omit<Made, "n">): ApproximateInverse {
  if (parts < made.parts) throw new ArgumentError("a real system needs a real preconditioner, but this one is complex");
  return parts > made.parts ? onEachPart(made.inverse) : made.inverse;
}

/** The preconditioner that the user gets, for an operator that was made from this matrix. */
export function register<P extends Preconditioner<unknown>>(
  { kind, ...details }: Omit<P, "size" | "apply">,
  matrix: FloatCompressed,
  inverse: ApproximateInverse,
): P {
  const made = { inverse, n: matrix.rows, parts: valuePlanes(matrix).length };
  // The plain kernels work on the operator's own arrays, so nothing is copied for a call.
  const loaded = [1, 2].map((parts) => lazy(() => forVectors(parts, made).load(PLAIN_ITERATIVE)));
  const apply = (r: ArrayLike<number>): unknown => {
    checkList(r, "the vector");
    if (r.length !== made.n) throw new ShapeError(`expected a list of ${made.n}, got ${describe(r)}`);
    const planes = floatPlanes(made.parts > 1 ? ComplexMatrix.fromFlat(made.n, 1, r) : floatColumn(r), "apply");
    const image = new Float64Array(planes.length * made.n);
    loaded[planes.length - 1]()(stackPlanes(planes), image);
    return wrapFloats(made.n, 1, unstackPlanes(image, planes.length)).toFlat();
  };
  // State libraries copy the visible keys of a plain object. They leave one with a prototype of its own as it is.
  const prototype = brand(Object.defineProperty({}, "apply", { value: apply }), () => "preconditioner");
  operators.set(apply, made);
  return Object.freeze(Object.assign(Object.create(prototype) as object, { kind, size: made.n, ...details })) as never;
}

/** The system that a preconditioner is asked for. */
interface Target {
  /** Absent if A is only a function. */
  readonly matrix?: FloatCompressed;
  /** The number of unknowns, and the floats in each. */
  readonly n: number;
  readonly parts: number;
  /** Whether the method needs a symmetric matrix. */
  readonly symmetric?: boolean;
}

function named(choice: string, { matrix, parts, symmetric = false }: Target): ApproximateInverse | Failure {
  checkChoice(choice, ["jacobi", "ilu"], "the preconditioner");
  if (!matrix) throw new ArgumentError(`the "${choice}" preconditioner needs a matrix, but A is a function`);
  const inverse = choice === "jacobi" ? jacobiPreconditioner(matrix) : ilu0Preconditioner(matrix, symmetric);
  return "reason" in inverse ? inverse : forVectors(parts, { inverse, parts: valuePlanes(matrix).length });
}

/** The operator M⁻¹ that the option asks for, or a breakdown if it would divide by zero. */
export function preconditionerOf(choice: unknown, target: Target): ApproximateInverse | Failure {
  const { n, parts } = target;
  const callback = (f: Operator): ApproximateInverse => ({
    cells: 0,
    callsBack: true,
    load: () => applyFunction(f, parts),
  });
  if (typeof choice === "function") return callback(choice as Operator);
  if (typeof choice !== "object") return named(choice as string, target);
  const factors = choice as { apply?: Operator } | null;
  const made = factors?.apply && operators.get(factors.apply);
  if (made) {
    if (made.n !== n) throw new ShapeError(`expected a preconditioner for ${n} unknowns, got one for ${made.n}`);
    return forVectors(parts, made);
  }
  if (typeof factors?.apply === "function" && !isForeign(choice)) return callback(factors.apply.bind(choice));
  throw new ArgumentError(
    `expected a factorization, or a preconditioner from multigrid, incompleteCholesky or incompleteLU, got ${describe(choice)}`,
  );
}
