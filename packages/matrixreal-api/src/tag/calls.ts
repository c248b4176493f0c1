// The method calls, subscripts, functions and bracketed lists of the `perl` tag.
import { ArgumentError, IndexError } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import { facadeMethod } from "@camelin/parsers/internal";
import { MatrixReal, max, min } from "../matrix-real";
import { OPERATOR } from "../storage/matrix-storage";
import { UNDEF, isOverloaded, numberOf, textOf } from "./scalar-operators";
import { List, listOf, moduleTruth, rangeOf, scalarOf } from "./values";

const MULTIPLY = "Math::MatrixReal::multiply";

/** The prototype of `MatrixReal` or `VectorReal`, which is the last with the operators' key, or else the class itself. */
function facadeOf(receiver: unknown): object | undefined {
  if (receiver === MatrixReal || (typeof receiver === "function" && receiver.prototype instanceof MatrixReal))
    return MatrixReal;
  let facade: unknown;
  for (let at = receiver; isOverloaded(at); at = Object.getPrototypeOf(at))
    if (Object.hasOwn(at, OPERATOR)) facade = at;
  return facade === receiver ? undefined : (facade as object | undefined);
}

function argumentsOf(values: readonly unknown[]): unknown[] {
  return listOf(values).items.map(scalarOf);
}

/** Perl's `[k]`, which counts from the end if k is negative. A matrix or a vector is an array of its parts. */
function item(items: unknown, index: unknown): unknown {
  const k = numberOf(index, "a subscript: ");
  if (isOverloaded(items)) {
    if (Number.isInteger(k) && k in items) return Reflect.get(items, k);
    throw new IndexError(`a matrix has the parts 0 to 5, and a vector 0 to 2, got ${k}`);
  }
  if (!Array.isArray(items))
    throw new ArgumentError(`expected a list before a subscript, got ${items === undefined ? UNDEF : describe(items)}`);
  if (Number.isInteger(k) && k >= -items.length && k < items.length) return items.at(k);
  throw new IndexError(`expected an index from ${-items.length} to ${items.length - 1}, got ${k}`);
}

function subscript(container: unknown, indices: readonly unknown[]): unknown {
  if (container instanceof List) {
    // An empty list, as from a system with no solution, has only undefined items.
    const isEmpty = container.items.every((value) => value === undefined);
    return new List(indices.map((index) => (isEmpty ? undefined : item(container.items, index))));
  }
  if (indices.length !== 1) throw new ArgumentError(`expected one subscript, got ${indices.length}`);
  return item(container, indices[0]);
}

export function method(value: unknown, name: string, args: unknown[]): unknown {
  if (name.endsWith("[")) return subscript(name === "[" ? value : scalarOf(value), argumentsOf(args));
  if (name === MULTIPLY) return call(name, [value, ...args]);
  const receiver = scalarOf(value);
  if (receiver === undefined) throw new ArgumentError(`Can't call method "${name}" on an undefined value`);
  const facade = facadeOf(receiver);
  if (!facade) throw new ArgumentError(`Can't call method "${name}" on ${describe(receiver)}`);
  const found = facadeMethod(facade, receiver as object, name);
  if (!found) {
    const module = "cross" in facade ? "Math::VectorReal" : "Math::MatrixReal";
    throw new ArgumentError(`Can't locate object method "${name}" via package "${module}"`);
  }
  const result = found.apply(receiver, argumentsOf(args));
  if (typeof result === "boolean") return moduleTruth(result);
  if (name === "maximum" || name === "minimum")
    return new List((receiver as MatrixReal)[`${name}_with_position`](), { value: result });
  return Array.isArray(result) && name !== "to_array" ? new List(result) : result;
}

function hashOf(items: readonly unknown[]): object {
  if (items.length % 2 !== 0) throw new ArgumentError("Odd number of elements in anonymous hash");
  return Object.fromEntries(items.flatMap((key, k) => (k % 2 === 0 ? [[textOf(key), items[k + 1]]] : [])));
}

export function call(name: string, args: unknown[]): unknown {
  if (name === "()") return listOf(args);
  if (name === "..") return rangeOf(args);
  if (name === "class") return MatrixReal;
  const items = argumentsOf(args);
  if (name === "[]") return items;
  if (name === "{}") return hashOf(items);
  return Reflect.apply(name === MULTIPLY ? MatrixReal.multiply : name.endsWith("min") ? min : max, undefined, items);
}
