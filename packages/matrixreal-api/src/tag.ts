import { templateEvaluator } from "@camelin/parsers/internal";
import * as grammar from "./generated/grammar.js";
import type { MatrixReal } from "./matrix-real";
import { isOverloaded, scalarInfix, scalarPrefix, textOf } from "./scalars";
import { OPERATOR, isMatrix } from "./storage";
import { warn } from "./warnings";

function prefix(value: unknown, operator: string): unknown {
  if (operator === "+") return value;
  return isOverloaded(value)
    ? value[OPERATOR](operator === "-" ? "neg" : operator, undefined, false)
    : scalarPrefix(operator, value);
}

/** As in Perl, the left operand's class has the first say. */
function infix(operator: string, left: unknown, right: unknown): unknown {
  if (/[-+*/.x]=/.test(operator) && !isMatrix(left)) {
    warn(
      `perl: '${operator}' can change only a matrix in place; assign the result of '${operator.slice(0, -1)}' instead`,
    );
    return infix(operator.slice(0, -1), left, right);
  }
  if (isOverloaded(left)) return left[OPERATOR](operator, right, false);
  return isOverloaded(right) ? right[OPERATOR](operator, left, true) : scalarInfix(operator, left, right);
}

const evaluate = /* @__PURE__ */ templateEvaluator(grammar, { tag: "perl", infix, prefix, textOf, number: Number });

/**
 * Evaluates Perl's operators, with Perl's precedence, on matrices, vectors, numbers and text: `` perl`${A} * ${x} - ${b}` ``.
 * Interpolated values are operands, never code. An assignment form changes the matrix on its left in place.
 * @typeParam T The type of the result, where it is not a matrix.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows what an expression gives
export function perl<T = MatrixReal>(strings: TemplateStringsArray, ...values: readonly unknown[]): T {
  return evaluate(strings, values) as T;
}
