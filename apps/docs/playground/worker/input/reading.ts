// Reads one text or file, and decides for each of its matrices between exact arithmetic and floats.
import { ComplexSparseMatrix, Matrix, RationalMatrix, toFloat } from "@camelin/core";
import type { MatrixTypes } from "@camelin/parsers";
import { barOf } from "@camelin/parsers/internal";
import { type Input, OF_TEXTS, type Settings } from "../../protocol";
import { type Options, type Reader, readerOf } from "./readers";

export type Parsed = Exclude<MatrixTypes["auto"], ComplexSparseMatrix>;

export interface Variable {
  /** Its name in its text or file. */
  readonly name: string;
  readonly value: Parsed;
  /** The same in the form that it was written in, which may be decimals where the value has fractions. */
  readonly written: Parsed;
  /** How many columns are left of its bar. */
  readonly bar?: number;
  /** Why it is in floats, if it could have been exact. */
  readonly obstacle?: string;
}

export interface Reading {
  readonly reader: Pick<Reader, "settings"> & Partial<Reader>;
  readonly variables: readonly Variable[];
  readonly notes: readonly string[];
  readonly error?: unknown;
}

/** Up to this order, every exact operation is over in a moment. */
const EXACT_ORDER = 40;
/** A decimal with more places than this, and more significant digits too, is taken to be a float that was printed. */
const SHORT = 6;
/** Past this size, or its reciprocal, a number's fraction is too long to read. */
const EXACT_RANGE = 1e20;

function isShort(cell: number): boolean {
  const size = Math.abs(cell);
  if (size <= Number.MAX_SAFE_INTEGER && Number(cell.toFixed(SHORT)) === cell) return true;
  return size <= EXACT_RANGE && size >= 1 / EXACT_RANGE && Number(cell.toPrecision(SHORT)) === cell;
}

function obstacleToExact(a: Matrix | RationalMatrix): string | undefined {
  if (Math.max(a.rows, a.columns) > EXACT_ORDER) return `it has more than ${EXACT_ORDER} rows or columns`;
  const long = a instanceof Matrix ? a.toFlat().find((cell) => !isShort(cell)) : undefined;
  return long === undefined ? undefined : `${long} is not a short decimal`;
}

async function variablesOf(reader: Reader, options: Options, arithmetic: Input["arithmetic"]): Promise<Variable[]> {
  const read = (more: Options): ReturnType<Reader["read"]> => reader.read({ ...options, ...more });
  const [all, variables] = [await read({ type: "auto" }), [] as Variable[]];
  for (const [name, found] of all) {
    // The playground works on complex matrices as dense ones, so one that is past that limit is refused here.
    const written = found instanceof ComplexSparseMatrix ? found.toDense() : found;
    const mayBeExact = arithmetic !== "floats" && (written instanceof Matrix || written instanceof RationalMatrix);
    const obstacle = mayBeExact && arithmetic !== "exact" ? obstacleToExact(written) : undefined;
    let value = written;
    // The text is read again, since it may have digits that a float has not.
    if (written instanceof RationalMatrix) value = mayBeExact && !obstacle ? written : toFloat(written);
    else if (arithmetic === "exact" || (mayBeExact && !obstacle))
      value = (await read({ type: "rational", variable: name, onWarning: undefined })).get(name) as RationalMatrix;
    variables.push({ name, value, written, bar: barOf(found), obstacle });
  }
  return variables;
}

/** It gives any error beside what is known by then, such as the sheets to choose from. */
export async function read(
  content: string | File,
  settings: Settings,
  arithmetic: Input["arithmetic"],
): Promise<Reading> {
  const notes = new Set<string>();
  let reader: Reader | undefined;
  try {
    reader = await readerOf(content, settings);
    const variables = await variablesOf(
      reader,
      { ...reader.options, onWarning: (note) => notes.add(note) },
      arithmetic,
    );
    return { reader, variables, notes: [...notes] };
  } catch (error) {
    return { reader: reader ?? { settings: OF_TEXTS }, variables: [], notes: [], error };
  }
}
