// The method calls, functions and bracketed lists of the raku tag.
import { ArgumentError } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import { Block, facadeMethod, readCell } from "@camelin/parsers/internal";
import type { Area } from "../arguments";
import { MathMatrix, isMatrixClass } from "../math-matrix";
import { Range } from "../numbers/range";
import { type Value, toCell, toInput, toValue } from "../numbers/value";
import { mapArea, resultValue } from "../operations/mapping";
import { type NormName, determinantOf, naiveDeterminantOf, namedNorm, traceOf } from "../operations/measures";
import type { Grid } from "../storage/grid";
import { asArray } from "../storage/lists";
import { cached, createLike, gridOf } from "../storage/matrix-cells";
import { FUNCTIONS, extreme, listFrom, sequenceOf } from "./functions";
import { item } from "./operators";
import { fromCaller, scalar, toCaller } from "./values";

/** `name => value` or `:name` among a method's arguments. */
class Named {
  constructor(
    readonly name: string,
    readonly value: unknown,
  ) {}
}

/** `0 => 1`, which `move-row` takes for two arguments. */
class Pair {
  constructor(readonly values: readonly unknown[]) {}
}

/** A Num is boxed only if it must be, so that a method that wants a plain number, such as `Inf`, gets one. */
function toArgument(value: Value): unknown {
  return typeof value === "number" && typeof toValue(value) === "number" ? value : toInput(value);
}

/** The positional arguments, and then the named ones in one object. */
function argumentsOf(args: readonly unknown[]): unknown[] {
  const named = args
    .filter((arg) => arg instanceof Named)
    .map(({ name, value }) => [name, toCaller(value, toArgument)]);
  const positional = args.flatMap((arg) => (arg instanceof Named ? [] : arg instanceof Pair ? arg.values : [arg]));
  return [
    ...positional.map((arg) => toCaller(arg, toArgument)),
    ...(named.length > 0 ? [Object.fromEntries(named) as object] : []),
  ];
}

function fold(values: readonly Value[], block: Block): Value {
  return values.reduce((total, value) => scalar(block.run([total, value])));
}

/** The methods that take a callback, as they run a block: on the cells as they are kept. */
const WITH_BLOCK: Partial<Record<string, (m: MathMatrix, block: Block, area: Area) => unknown>> = {
  map: (m, block, area) =>
    createLike(
      m,
      mapArea(gridOf(m), area, (value) => scalar(block.run([value]))),
    ),
  "map-with-index": (m, block, area) =>
    createLike(
      m,
      mapArea(gridOf(m), area, (value, i, j) => scalar(block.run([BigInt(i), BigInt(j), value]))),
    ),
  reduce: (m, block) => fold(gridOf(m).flat(), block),
  "reduce-rows": (m, block) =>
    gridOf(m)
      .allRows()
      .map((row) => fold(row, block)),
  "reduce-columns": (m, block) =>
    gridOf(m)
      .allColumns()
      .map((column) => fold(column, block)),
};

const property =
  (name: string, compute: (grid: Grid) => Value) =>
  (m: MathMatrix): Value =>
    cached(m, name, compute);

/** The methods whose plain number may be a Num, with their results as they are kept. Any other method's is an Int. */
const KEPT_RESULTS: Partial<Record<string, (m: MathMatrix, ...args: never[]) => Value>> = {
  element: (m, row: number, column: number) => toValue(m["typed-element"](row, column)),
  trace: (m) => traceOf(gridOf(m)),
  determinant: /* @__PURE__ */ property("determinant", determinantOf),
  det: /* @__PURE__ */ property("determinant", determinantOf),
  "determinant-naive": /* @__PURE__ */ property("determinant-naive", naiveDeterminantOf),
  minor: (m, row: number, column: number) => determinantOf(gridOf(m.submatrix(row, column))),
  norm: (m, p?: number | NormName, q?: number) => (typeof p === "string" ? namedNorm(gridOf(m), p) : m.norm(p, q)),
  Numeric: (m) => m.Numeric(),
  condition: (m) => m.condition(),
};

/** The entry for a method under any of its names. A subclass's override has none. */
function entryFor<T>(table: Partial<Record<string, T>>, found: unknown): T | undefined {
  return Object.entries(table).find(([name]) => Reflect.get(MathMatrix.prototype, name) === found)?.[1];
}

/** A block as the callback of a subclass's override. */
function asCallback(arg: unknown): unknown {
  return arg instanceof Block ? (...cells: unknown[]) => toCaller(arg.run(cells.map(fromCaller)), toCell) : arg;
}

/** A callback as a block, which hands it typed cells. */
export function typedCallback(f: unknown): unknown {
  if (typeof f !== "function" || isMatrixClass(f)) return f;
  return new Block((values) =>
    resultValue(Reflect.apply(f, undefined, (values as Value[]).map(toInput)), values.at(-1)),
  );
}

export function method(receiver: unknown, name: string, args: unknown[]): unknown {
  if (name === "[") return item(receiver instanceof Range ? listFrom(receiver) : receiver, args[0]);
  const facade = receiver instanceof MathMatrix ? MathMatrix.prototype : isMatrixClass(receiver) && MathMatrix;
  const found = facade ? facadeMethod(facade, receiver as object, name) : FUNCTIONS.get(name);
  if (!found) throw new ArgumentError(`No such method '${name}' for ${facade ? "a Math::Matrix" : describe(receiver)}`);
  if (!facade) {
    if (args.length > 0) throw new ArgumentError(`expected no arguments for '${name}', got ${args.length}`);
    return found(receiver);
  }
  const [m, given] = [receiver as MathMatrix, argumentsOf(args)];
  const withBlock = given[0] instanceof Block && entryFor(WITH_BLOCK, found);
  if (withBlock) return withBlock(m, given[0] as Block, given[1] ?? {});
  const kept = entryFor(KEPT_RESULTS, found);
  return kept ? kept(m, ...(given as never[])) : fromCaller(Reflect.apply(found, m, given.map(asCallback)));
}

/** As in Raku, a word is a number if it can be one, and a single word is no list. */
function wordsOf(words: readonly string[]): unknown {
  const items = words.map((word) => (readCell(0, word) ? scalar(word) : word));
  return items.length === 1 ? items[0] : items;
}

export function call(name: string, args: unknown[]): unknown {
  switch (name) {
    case "()":
      return args;
    case "[]":
      return asArray(args);
    case "[|]":
      return asArray([...listFrom(args[0])]);
    case "...":
      return sequenceOf(scalar(args[0]), scalar(args[1]));
    case "<>":
      return wordsOf(args as string[]);
    case "named":
      return new Named(args[0] as string, args[1]);
    case "=>":
      return new Pair(args);
    case "class":
      return MathMatrix;
    case "min":
    case "max":
      return extreme(args.length === 1 ? args[0] : args, name === "max" ? 1 : -1);
    default:
      if (args.length !== 1) throw new ArgumentError(`expected one argument for ${name}, got ${args.length}`);
      return method(args[0] instanceof MathMatrix && name === "abs" ? args[0].Numeric() : scalar(args[0]), name, []);
  }
}
