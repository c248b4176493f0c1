import { extname } from "node:path";
import { CamelinError } from "@camelin/core";
import {
  type Format,
  type FormatOptions,
  type MatrixTypes,
  detectFormat,
  formatMatrix,
  parseMatrix,
} from "@camelin/parsers";
import { nameOf, readBytes, writeResult } from "./files";
import { Failure, type Terminal } from "./terminal";

export type Loaded = MatrixTypes["auto"];

export interface ReadFlags {
  readonly from?: Format;
  readonly decimal?: "." | ",";
  readonly header?: boolean;
  readonly labels?: boolean;
  readonly exact?: boolean;
}

export interface WriteFlags extends Pick<FormatOptions, "format" | "name" | "symmetry"> {
  readonly to?: Format;
  readonly output?: string;
}

const EXTENSIONS: Partial<Record<string, Format>> = {
  ".csv": "csv",
  ".tsv": "csv",
  ".json": "json",
  ".m": "matlab",
  ".mtx": "mtx",
  ".py": "numpy",
  ".raku": "raku-literal",
  ".tex": "latex",
  ".ys": "yacas",
};

/** The library's advice, in terms of this command's flags. */
export function withFlags(message: string): string {
  return message
    .replaceAll("the option format", "--from")
    .replace(/the option (decimal|header|labels)/g, "--$1")
    .replace('the type "rational"', "--exact")
    .replace('read it with the type "complex" or "auto"', "leave out --exact")
    .replace("raise the option symmetryTolerance, or ", "")
    .replace("give a printf format", "give a --format");
}

/** Reads a file as the kind of matrix that it holds, with what was skipped on standard error. */
export async function load(
  path: string,
  flags: ReadFlags,
  terminal: Terminal,
): Promise<{ matrix: Loaded; format: () => Format }> {
  const bytes = await readBytes(path, terminal);
  const { from, decimal, header, labels, exact } = flags;
  const onWarning = (message: string): void => {
    terminal.note(`${nameOf(path)}: ${withFlags(message)}\n`);
  };
  try {
    const matrix = parseMatrix(bytes, {
      format: from,
      type: exact ? "rational" : "auto",
      decimal,
      header,
      labels,
      onWarning,
    });
    return { matrix, format: () => from ?? detectFormat(bytes) };
  } catch (error) {
    throw error instanceof CamelinError ? new Failure(`${nameOf(path)}: ${error.message}`) : error;
  }
}

/** Writes in the format that `--to` names, or else the output's extension, or else as a plain table. */
export async function save(matrix: Loaded, flags: WriteFlags, terminal: Terminal): Promise<void> {
  const { to, output, format, name, symmetry } = flags;
  const extension = extname(output ?? "").toLowerCase();
  const delimiter = extension === ".tsv" ? "\t" : ",";
  await writeResult(
    formatMatrix(matrix, to ?? EXTENSIONS[extension] ?? "raku", { format, name, symmetry, delimiter }),
    output,
    terminal,
  );
}
