import type { Compressed } from "../../kernels/compressed";
import { type Apply, applyOf, compressedSystem, preconditionerOf } from "./operator";
import { iterate } from "./iterate";
import type { Method } from "./run";
import type { IterativeResult, KrylovOptions, LinearMap, RightHandSide, Solution } from "./types";

/** Sets up the operator and preconditioner, which the Krylov methods take in the same forms, and runs one. */
export function krylov<B extends RightHandSide>(
  name: string,
  a: LinearMap,
  b: B,
  options: KrylovOptions,
  method: (apply: Apply, precondition: Apply | undefined) => Method["advance"],
  traits?: (system: Compressed | undefined) => Omit<Method, "advance">,
): IterativeResult<Solution<B>> {
  const source = typeof a === "function" ? a : compressedSystem(a, name);
  const apply = applyOf(source);
  const precondition = preconditionerOf(source, options.preconditioner);
  const system = typeof source === "function" ? undefined : source;
  const advance = typeof precondition === "object" ? () => precondition : method(apply, precondition);
  return iterate(system, apply, b, options, { advance, ...traits?.(system) });
}

/** M⁻¹·x, in `scratch`; `x` itself without a preconditioner. */
export function preconditioned(precondition: Apply | undefined, x: Float64Array, scratch: Float64Array): Float64Array {
  precondition?.(x, scratch);
  return precondition ? scratch : x;
}
