// The bulk of a large file is plain decimals, which this scanner reads many times as fast as the grammar does.
// It takes nothing that the grammar would read otherwise, and leaves all else to it.
import type { Matrix } from "@camelin/core";
import { checkDenseSize, wrapMatrix } from "@camelin/core/internal";

const [TAB, NEWLINE, SPACE, HASH, PLUS, MINUS, POINT, ZERO] = [9, 10, 32, 35, 43, 45, 46, 48];
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** A list of floats that grows. */
export class FloatList {
  length = 0;
  values = new Float64Array(64);

  push(value: number): void {
    if (this.length === this.values.length) {
      const old = this.values;
      (this.values = new Float64Array(2 * old.length)).set(old);
    }
    this.values[this.length++] = value;
  }
}

/** A place in a text. */
export class Scanner {
  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  /** The code of the next character; a line end at the end of the text. */
  peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : NEWLINE;
  }

  /** Moves past spaces, and tabs unless they are the delimiter. Gives the next character. */
  skipBlanks(delimiter = 0): number {
    let code = this.peek();
    for (; code === SPACE || (code === TAB && delimiter !== TAB); code = this.peek()) this.at++;
    return code;
  }

  /** Where the next line starts. */
  nextLine(): number {
    return this.text.indexOf("\n", this.at) + 1 || this.text.length;
  }

  /**
   * Reads a plain decimal and moves past it. Gives NaN, and stays, for anything else: that includes a leading zero,
   * an overflow and a long integer, about which the full reader has more to say.
   */
  number(): number {
    const { text, at: start } = this;
    const sign = this.peek();
    if (sign === MINUS || sign === PLUS) this.at++;
    const first = this.at;
    let [mantissa, point, exponent] = [0, -1, 0];
    let code = this.peek();
    for (; (code - ZERO) >>> 0 < 10 || (code === POINT && point < 0); code = this.peek()) {
      if (code === POINT) point = this.at;
      else mantissa = mantissa * 10 + (code - ZERO);
      this.at++;
    }
    const whole = (point < 0 ? this.at : point) - first;
    const places = point < 0 ? 0 : this.at - point - 1;
    let valid = whole + places > 0 && (whole < 2 || text.charCodeAt(first) !== ZERO);
    if ((code | 32) === 101) {
      this.at++;
      const direction = this.peek();
      if (direction === MINUS || direction === PLUS) this.at++;
      const digits = this.at;
      for (; (this.peek() - ZERO) >>> 0 < 10; this.at++) exponent = exponent * 10 + (this.peek() - ZERO);
      valid &&= this.at > digits;
      if (direction === MINUS) exponent = -exponent;
    } else if (point < 0 && whole > 15) valid = false;
    exponent -= places;
    // A mantissa and a power of ten that are both exact need only one rounding.
    if (valid && mantissa < 2 ** 53 && Math.abs(exponent) <= 22) {
      const size = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
      return sign === MINUS ? -size : size;
    }
    const value = valid ? Number(text.slice(start, this.at)) : NaN;
    if (Number.isFinite(value)) return value;
    this.at = start;
    return NaN;
  }
}

/** A table that is nothing but plain decimals in even rows, or undefined. Without a delimiter, blanks separate them. */
export function scanTable(text: string, delimiter?: string): Matrix | undefined {
  const separator = delimiter?.charCodeAt(0) ?? 0;
  const scanner = new Scanner(text);
  const cells = new FloatList();
  let [rows, columns] = [0, 0];
  for (; scanner.at < text.length; scanner.at = scanner.nextLine()) {
    let code = scanner.skipBlanks(separator);
    if (code === NEWLINE) continue;
    if (code === HASH && separator === 0 && /^# (?!type:)/.test(text.slice(scanner.at, scanner.at + 8))) continue;
    while (code !== NEWLINE) {
      const value = scanner.number();
      if (Number.isNaN(value)) return undefined;
      cells.push(value);
      const end = scanner.at;
      code = scanner.skipBlanks(separator);
      if (code === NEWLINE) break;
      if (separator === 0 ? scanner.at === end : code !== separator) return undefined;
      if (separator === 0) continue;
      scanner.at++;
      scanner.skipBlanks(separator);
    }
    if (++rows === 1) columns = cells.length;
    if (cells.length !== rows * columns) return undefined;
  }
  checkDenseSize(rows, columns);
  return rows > 0 ? wrapMatrix(rows, columns, cells.values.slice(0, cells.length)) : undefined;
}
