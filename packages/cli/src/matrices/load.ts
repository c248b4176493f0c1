// Opens an input file of any format, with the flags as the parsers' options.
import { CamelinError } from "@camelin/core";
import type { FileFormat, FormatName, MatrixFile, MatrixTypes, ParseOptions } from "@camelin/parsers";
import { impliedFormat, isWorkbook, sparseOriginOf, withoutNames } from "@camelin/parsers/internal";
import { optionsToFlags } from "../io/advice";
import { Failure } from "../io/errors";
import { displayName, readBytes } from "../io/input";
import type { Terminal } from "../io/terminal";
import { withLastValues } from "./reassignments";
import { openContents } from "./variables";

export type LoadedMatrix = MatrixTypes["auto"];

export interface ReadFlags {
  readonly from?: FormatName;
  readonly decimal?: "." | ",";
  readonly header?: boolean;
  readonly labels?: boolean;
  readonly labelColumn?: string;
  readonly missing?: number | "mirror";
  readonly exact?: boolean;
  readonly variable?: string;
  readonly sheet?: string;
  readonly range?: string;
}

/** An open file whose errors and warnings carry its name. */
export interface OpenedFile extends Omit<MatrixFile<LoadedMatrix>, "format" | "variables" | "defaultName"> {
  readonly format: FileFormat | "xlsx";
  readonly variables?: MatrixFile<LoadedMatrix>["variables"];
  /** Reads another sheet of a workbook, whole. */
  readonly sheet?: (name: string) => Promise<LoadedMatrix>;
}

type Options = ParseOptions<"rational" | "auto">;

/** A complex matrix that is sparse in its file stays so, if it has more cells than this. */
const MAX_DENSE_COMPLEX_CELLS = 250_000;

function keptSparse(a: LoadedMatrix): LoadedMatrix {
  return a.rows * a.columns > MAX_DENSE_COMPLEX_CELLS ? (sparseOriginOf(a) ?? a) : a;
}

/** A sheet whose name is a number is found before the one with that index. */
async function openWorkbook(bytes: Uint8Array, { sheet, range }: ReadFlags, options: Options): Promise<OpenedFile> {
  const { readWorkbook } = await import("@camelin/parsers/xlsx");
  const table = await readWorkbook(bytes, { ...options, sheet, range }).catch((error: unknown) => {
    if (!/^\d+$/.test(sheet ?? "") || !String(error).includes("there is no sheet")) throw error;
    return readWorkbook(bytes, { ...options, sheet: Number(sheet), range });
  });
  return { format: "xlsx", names: ["A"], matrix: () => withoutNames(table, options), table: () => table };
}

/** Opens a file. Each matrix is read as its natural kind, and whatever is skipped is reported on standard error. */
export async function open(path: string, flags: ReadFlags, terminal: Terminal): Promise<OpenedFile> {
  const bytes = await readBytes(path, terminal);
  const { decimal, header, labelColumn, exact, variable } = flags;
  const options: Options = {
    format: flags.from ?? impliedFormat(path, bytes),
    type: exact ? "rational" : "auto",
    decimal,
    header,
    missing: flags.missing,
    labels: labelColumn === undefined ? flags.labels : /^\d+$/.test(labelColumn) ? Number(labelColumn) : labelColumn,
    variable,
    onWarning(message) {
      terminal.note(`${displayName(path)}: ${optionsToFlags(message)}\n`);
    },
  };
  const rethrowWithName = (error: unknown): never => {
    throw error instanceof CamelinError ? new Failure(`${displayName(path)}: ${error.message}`) : error;
  };
  const withFileName = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      return rethrowWithName(error);
    }
  };
  if (isWorkbook(bytes)) {
    const openSheet = (place: ReadFlags): Promise<OpenedFile> =>
      openWorkbook(bytes, place, options).catch(rethrowWithName);
    return { ...(await openSheet(flags)), sheet: async (sheet) => (await openSheet({ sheet })).matrix() };
  }
  const file = withLastValues(await openContents(bytes, options).catch(rethrowWithName), variable, (text) =>
    options.onWarning?.(text),
  );
  return {
    ...file,
    matrix: (name) => keptSparse(withFileName(() => file.matrix(name))),
    table(name) {
      const table = withFileName(() => file.table(name));
      return { ...table, matrix: keptSparse(table.matrix) };
    },
  };
}

export async function load(path: string, flags: ReadFlags, terminal: Terminal): Promise<LoadedMatrix> {
  return (await open(path, flags, terminal)).matrix();
}
