// A program may load Camelin twice, and `instanceof` knows only the classes of one copy. A brand is read by every copy,
// of any version, so its key and its form must never change.
const BRAND = /* @__PURE__ */ Symbol.for("camelin.brand");

interface Brand {
  /** A value that no other copy has. */
  readonly copy: unknown;
  /** The name of a value's kind. Unlike that of its class, it survives minifying. */
  kindOf(value: object): string;
}

/** Marks an object, or all that inherit from it, as made by this copy. `__v_skip` tells Vue not to wrap it in a proxy. */
export function brand<T extends object>(target: T, kindOf: (value: T) => string): T {
  return Object.defineProperties(target, { [BRAND]: { value: { copy: brand, kindOf } }, __v_skip: { value: true } });
}

export function brandOf(value: unknown): Brand | undefined {
  return (value as { [BRAND]?: Brand } | null | undefined)?.[BRAND];
}

/** Whether another copy of Camelin made a value. */
export function isForeign(value: unknown): boolean {
  return (brandOf(value)?.copy ?? brand) !== brand;
}
