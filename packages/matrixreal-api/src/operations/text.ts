// Reads the bracketed rows of `new_from_string`, and writes a matrix as Perl, Matlab, Yacas and LaTeX text.
import { ArgumentError, ParseError } from "@camelin/core";
import { describe } from "@camelin/core/internal";
import {
  MATRIXREAL_CELL,
  checkFormatSize,
  checkTextSize,
  decode,
  matrixRealRow,
  plainText,
  readCell,
  zeroSign,
} from "@camelin/parsers/internal";
import { sprintf } from "@camelin/parsers/printf";
import { type Flag, isTrue, perlMessage } from "../arguments";
import { type MatrixData, fromFunction } from "../storage/matrix-data";
import { warn } from "../warnings";

/** Options of `as_matlab`, `as_scilab` and `as_yacas`. */
export interface ScriptOptions {
  /**
   * A printf format for each cell.
   * @defaultValue `"%s"`
   */
  readonly format?: string;
  /**
   * The variable to assign to. As in Perl it is written as it is, so it must not come from an untrusted source.
   * @defaultValue None: only the matrix is written.
   */
  readonly name?: string;
  /**
   * Whether a semicolon ends the text.
   * @defaultValue `false`
   */
  readonly semi?: Flag;
  /**
   * It has no effect, as in Perl, whose manual passes it.
   * @defaultValue None.
   */
  readonly align?: string;
}

/** Options of `as_latex`. */
export interface LatexOptions extends Omit<ScriptOptions, "semi" | "align"> {
  /**
   * How the columns are aligned: `"l"`, `"c"` or `"r"`.
   * @defaultValue `"c"`
   */
  readonly align?: string;
  /**
   * Whether `\[` and `\]` enclose the formula instead of dollars.
   * @defaultValue `false`
   */
  readonly displaymath?: Flag;
  /**
   * The same as `displaymath`.
   * @defaultValue `false`
   */
  readonly display_math?: Flag;
}

/** The cells of one bracketed line. Perl knows no fractions, complex numbers or other bases here. */
function readLine(line: string): number[] | undefined {
  if (!line.startsWith("[") || !line.endsWith("]")) return undefined;
  const cells = line
    .slice(1, -1)
    .trim()
    .split(/\s+/)
    .map((word) => (/^[-+]?([\d.]+([ed][-+]?\d+)?|inf(inity)?|nan)$/i.test(word) ? readCell(0, word) : undefined));
  return cells.every((cell) => cell !== undefined) ? cells.map(({ re }) => Number(re)) : undefined;
}

export function readRows(text: string): MatrixData {
  if (typeof text !== "string")
    throw new ArgumentError(perlMessage("new_from_string", `expected text, got ${describe(text)}`));
  const lines = plainText(decode(text), { format: "matrixreal" }).split("\n");
  const rows: number[][] = [];
  lines.forEach((line, k) => {
    if (line.trim() === "") return;
    const row = readLine(line.trim());
    if (!row) {
      const rest = lines
        .slice(k, k + 5)
        .join("\n")
        .trimStart()
        .slice(0, 400);
      throw new ParseError(
        perlMessage("new_from_string", `syntax error in input string: ${rest}`),
        k + 1,
        line.search(/\S/) + 1,
      );
    }
    rows.push(row);
  });
  if (rows.length === 0) throw new ParseError(perlMessage("new_from_string", "empty input string"));
  const columns = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const a = fromFunction(rows.length, columns, (i, j) => rows[i].at(j) ?? 0);
  if (rows.some((row) => row.length < columns))
    warn(perlMessage("new_from_string", "missing elements will be set to zero!"));
  return a;
}

function formatCells({ rows, columns, cells }: MatrixData, format: string): string[][] {
  checkFormatSize(format, cells.length);
  let characters = 0;
  return Array.from({ length: rows }, (_, i) => {
    const texts = Array.from(cells.subarray(i * columns, (i + 1) * columns), (cell) =>
      sprintf(format, cell + zeroSign.addend),
    );
    checkTextSize((characters += texts.reduce((sum, text) => sum + text.length + 1, 0)));
    return texts;
  });
}

export function stringify(a: MatrixData, precision: number | undefined): string {
  if (precision === 0)
    return formatCells(a, "% #-12d")
      .map((row) => `[ ${row.join("")}]\n`)
      .join("");
  return formatCells(a, precision === undefined ? MATRIXREAL_CELL : `% #-19.${precision}f`)
    .map(matrixRealRow)
    .join("");
}

export function asMatlab(a: MatrixData, { format = "%s", name, semi }: ScriptOptions): string {
  const rows = formatCells(a, format).map((row) => ` ${row.join(" ")}`);
  return `${name ? `${name} = ` : ""}[${rows.join(";\n")}]${isTrue(semi) ? ";" : ""}`;
}

export function asYacas(a: MatrixData, { format = "%s", name, semi }: ScriptOptions): string {
  // Inf and NaN would be free variables in Yacas.
  const spelled = (text: string, cell: number): string =>
    Number.isFinite(cell) ? text : text.replace("Inf", "Infinity").replace("NaN", "Undefined");
  const rows = formatCells(a, format).map(
    (row, i) => `{${row.map((text, j) => spelled(text, a.cells[i * a.columns + j])).join(",")}}`,
  );
  return `${name ? `${name} := ` : ""}{${rows.join(",")}}${isTrue(semi) ? ";" : ""}`;
}

export function asLatex(
  a: MatrixData,
  { format = "%s", name, align = "c", displaymath, display_math }: LatexOptions,
): string {
  if (!/^[lcr]$/i.test(align)) throw new ArgumentError(perlMessage("as_latex", `Invalid alignment '${align}'`));
  const [open, close] = isTrue(displaymath ?? display_math) ? ["\\[", "\\]"] : ["$", "$"];
  const body = formatCells(a, format)
    .map((row) => row.join("&"))
    .join(" \\\\\n");
  const alignment = align.toLowerCase().repeat(a.columns);
  return `${open}${name ? `${name} = ` : ""}\\left( \\begin{array}{${alignment}}\n${body}\n\\end{array} \\right)\n${close}`;
}
