import { ParseError } from "@camelin/core";
import type { BinaryFormat, Format } from "../formats";
import type { Parsed } from "../read/build";
import type { MatrixType, ParseOptions } from "../read/options";
import { type Names, quote } from "../read/source";

/** What a matrix was stored as. `"octave"` is the text that Octave's `save` writes. */
export type FileFormat = Format | BinaryFormat | "harwell-boeing" | "octave";

/** One thing that a file holds. */
export interface Variable {
  readonly name: string;
  /** It is absent if this is no matrix, and `refusal` then says what it is. */
  readonly read?: (type: MatrixType, names?: Names) => Parsed;
  readonly refusal?: string;
  /** A right-hand side that comes with a matrix, and is read only if it is asked for. */
  readonly extra?: boolean;
}

export interface Contents {
  readonly format: FileFormat;
  readonly variables: readonly Variable[];
}

/** The name of a matrix that has none. */
export const UNNAMED = "A";

export const TOO_MANY_DIMENSIONS = "an array of more than two dimensions: save one slice of it, or reshape it";

function listed(variables: readonly Variable[]): string {
  return (
    variables
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(", ") + (variables.length > 20 ? " and more" : "")
  );
}

function refusalOf({ name, refusal = "" }: Variable): string {
  return `${quote(name)} is ${refusal}`;
}

/** The variables that are matrices. The others are reported, or refused if there is nothing else. */
export function matricesIn(variables: readonly Variable[], { onWarning }: ParseOptions): Variable[] {
  const [matrices, others] = [true, false].map((wanted) =>
    variables.filter(({ read }) => (read !== undefined) === wanted),
  );
  if (matrices.length === 0)
    throw new ParseError(
      `expected a matrix, but ${others.slice(0, 3).map(refusalOf).join("; ") || "the file is empty"}`,
    );
  for (const other of others) onWarning?.(`skipped a variable: ${refusalOf(other)}`);
  return matrices;
}

/** The way to read the variable that the options name, or the only one. */
export function chosen(variables: readonly Variable[], options: ParseOptions): NonNullable<Variable["read"]> {
  const { variable } = options;
  const found =
    variable === undefined
      ? matricesIn(variables, options).filter(({ extra }) => !extra)
      : variables.filter(({ name }) => name === variable);
  if (found.length > 1)
    throw new ParseError(`this holds more than one matrix: set the option variable to one of ${listed(found)}`);
  if (found.length === 0)
    throw new ParseError(`there is no variable ${quote(variable ?? "")} here, only ${listed(variables)}`);
  if (!found[0].read) throw new ParseError(`expected a matrix, but ${refusalOf(found[0])}`);
  return found[0].read;
}

/** The same, with a number after each name that comes again. */
export function distinct(variables: readonly Variable[]): Variable[] {
  const counts = new Map<string, number>();
  return variables.map((variable) => {
    const count = (counts.get(variable.name) ?? 0) + 1;
    counts.set(variable.name, count);
    return count > 1 ? { ...variable, name: `${variable.name} (${count})` } : variable;
  });
}
