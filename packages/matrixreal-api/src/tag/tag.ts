// The `perl` template tag, which passes each operator to those of matrices, vectors or scalars.
import { templateEvaluator } from "@camelin/parsers/internal";
import * as grammar from "../generated/grammar.js";
import type { MatrixReal } from "../matrix-real";
import { call, method } from "./calls";
import { type Overloaded, isOverloaded, scalarInfix, scalarPrefix, textOf } from "./scalar-operators";
import { type MatrixClass, OPERATOR, isMatrix } from "../storage/matrix-storage";
import { repeatedList, resultOf, scalarOf } from "./values";
import { type Vector, vectorOperator } from "./vector-operators";
import { warn } from "../warnings";

function operate(value: Overloaded, operator: string, other: unknown, swapped: boolean): unknown {
  return typeof value[OPERATOR] === "function"
    ? value[OPERATOR](operator, other, swapped)
    : vectorOperator(value as unknown as Vector, operator, other, swapped);
}

function prefix(operand: unknown, operator: string): unknown {
  if (operator === "+") return operand;
  const value = scalarOf(operand);
  return isOverloaded(value)
    ? operate(value, operator === "-" ? "neg" : operator, undefined, false)
    : scalarPrefix(operator, value);
}

/** As in Perl, the left operand's overloading is tried before the right one's. */
function infix(operator: string, first: unknown, second: unknown): unknown {
  const right = scalarOf(second);
  if (operator === "(x)") return isOverloaded(right) ? infix("x", first, right) : repeatedList(first, right);
  const left = scalarOf(first);
  if (/[-+*/.x]=/.test(operator) && !isMatrix(left)) {
    warn(
      `perl: '${operator}' can change only a matrix in place; assign the result of '${operator.slice(0, -1)}' instead`,
    );
    return infix(operator.slice(0, -1), left, right);
  }
  if (isOverloaded(left)) return operate(left, operator, right, false);
  return isOverloaded(right) ? operate(right, operator, left, true) : scalarInfix(operator, left, right);
}

const evaluate = /* @__PURE__ */ templateEvaluator(grammar, {
  tag: "perl",
  infix,
  prefix,
  call,
  method,
  number: Number,
  textOf: (value) => textOf(scalarOf(value)),
  isTrue: (value) => prefix(value, "!") !== true,
});

/** The vector class is known here only by its shape. */
interface VectorShape {
  array(): [number, number, number];
  cross(other: never): unknown;
}

/** A matrix's own class, which may be a subclass, also where the operand is that class itself. */
type MatrixOf<Operand> = [NonNullable<Operand>] extends [infer M extends MatrixReal]
  ? [M] extends [never]
    ? MatrixReal
    : M
  : [Operand] extends [MatrixClass<infer M extends MatrixReal>]
    ? M
    : MatrixReal;

/**
 * The type of an expression on these operands: that of the first matrix or vector among them. Two vectors before a
 * matrix may make a vector or a number, so that result has both types.
 */
export type PerlResult<
  Operands extends readonly unknown[],
  Vector = never,
  Several = false,
> = Operands extends readonly [infer First, ...infer Rest]
  ? unknown extends First
    ? MatrixReal
    : [First] extends [VectorShape]
      ? [Vector] extends [never]
        ? PerlResult<Rest, First>
        : PerlResult<Rest, Vector, true>
      : [First] extends [string | number | boolean]
        ? PerlResult<Rest, Vector, Several>
        : [Vector] extends [never]
          ? MatrixOf<First>
          : Several extends true
            ? Vector & MatrixOf<First>
            : Vector
  : [Vector] extends [never]
    ? MatrixReal
    : Vector;

/* eslint-disable @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows what an expression gives */
/**
 * Evaluates Perl's operators and the modules' methods, with Perl's precedence, on matrices, vectors, numbers and text:
 * `` perl`${A}->inverse * ${b}` ``. Interpolated values are operands, never code. An assignment form changes the matrix on
 * its left in place, and a list comes back as an array.
 * The result is typed as the first matrix or vector, unless the context asks for another type.
 * @returns The value of the expression: a matrix, a vector, a number, text, a truth value or a list.
 * @throws ParseError for an expression that the tag cannot read.
 * @throws ShapeError if the sizes do not fit an operator or a method.
 * @throws IndexError for an index that is out of range.
 * @throws SingularMatrixError for a singular divisor.
 * @throws ConvergenceError if a method's iteration for eigenvalues reaches its cap.
 * @throws LimitError for a range, a list or a matrix that would be too large.
 * @example
 * const A = MatrixReal.new_from_string("[ 1 2 ]\n[ 3 4 ]\n");
 * perl`~${A} * ${A} / 2`.as_list(); // [ 5, 7, 7, 10 ]
 * perl<number>`sqrt(${A}->row(2)->norm_sum + 9)`; // 4
 */
export function perl<First, Rest extends readonly unknown[], T = PerlResult<[First, ...Rest]>>(
  strings: TemplateStringsArray,
  first: First,
  ...rest: Rest
): T;
/** The same with the type of the result named, as in `perl<number>`. */
export function perl<T = MatrixReal>(strings: TemplateStringsArray, ...values: readonly unknown[]): T;
export function perl(strings: TemplateStringsArray, ...values: readonly unknown[]): unknown {
  return resultOf(evaluate(strings, values));
}
