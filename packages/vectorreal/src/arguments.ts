// Checks and conversions of the arguments that the geometry functions take.
import { ArgumentError } from "@camelin/core/errors";
import { fromNumericText } from "@camelin/parsers/printf";
import { CLONING_ADVICE, type VectorLike, type VectorReal, readVector } from "./vector-real";

/** A field that holds this symbol makes a structured clone throw. The clone would otherwise silently lose its class. */
export const NOT_CLONED = /* @__PURE__ */ Symbol(CLONING_ADVICE);

/** Converts a value to a finite number, or throws an error that calls it `name`. */
export function checkFinite(given: unknown, name: string): number {
  const value = fromNumericText(given);
  if (Number.isFinite(value)) return value as number;
  throw new ArgumentError(
    `expected a finite number as ${name}, got ${typeof value === "number" ? value : typeof value}`,
  );
}

function checkEach(v: VectorReal, name: string): void {
  for (const cell of v) checkFinite(cell, name);
}

/** Converts a value to a vector, and checks that its components are finite. */
export function finiteVector(value: VectorLike, name: string): VectorReal {
  const v = readVector(value, name);
  if (!Number.isFinite(v.x() + v.y() + v.z())) checkEach(v, name);
  return v;
}

/** The unit vector in a direction, which `what` names in the message if it is zero. */
export function unitVector(value: VectorLike, what: string): VectorReal {
  const v = readVector(value, what);
  if (v.length() === 0) throw new ArgumentError(`${what} is the zero vector, which has no direction`);
  return v.norm();
}

/** Makes `console.log` print an instance's `toString()`. A computed key in the class would keep it in every bundle. */
export function withInspect<T extends object>(instance: T): T {
  const prototype = Object.getPrototypeOf(instance) as T;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it becomes a method again
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), { value: prototype.toString });
  return instance;
}
