import { ArgumentError, LIMITS, LimitError, Rational } from "@camelin/core";
import type { MatrixType } from "../source/options";
import { type Source, quote } from "../source/source";

/** A cell as it was written. Each part is a decimal, a fraction of two, `Infinity` or `NaN`, with an optional minus. */
export interface Literal {
  /** Its offset in the text. */
  readonly at: number;
  readonly re: string;
  readonly im?: string;
  /** The Raku type, where the text names one. */
  readonly tag?: "Bool" | "Rat" | "FatRat";
}

export type Entry = readonly [i: number, j: number, cell: Literal];

/** Rows of cells, not yet checked to be of one length. */
export interface Grid {
  readonly rows: readonly (readonly Literal[])[];
  /** The size of a matrix of zeros, or of an empty one. */
  readonly size?: readonly [number, number];
  /** With a size: the cells that are not zero, counted from 0. Repeats add up. */
  readonly entries?: readonly Entry[];
  /** Whether the text calls the matrix sparse. */
  readonly sparse?: boolean;
  /** The columns before which the text has the bar of an augmented matrix. */
  readonly bars?: readonly number[];
}

/** A float as its shortest decimal. A large one gets an exponent, or it would look like an exact integer. */
export function floatLiteral(at: number, value: number): Literal {
  return { at, re: Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value) };
}

export function isFiniteText(part: string): boolean {
  return !part.includes("Infinity") && !part.includes("NaN");
}

/** Whether float64 would change a fraction or an integer. Decimals are taken to be floats already. */
export function needsExact(part: string): boolean {
  if (part.includes("/")) return true;
  if (part.length < 16 || !/^-?\d+$/.test(part)) return false;
  return !Number.isFinite(Number(part)) || BigInt(Number(part)) !== BigInt(part);
}

export function exactValue(source: Source, at: number, part: string): Rational {
  if (!isFiniteText(part)) throw source.error(at, `expected an exact number, got ${part}`);
  try {
    return Rational.from(source.budget.charge(part));
  } catch (error) {
    throw error instanceof ArgumentError ? source.error(at, `cannot read ${quote(part)}: ${error.message}`) : error;
  }
}

export function floatValue(source: Source, at: number, part: string): number {
  const value = part.includes("/") ? exactValue(source, at, part).toNumber() : Number(part);
  if (!Number.isFinite(value) && isFiniteText(part)) {
    throw source.error(at, `${quote(part)} is too large for a float: read it with the type "rational"`);
  }
  return value;
}

/** The real part of a cell. A non-zero imaginary part is an error. */
export function realPart(source: Source, { at, re, im }: Literal, type?: MatrixType): string {
  if (im !== undefined && floatValue(source, at, im) !== 0) refuseComplex(source, at, type);
  return re;
}

/** What to ask for in place of a real `type`. */
export function complexAdvice(type?: MatrixType): string {
  return `read it with the type "${type === "sparse" ? "complex-sparse" : "complex"}" or "auto"`;
}

export function refuseComplex(source: Source, at: number, type?: MatrixType): never {
  throw source.error(at, `expected a real number, got a complex one: ${complexAdvice(type)}`);
}

/** Refuses an over-long exact literal before a grammar spends memory on its digits. */
export function checkDigits({ text }: Source): void {
  if (text.length > LIMITS.exactDigits && new RegExp(`(?<!\\d)\\d{${LIMITS.exactDigits + 1}}`).test(text)) {
    throw new LimitError(`an exact number is limited to ${LIMITS.exactDigits} digits`);
  }
}

/** The number of columns. It throws if the rows differ in length. */
export function checkedWidth(source: Source, rows: readonly (readonly { readonly at: number }[])[]): number {
  const width = rows.length > 0 ? rows[0].length : 0;
  const ragged = rows.findIndex((row) => row.length !== width);
  if (ragged < 0) return width;
  const row = rows[ragged];
  const at = (row.at(width) ?? row.at(-1) ?? rows[ragged - 1].at(-1))?.at ?? 0;
  const missing = row.length < width ? ": a cell is missing" : "";
  throw source.error(
    at,
    `expected ${width} cells in row ${ragged + 1}, as in the first row, got ${row.length}${missing}`,
  );
}
