/** Makes `console.log` show the values of an object's getters, where it would print `[Getter]`. */
export function showingParts<T extends object>(parts: T): T {
  const shown = (key: string): [string, unknown] => {
    try {
      return [key, parts[key as keyof T]];
    } catch (error) {
      return [key, String(error)];
    }
  };
  return Object.defineProperty(parts, Symbol.for("nodejs.util.inspect.custom"), {
    value: () => Object.fromEntries(Object.keys(parts).map(shown)),
  });
}

/** Makes `console.log` print `toString()`. A bundler keeps any class with a computed key, so the key is in this small one. */
export abstract class Printable {
  abstract toString(): string;

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
