import { templateEvaluator } from "@camelin/parsers/internal";
import * as grammar from "../generated/grammar.js";
import type { MathMatrix } from "../math-matrix";
import { type TypedCell, toCell, toInput } from "../numbers/value";
import { call, method, typedCallback } from "./calls";
import { infix, prefix } from "./operators";
import { textOf } from "./text";
import { fromCaller, scalar, toCaller, truthOf } from "./values";

const evaluate = /* @__PURE__ */ templateEvaluator(grammar, {
  tag: "raku",
  infix,
  prefix,
  call,
  method,
  textOf,
  number: scalar,
  isTrue: truthOf,
});

/* eslint-disable @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows what an expression gives */
/**
 * Evaluates Math::Matrix's operators and methods, with Raku's precedence and numbers, on matrices and scalars:
 * `` raku`${a}.T ⋅ ${b} + 1/3` ``. Interpolated values are operands, never code. A Num comes back as a plain number.
 * @typeParam T The type of the result, where it is not a matrix.
 * @returns The value of the expression: a matrix, a scalar, text or a list.
 * @throws ParseError for an expression that the tag cannot read.
 * @throws ShapeError if the sizes do not fit an operator or a method.
 * @throws IndexError for an index that is out of range.
 * @throws SingularMatrixError if a singular matrix is inverted.
 * @throws NotPositiveDefiniteError if a Cholesky decomposition fails.
 * @throws ConvergenceError if a method's iteration for eigenvalues or singular values reaches its cap.
 * @throws LimitError for a range, a power or a matrix that would be too large.
 * @example
 * const a = MM("1 2\n3 4");
 * raku`(${a} ⋅ ${a}).map(* + 1/2)`.perl();
 * // 'Math::Matrix.new([[7.5, 10.5], [15.5, 22.5]])'
 * const half = raku.typed`${a}.det / -4e0`;
 * Str(raku.typed`${half} / 3`); // '0.16666666666666666'
 */
export function raku<T = MathMatrix>(strings: TemplateStringsArray, ...values: readonly unknown[]): T {
  return toCaller(evaluate(strings, values.map(fromCaller)), toCell) as T;
}

/**
 * As `raku`, but a Num comes back as `Num(x)`, and is handed so to a callback. So every scalar keeps its type in another tag,
 * in a matrix and in `say`.
 * @typeParam T The type of the result, where it is not a scalar.
 */
raku.typed = function <T = TypedCell>(strings: TemplateStringsArray, ...values: readonly unknown[]): T {
  return toCaller(evaluate(strings, values.map(typedCallback).map(fromCaller)), toInput) as T;
};
