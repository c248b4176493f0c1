// The operators of the raku tag. Its scalars are Values, so that no type is lost between two steps.
import { ArgumentError } from "@camelin/core";
import { checkIndex } from "@camelin/core/internal";
import { Block } from "@camelin/parsers/internal";
import { MathMatrix } from "../math-matrix";
import { Range, endsOf, isWithin } from "../numbers/range";
import {
  type Operation,
  add,
  compare,
  divide,
  equal,
  multiply,
  negate,
  order,
  power,
  subtract,
} from "../numbers/tower";
import { INT, NUM, type Value, isCellInput, levelOf, toInput } from "../numbers/value";
import { determinantOf } from "../operations/measures";
import { asArray } from "../storage/lists";
import { cached, createLike, gridOf } from "../storage/matrix-cells";
import { textOf } from "./text";
import { matrix, numeric, scalar, toCaller, truthOf } from "./values";

const PREFIXES: Record<string, (value: unknown) => unknown> = {
  "-": (value) => (value instanceof MathMatrix ? value.negated() : negate(scalar(value))),
  "+": numeric,
  "?": truthOf,
  "!": (value) => !truthOf(value),
  "~": textOf,
  "|": (value) => gridOf(matrix(value)).flat(),
  "@": (value) => asArray(gridOf(matrix(value)).allRows().map(asArray)),
  "%": (value) => matrix(value).Hash(),
  MM: matrix,
  det: (value) => cached(matrix(value), "determinant", determinantOf),
  norm: (value) => matrix(value).Numeric(),
};

function mapCells(m: MathMatrix, f: (value: Value) => Value): MathMatrix {
  return createLike(m, gridOf(m).map(f));
}

/** On two scalars, on a matrix and a scalar in either order, or on two matrices. */
function arithmetic(
  operation: Operation,
  method?: "add" | "subtract" | "multiply",
): (a: unknown, b: unknown) => unknown {
  const isTable = (value: unknown): boolean => value instanceof MathMatrix || Array.isArray(value);
  return (a, b) => {
    if (!isTable(b))
      return isTable(a) ? mapCells(matrix(a), (value) => operation(value, scalar(b))) : operation(scalar(a), scalar(b));
    if (!method) throw new ArgumentError("'/' takes a scalar on its right: for a matrix, use ÷");
    return isTable(a) ? matrix(a)[method](matrix(b)) : mapCells(matrix(b), (value) => operation(scalar(a), value));
  };
}

function wholeNumber(value: unknown, what: string): number {
  if (levelOf(scalar(value)) > INT && !Number.isInteger(Number(value)))
    throw new ArgumentError(`expected a whole ${what}, got ${textOf(value)}`);
  return Number(scalar(value));
}

/** A subscript. A block, as in `[*-1]`, is given the number of items. */
export function item(list: unknown, position: unknown): unknown {
  const grid = Array.isArray(list) ? undefined : gridOf(matrix(list));
  const count = grid?.rows ?? (list as unknown[]).length;
  const index = wholeNumber(position instanceof Block ? position.run([BigInt(count)]) : position, "index");
  checkIndex(index, count, grid ? "row" : "column");
  return grid ? asArray(grid.row(index)) : (list as unknown[])[index];
}

function same(a: unknown, b: unknown): boolean {
  return isCellInput(a) && isCellInput(b) ? equal(a as Value, b as Value) : matrix(a).equal(matrix(b));
}

function isElement(a: unknown, b: unknown): boolean {
  if (a instanceof MathMatrix) return a.elem(toCaller(b, toInput) as Range);
  if (b instanceof Range) return isWithin(scalar(a), b);
  return Array.isArray(b)
    ? b.some((member) => equal(scalar(member), scalar(a)))
    : matrix(b).cont(toCaller(a, toInput) as Range);
}

/** As a set, a range holds only its steps of 1. A matrix's `elem` takes it as an interval. */
function isMember(a: unknown, b: unknown): boolean {
  if (!(b instanceof Range && isCellInput(a))) return isElement(a, b);
  return isElement(a, b) && !(Number(subtract(scalar(a), endsOf(b)[0])) % 1);
}

/** The infix `max` if `sign` is 1, and `min` if it is −1. In a tie Raku takes the first of two Ints or Nums, and else the second. */
function extremeOfTwo(a: Value, b: Value, sign: 1 | -1): Value {
  const [first, second] = [a, b].map((value) => Math.max(levelOf(value), INT));
  if (first === second && (first === INT || first === NUM)) return sign * compare(b, a) > 0 ? b : a;
  return sign * order(a, b) > 0 ? a : b;
}

const INFIXES: Record<string, (a: unknown, b: unknown) => unknown> = {
  "**": (a, b) => (a instanceof MathMatrix ? a.power(wholeNumber(b, "exponent")) : power(scalar(a), scalar(b))),
  dot: (a, b) => matrix(a)["dot-product"](matrix(b)),
  "÷": (a, b) => (isCellInput(b) ? INFIXES["/"](a, b) : matrix(a)["dot-product"](matrix(b).inverted())),
  "*": /* @__PURE__ */ arithmetic(multiply, "multiply"),
  "/": /* @__PURE__ */ arithmetic(divide),
  "+": /* @__PURE__ */ arithmetic(add, "add"),
  "-": /* @__PURE__ */ arithmetic(subtract, "subtract"),
  "X*": (a, b) => matrix(a)["tensor-product"](matrix(b)),
  "~": (a, b) => textOf(a) + textOf(b),
  "..": (a, b) => new Range(toInput(scalar(a)), toInput(scalar(b))),
  "==": same,
  "!=": (a, b) => !same(a, b),
  "~~": (a, b) => (b instanceof Range ? isElement(a, b) : same(a, b)),
  eq: (a, b) => textOf(a) === textOf(b),
  ne: (a, b) => textOf(a) !== textOf(b),
  "<": (a, b) => compare(scalar(a), scalar(b)) < 0,
  "<=": (a, b) => compare(scalar(a), scalar(b)) <= 0,
  ">": (a, b) => compare(scalar(a), scalar(b)) > 0,
  ">=": (a, b) => compare(scalar(a), scalar(b)) >= 0,
  min: (a, b) => extremeOfTwo(scalar(a), scalar(b), -1),
  max: (a, b) => extremeOfTwo(scalar(a), scalar(b), 1),
  "(elem)": isMember,
  "(cont)": (a, b) => isMember(b, a),
};

const SPELLINGS: Partial<Record<string, string>> = {
  "⋅": "dot",
  "⊗": "X*",
  "−": "-",
  "×": "*",
  "∈": "(elem)",
  "∋": "(cont)",
};

export function prefix(value: unknown, operator: string): unknown {
  return PREFIXES[SPELLINGS[operator] ?? operator](value);
}

export function infix(operator: string, a: unknown, b: unknown): unknown {
  return INFIXES[SPELLINGS[operator] ?? operator](a, b);
}
