import { brand } from "./brand";

const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

function shownParts(this: Record<string, unknown>): object {
  const shown = (key: string): [string, unknown] => {
    try {
      return [key, this[key]];
    } catch (error) {
      return [key, String(error)];
    }
  };
  return Object.fromEntries(Object.keys(this).map(shown));
}

/** Makes `console.log` show the values of an object's getters, where it would print `[Getter]`. */
export function withInspection<T extends object>(parts: T): T {
  return Object.defineProperty(parts, INSPECT, { value: shownParts });
}

/** Makes `console.log` print `toString()`. A bundler keeps any class with a computed key, so the key is in this small one. */
export abstract class Printable {
  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  declare readonly __v_skip: true;

  static {
    brand(this.prototype, (value) => value.typeName);
  }

  protected abstract get typeName(): string;
  abstract toString(): string;

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
