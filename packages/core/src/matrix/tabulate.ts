import { type Shape, describe, sizeText } from "../checks";
import { ArgumentError } from "../errors";
import type { Complex } from "../scalar/complex";
import { powerOfTen } from "../scalar/integers";
import type { Rational } from "../scalar/rational";
import { indices } from "../storage/cells";

/** Options of `toString`. */
export interface PrintOptions {
  /**
   * Significant digits, from 1 to 17. With it, middle columns are left out until the lines fit in 80 characters.
   * @defaultValue None: no cell is rounded.
   */
  readonly digits?: number;
}

const GAP = -1;
const LINE_WIDTH = 80;

/** All indices up to `most`; beyond that, the first and last few around a gap. */
function shown(count: number, most: number): number[] {
  if (count <= most) return indices(count);
  const last = most >> 1;
  return [...indices(most - last), GAP, ...indices(last).map((i) => count - last + i)];
}

/** x·10^shift, rounded. */
function roundedFloat(x: number, digits: number, shift = 0): string {
  const text = x.toExponential(digits - 1);
  if (!Number.isFinite(x)) return text;
  const [lead, power] = text.split("e");
  const exponent = Number(power) + shift;
  if (exponent >= -4 && exponent < Math.max(digits, 5)) return String(Number(text));
  return `${lead.replace(/\.?0+$/, "")}e${exponent > 0 ? "+" : ""}${exponent}`;
}

function rounded(cell: number | Rational | Complex, digits: number): string {
  if (typeof cell === "number") return roundedFloat(cell, digits);
  if ("im" in cell)
    return `${roundedFloat(cell.re, digits)}${cell.im < 0 ? "-" : "+"}${roundedFloat(Math.abs(cell.im), digits)}i`;
  // A fraction may be beyond float64.
  const shift = String(cell.numerator).length - String(cell.denominator).length;
  if (Math.abs(shift) < 300) return roundedFloat(cell.toNumber(), digits);
  const power = powerOfTen(Math.abs(shift));
  return roundedFloat((shift > 0 ? cell.divide(power) : cell.multiply(power)).toNumber(), digits, shift);
}

/** A heading and right-aligned columns, for people to read. */
export function tabulate(
  name: string,
  matrix: Shape & { get(i: number, j: number): unknown },
  options: PrintOptions | undefined,
): string {
  const digits = options?.digits;
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= 17))
    throw new ArgumentError(`expected digits from 1 to 17, got ${describe(digits)}`);
  const text = (cell: unknown): string => (digits ? rounded(cell as number, digits) : String(cell));
  for (let most = 12; ; most--) {
    const across = shown(matrix.columns, most);
    const down = across.length > 0 ? shown(matrix.rows, 20) : [];
    const table = down.map((i) => across.map((j) => (i === GAP || j === GAP ? "..." : text(matrix.get(i, j)))));
    const widths = across.map((_, j) => Math.max(...table.map((row) => row[j].length)));
    const lines = table.map((row) => row.map((cell, j) => cell.padStart(widths[j] + 2)).join(""));
    if (!digits || most === 1 || lines.every((line) => line.length <= LINE_WIDTH))
      return [`${name} ${sizeText(matrix)}`, ...lines].join("\n");
  }
}
