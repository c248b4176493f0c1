// Wraps a file's variables in what the public functions return, whichever reader found them.
import { CamelinError } from "@camelin/core";
import { type MatrixType, type MatrixTypes, type ParseOptions, type Table, checkOptions } from "../read/source/options";
import { type TableNames, quote } from "../read/source/source";
import {
  type Contents,
  type FileFormat,
  chooseVariable,
  defaultCandidates,
  hasTopLevelMatrix,
  isReadable,
  matricesIn,
  withUniqueNames,
} from "./variable";

/** One thing that a file holds, which need not be a matrix. */
export interface FileVariable {
  readonly name: string;
  /** Whether it is inside a struct or a cell. */
  readonly nested: boolean;
  /** What it is, if it cannot be read as a matrix. */
  readonly refusal: string | undefined;
}

/** A file that has been unpacked and recognized. Its matrices are read when they are asked for. */
export interface MatrixFile<M> {
  /** The format that was recognized. */
  readonly format: FileFormat;
  /** The names of its matrices. One that has no name is called A, and one in a struct or a cell `S.A` or `C{2}`. */
  readonly names: string[];
  /** Everything that it holds, including what is not a matrix. */
  readonly variables: FileVariable[];
  /** The name of the matrix that is read when none is named, unless several could be meant. */
  readonly defaultName: () => string | undefined;
  /** The matrix of that name, or the only one. Scalars beside a matrix do not count. */
  readonly matrix: (name?: string) => M;
  /** The matrix of that name, or the only one, with the names of its rows and columns. */
  readonly table: (name?: string) => Table<M>;
}

export function matrixFile<T extends MatrixType>(
  contents: Contents,
  options: ParseOptions<T>,
): MatrixFile<MatrixTypes[T]> {
  const variables = withUniqueNames(contents.variables);
  const matrices = variables.filter(isReadable);
  const byName = new Map(matrices.map((matrix) => [matrix.name, matrix]));
  const read = (variable = options.variable, names?: TableNames): MatrixTypes[T] => {
    checkOptions({ variable });
    const known = variable === undefined ? undefined : byName.get(variable);
    return (known ?? chooseVariable(variables, { ...options, variable })).read(
      options.type ?? "float",
      names,
    ) as MatrixTypes[T];
  };
  return {
    format: contents.format,
    names: matrices.map(({ name }) => name),
    variables: variables.map(({ name, nested = false, refusal }) => ({ name, nested, refusal })),
    defaultName() {
      const found = defaultCandidates(matrices);
      return found.length === 1 ? found[0].name : undefined;
    },
    matrix: (name) => read(name),
    table(name) {
      const names: TableNames = {};
      return { matrix: read(name, names), rowNames: names.rowNames, columnNames: names.columnNames };
    },
  };
}

/** Every matrix by its name, or the one that the options name. */
export function matrixMap<T extends MatrixType>(
  contents: Contents,
  options: ParseOptions<T>,
): Map<string, MatrixTypes[T]> {
  const variables = withUniqueNames(contents.variables);
  const wanted = options.variable === undefined ? matricesIn(variables, options) : [chooseVariable(variables, options)];
  const [matrices, maySkip] = [new Map<string, MatrixTypes[T]>(), hasTopLevelMatrix(wanted)];
  for (const { name, read, nested } of wanted) {
    try {
      matrices.set(name, read(options.type ?? "auto") as MatrixTypes[T]);
    } catch (error) {
      if (!(nested && maySkip && error instanceof CamelinError)) throw error;
      options.onWarning?.(`skipped a variable: ${quote(name)} is unreadable, as ${error.message}`);
    }
  }
  return matrices;
}
