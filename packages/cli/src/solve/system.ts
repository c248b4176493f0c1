// Finds A and b: in two files, in two variables of one file, or in an augmented matrix.
import { asColumns, barOf, systemNames } from "@camelin/parsers/internal";
import { Failure, UsageError } from "../io/errors";
import { displayName } from "../io/input";
import type { Terminal } from "../io/terminal";
import { type LoadedMatrix, type OpenedFile, type ReadFlags, load, open } from "../matrices/load";

export interface SystemFlags extends ReadFlags {
  /** The variable, or the sheet, that holds the right-hand side. */
  readonly rhs?: string;
}

/** A·x = b. */
export interface System {
  readonly a: LoadedMatrix;
  readonly b: LoadedMatrix;
}

function splitAt(augmented: LoadedMatrix, column: number): System {
  return { a: augmented.slice([], [0, column]), b: augmented.slice([], [column]) };
}

/** The system in a file that names no right-hand side and has no bar. */
function splitLastColumn(a: LoadedMatrix, file: OpenedFile, path: string, terminal: Terminal): System {
  if (a.rows >= a.columns) {
    const unread = file.variables?.find(({ name, refusal }) => name === "b" && refusal !== undefined);
    if (unread)
      throw new Failure(`${displayName(path)}: the right-hand side b is ${unread.refusal ?? ""}: give its cells`);
    if (file.names.length > 1) throw new Failure(`${displayName(path)}: name the right-hand side with --rhs`);
    terminal.note(`took the last column of the ${a.rows}×${a.columns} matrix as the right-hand side\n`);
  }
  if (a.columns < 2) throw new Failure("without a right-hand side, the matrix needs a last column that holds it");
  return splitAt(a, -1);
}

/** Reads A and b, and checks that their sizes match. */
export async function loadSystem(
  matrixPath: string,
  rhsPath: string | undefined,
  flags: SystemFlags,
  terminal: Terminal,
): Promise<System> {
  if (matrixPath === "-" && rhsPath === "-") throw new UsageError("only one of the two files can be standard input");
  const file = await open(matrixPath, flags, terminal);
  const isGiven = rhsPath !== undefined || flags.rhs !== undefined;
  const [matrixName, rhsName] =
    rhsPath === undefined && (isGiven || file.names.length > 1)
      ? systemNames(file.names, flags.variable, flags.rhs)
      : [flags.variable, undefined];
  const whole = file.matrix(matrixName);
  if (whole.rows === 0 || whole.columns === 0) throw new Failure(`${displayName(matrixPath)}: the matrix is empty`);
  const bar = barOf(whole);
  const barred = bar === undefined ? undefined : splitAt(whole, bar);
  if (barred)
    terminal.note(
      isGiven
        ? "left out what follows the bar, since another right-hand side is given\n"
        : "took what follows the bar as the right-hand side\n",
    );
  if (barred && !isGiven) return barred;
  const a = barred?.a ?? whole;
  if (rhsPath !== undefined) {
    const b = await load(rhsPath, { ...flags, variable: flags.rhs, range: undefined, sheet: flags.rhs }, terminal);
    return { a, b: asColumns(b, a) };
  }
  if (rhsName === undefined) return splitLastColumn(a, file, matrixPath, terminal);
  const b = file.sheet ? await file.sheet(rhsName) : file.matrix(rhsName);
  terminal.note(`took ${rhsName} as the right-hand side\n`);
  return { a, b: asColumns(b, a) };
}
