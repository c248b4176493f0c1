// Collects a result's parts, and beside them the TypeScript that gives the same values.
import * as core from "@camelin/core";
import type { Picture } from "../protocol";
import type { Reader } from "./input/readers";
import type { Entry, Parsed, Source } from "./input/source";

export type Scalar = number | core.Rational | core.Complex;
export type Value = Parsed | Scalar | Scalar[];

/** A value, and an expression for it. */
export interface Term<T = Parsed> {
  readonly code: string;
  readonly value: T;
}

interface Part {
  readonly value: Value;
  readonly name: string;
  /** Its symbol, in LaTeX. */
  readonly symbol: string;
  readonly bar?: number;
}

/** A larger matrix is read from its file. */
const LITERAL_CELLS = 200;

const MODULES: Record<string, readonly string[]> = {
  "node:fs": ["readFileSync"],
  camelin: Object.keys(core).sort(),
  "camelin/parsers": ["parseMatrix"],
  "camelin/parsers/xlsx": ["readWorkbook"],
  "camelin/parsers/hdf5": ["openHdf5"],
  "camelin/matrixreal": ["MatrixReal", "perl"],
  "camelin/raku": ["MathMatrix", "raku", "say"],
};

export function cellCode(cell: Scalar): string {
  if (typeof cell === "number") return Object.is(cell, -0) ? "-0" : String(cell);
  if (cell instanceof core.Complex) return `{ re: ${cellCode(cell.re)}, im: ${cellCode(cell.im)} }`;
  return cell.isInteger() && Number.isSafeInteger(Number(cell)) ? cell.toString() : `"${cell.toString()}"`;
}

function literal(a: core.AnyMatrix): string {
  const type =
    a instanceof core.Matrix ? "Matrix" : a instanceof core.RationalMatrix ? "RationalMatrix" : "ComplexMatrix";
  if (a.rows === 0) return `${type}.zeros(0, ${a.columns})`;
  return `${type}.from([\n${a
    .toArray()
    .map((row) => `  [${row.map(cellCode).join(", ")}],\n`)
    .join("")}])`;
}

export function kindOf(a: Parsed): "rational" | "complex" | "sparse" | "float" {
  if (a instanceof core.RationalMatrix) return "rational";
  return a instanceof core.ComplexMatrix ? "complex" : a instanceof core.SparseMatrix ? "sparse" : "float";
}

function reading({ name, value, origin: { file, reader, variables } }: Entry): string {
  const { options, code } = reader as Reader;
  const settings = Object.entries({
    type: kindOf(value),
    ...options,
    variable: variables.length > 1 ? name : undefined,
  })
    .filter(([, setting]) => setting !== undefined)
    .map(([key, setting]) => `${key}: ${typeof setting === "string" ? JSON.stringify(setting) : String(setting)}`);
  return code(`readFileSync(${JSON.stringify(file?.file.name ?? "matrix.txt")})`, `{ ${settings.join(", ")} }`, name);
}

export class Script {
  readonly parts: Part[] = [];
  readonly notes: string[] = [];
  readonly pictures: Picture[] = [];
  steps: string[] = [];
  printed?: string;
  side?: string;
  private readonly lines: string[] = [];

  constructor(readonly source: Source) {}

  write(line: string): void {
    this.lines.push(line);
  }

  /** Gives a value a variable, or a pattern of them. */
  define<T>(variable: string, code: string, value: T): Term<T> {
    this.write(`const ${variable} = ${code};`);
    return { code: variable, value };
  }

  /** One of the input's matrices, as an expression. */
  named(name: string): Term {
    const entry = this.source.entries.get(name);
    if (!entry)
      throw new core.ArgumentError(`there is no matrix ${name}, only ${[...this.source.entries.keys()].join(", ")}`);
    const { value } = entry;
    if (!(value instanceof core.SparseMatrix) && value.rows * value.columns <= LITERAL_CELLS)
      return { code: literal(value), value };
    const hint = "// matrix.txt holds the text of the box.";
    if (!entry.origin.file && !this.lines.includes(hint)) this.write(hint);
    return { code: reading(entry), value };
  }

  /** The chosen matrix, with any columns behind its bar. */
  whole(variable = "A"): Term {
    const { code, value } = this.named(this.source.chosen);
    return this.define(variable, code, value);
  }

  /** The matrix to work on, as the variable A. What follows a bar is a right-hand side, and no part of it. */
  matrix(): Term {
    const { bar } = this.source.entry;
    if (bar === undefined) return this.whole();
    this.notes.push("A is the part before the bar.");
    return this.leftOf(bar);
  }

  /** The chosen matrix as the variable `system`, and its columns before this one as A. */
  leftOf(column: number): Term {
    return this.define("A", `system.slice([], [0, ${column}])`, this.whole("system").value.slice([], [0, column]));
  }

  show(name: string, code: string, value: Value, symbol = name, bar?: number): void {
    this.parts.push({ name, symbol, value, bar });
    this.write(`console.log(${code});`);
  }

  /** Shows some properties of a result under their own names. */
  showAll<Name extends string>(names: readonly Name[], code: string, result: Readonly<Record<Name, Value>>): void {
    this.define(`{ ${names.join(", ")} }`, code, result);
    for (const name of names) this.show(name, name, result[name]);
  }

  /** Nothing, if it would print nothing. */
  toString(): string {
    const body = this.lines.join("\n");
    if (!this.lines.some((line) => /^(console\.log|say)\(/.test(line))) return "";
    const used = new Set(
      body.replace(/"(\\.|[^"\\\n])*"|`[^`]*`|\/\/.*/g, (text) => text[0]).match(/(?<![^.]\.|[$\w])\w+(?=[.(`])/g),
    );
    const imports = Object.entries(MODULES).flatMap(([module, exported]) => {
      const names = exported.filter((name) => used.has(name));
      return names.length > 0 ? [`import { ${names.join(", ")} } from "${module}";\n`] : [];
    });
    return `${imports.join("")}\n${body}\n`;
  }
}

export function dense({ code, value }: Term): Term<core.AnyMatrix> {
  return value instanceof core.SparseMatrix ? { code: `${code}.toDense()`, value: value.toDense() } : { code, value };
}

export function real({ code, value }: Term): Term<core.Matrix> {
  return value instanceof core.Matrix ? { code, value } : { code: `toFloat(${code})`, value: core.toFloat(value) };
}

/** Dense floats, real or complex. */
export function floats(term: Term): Term<core.Matrix | core.ComplexMatrix> {
  return term.value instanceof core.ComplexMatrix ? { code: term.code, value: term.value } : real(term);
}

export function complex(term: Term): Term<core.ComplexMatrix> {
  const { code, value } = floats(term);
  return value instanceof core.ComplexMatrix
    ? { code, value }
    : { code: `ComplexMatrix.from(${code})`, value: core.ComplexMatrix.from(value) };
}
