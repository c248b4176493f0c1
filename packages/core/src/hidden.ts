/**
 * Sets a property that deep comparisons, spreads and `console.log` do not see, and gives its value. What a user's value
 * holds is hidden in this way, because a `#private` member cannot be reached through a proxy, as reactive state is.
 * A frozen object stays as it is.
 */
export function setHidden<T>(target: object, key: string, value: T): T {
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
  return value;
}
