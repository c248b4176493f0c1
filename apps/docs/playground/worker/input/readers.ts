// Chooses the parsers' entry for a text or a file, and turns the page's settings into its options.
import { ParseError } from "@camelin/core";
import { type FormatName, type MatrixTypes, type ParseOptions, openMatrixFile, parseMatrices } from "@camelin/parsers";
import { impliedFormat, isWorkbook, withoutNames } from "@camelin/parsers/internal";
import type { WorkbookOptions } from "@camelin/parsers/xlsx";
import { OF_TABLES, OF_TEXTS, type Setting, type Settings } from "../../protocol";

export type Options = ParseOptions & WorkbookOptions;

export interface Reader {
  readonly format: string;
  readonly options: Options;
  readonly settings: readonly Setting[];
  readonly sheets?: readonly string[];
  readonly read: (options: Options) => Promise<Map<string, MatrixTypes["auto"]>>;
  /** The TypeScript that reads one matrix, from the code for the bytes and for the options. */
  readonly code: (bytes: string, options: string, variable: string) => string;
}

function optionsOf({ format, decimal, header, labels, missing, sheet, range }: Settings): Options {
  const column = Number(labels?.replace("column ", "")) - 1;
  return {
    format: format as FormatName | undefined,
    decimal: decimal as Options["decimal"],
    header: header === undefined ? undefined : header === "yes",
    labels: labels === undefined ? undefined : column > 0 ? column : column === 0,
    missing: missing === undefined || missing === "mirror" ? missing : Number(missing),
    ...{ sheet, range },
  };
}

async function workbookReader(bytes: Uint8Array, options: Options): Promise<Reader> {
  const { readWorkbook, sheetNames } = await import("@camelin/parsers/xlsx");
  return {
    format: "xlsx",
    options,
    settings: ["sheet", "range", "decimal", ...OF_TABLES],
    sheets: await sheetNames(bytes),
    read: async (all) => new Map([["A", withoutNames(await readWorkbook(bytes, all), all)]]),
    code: (file, all) => `(await readWorkbook(${file}, ${all})).matrix`,
  };
}

async function hdf5Reader(bytes: Uint8Array): Promise<Reader> {
  const { readHdf5 } = await import("@camelin/parsers/hdf5");
  return {
    format: "hdf5",
    options: {},
    settings: [],
    read: (all) => readHdf5(bytes, all),
    code: (file, all, variable) => `(await openHdf5(${file}, ${all})).matrix(${JSON.stringify(variable)})`,
  };
}

export async function readerOf(content: string | File, settings: Settings): Promise<Reader> {
  const options = optionsOf(settings);
  if (typeof content === "string") return plainReader(content, options);
  const bytes = new Uint8Array(await content.arrayBuffer());
  if (isWorkbook(bytes)) return workbookReader(bytes, options);
  try {
    return plainReader(bytes, { ...options, format: options.format ?? impliedFormat(content.name, bytes) });
  } catch (error) {
    if (error instanceof ParseError && error.message.includes("readHdf5")) return hdf5Reader(bytes);
    throw error;
  }
}

function plainReader(data: string | Uint8Array, options: Options): Reader {
  const { format } = openMatrixFile(data, options);
  return {
    format: format === "raku" ? "table" : format,
    options,
    settings: ["npy", "npz", "mat"].includes(format)
      ? []
      : format === "raku" || format === "csv"
        ? OF_TEXTS
        : ["format", "decimal"],
    read: (all) => Promise.resolve(parseMatrices(data, all)),
    code: (file, all) => `parseMatrix(${file}, ${all})`,
  };
}
