import { ArgumentError, SingularMatrixError, norm } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import { numify } from "../arguments";
import type { MatrixArithmetic } from "../methods/arithmetic";
import { asCore } from "../storage/matrix-data";
import { type Operand, dataOf, isOperand, replaceCells, stateOf } from "../storage/matrix-storage";
import { STRING_COMPARISONS, UNDEF, compare, repeated, textOf } from "./scalar-operators";
import { moduleTruth } from "./values";

function wrongType(operator: string, other: unknown): ArgumentError {
  const got = other === undefined ? UNDEF : describe(other);
  return new ArgumentError(`Math::MatrixReal '${operator}': wrong argument type: ${got}`);
}

function operand(operator: string, other: unknown): Operand {
  if (!isOperand(other)) throw wrongType(operator, other);
  return other;
}

/** What `<` and the other inequalities compare: the one-norm of a matrix, or the absolute value of a number. */
function magnitude(operator: string, value: unknown): number {
  if (isOperand(value)) return norm(asCore(dataOf(value, operator)), "one");
  return Math.abs(numify(value, `Math::MatrixReal '${operator}': wrong argument type: `));
}

function assignTo(matrix: MatrixArithmetic, operator: string, other: unknown): MatrixArithmetic {
  if (operator === "+=") matrix.add(matrix, operand(operator, other));
  else if (operator === "-=") matrix.subtract(matrix, operand(operator, other));
  else {
    const result = matrixOperator(matrix, operator.slice(0, -1), other, false);
    if (result === undefined) throw new SingularMatrixError(`Math::MatrixReal '${operator}': matrix not invertible`);
    replaceCells(matrix, stateOf(operand(operator, result) as MatrixArithmetic));
  }
  return matrix;
}

/** One of Math::MatrixReal's overloaded operators. The matrix is on the left unless `swapped`. */
export function matrixOperator(matrix: MatrixArithmetic, operator: string, other: unknown, swapped: boolean): unknown {
  const [left, right] = swapped ? [other, matrix] : [matrix, other];
  const symbol = STRING_COMPARISONS[operator] ?? operator;
  switch (symbol) {
    case "neg":
      return matrix.negated();
    case "~":
      return matrix.transposed();
    case "!":
      return moduleTruth(matrix.is_zero());
    case "abs":
      return matrix.norm_one();
    case "sqrt":
      throw new ArgumentError('Operation "sqrt": no method found for a matrix');
    case ".":
      if (other !== undefined) return isOperand(other) ? matrix.concat(other) : textOf(left) + textOf(right);
  }
  if (other === undefined) throw wrongType(operator, other);
  switch (symbol) {
    case "+":
      return matrix.plus(operand(symbol, other));
    case "-":
      return matrix.minus(operand(symbol, other));
    case "*":
      return matrix.times(other as Operand);
    case "/":
      return swapped ? matrix.inverse()?.times(other as number) : matrix.divided_by(other as Operand);
    case "**":
      if (swapped) throw wrongType(symbol, other);
      return matrix.exponent(other as number);
    case "x":
      return repeated(left, right);
    case "==":
    case "!=":
      return moduleTruth(matrix.equals(operand(symbol, other)) === (symbol === "=="));
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compare(symbol, magnitude(symbol, left), magnitude(symbol, right));
    default:
      return assignTo(matrix, symbol, other);
  }
}
