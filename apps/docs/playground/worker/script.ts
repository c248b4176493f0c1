// Collects a result's parts, and beside them the TypeScript that gives the same values.
import * as core from "@camelin/core";
import { type Picture, isWorkbook } from "../protocol";
import { type Parsed, type Source, kindOf } from "./source";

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
}

/** A larger matrix is read from its file. */
const LITERAL_CELLS = 200;

const MODULES: Record<string, readonly string[]> = {
  "node:fs": ["readFileSync"],
  camelin: Object.keys(core).sort(),
  "camelin/parsers": ["parseMatrix"],
  "camelin/parsers/xlsx": ["readWorkbook"],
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

function reading({ input: { file, format, decimal, sheet }, matrices }: Source, name: string, a: Parsed): string {
  const bytes = `readFileSync(${JSON.stringify(file?.name ?? "matrix.txt")})`;
  const options = (more: object): string =>
    `{ ${Object.entries({ type: kindOf(a), decimal, ...more })
      .flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${JSON.stringify(value)}`]))
      .join(", ")} }`;
  return isWorkbook(file)
    ? `(await readWorkbook(${bytes}, ${options({ sheet })})).matrix`
    : `parseMatrix(${bytes}, ${options({ format, variable: matrices.size > 1 ? name : undefined })})`;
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
    const value = this.source.matrices.get(name);
    if (!value)
      throw new core.ArgumentError(`there is no matrix ${name}, only ${[...this.source.matrices.keys()].join(", ")}`);
    if (!(value instanceof core.SparseMatrix) && value.rows * value.columns <= LITERAL_CELLS)
      return { code: literal(value), value };
    const hint = "// matrix.txt holds the text of the box.";
    if (!this.source.input.file && !this.lines.includes(hint)) this.write(hint);
    return { code: reading(this.source, name, value), value };
  }

  /** The matrix to work on, as the variable A. */
  matrix(): Term {
    const { code, value } = this.named(this.source.chosen);
    return this.define("A", code, value);
  }

  show(name: string, code: string, value: Value, symbol = name): void {
    this.parts.push({ name, symbol, value });
    this.write(`console.log(${code});`);
  }

  /** Shows some properties of a result under their own names. */
  showAll<Name extends string>(names: readonly Name[], code: string, result: Readonly<Record<Name, Value>>): void {
    this.define(`{ ${names.join(", ")} }`, code, result);
    for (const name of names) this.show(name, name, result[name]);
  }

  toString(): string {
    const body = this.lines.join("\n");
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
