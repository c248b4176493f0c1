import { ArgumentError, ParseError } from "@camelin/core";
import { checkChoice, checkFunction, describe } from "@camelin/core/internal";
import { FORMATS, type Format } from "../formats";
import { readBracketed } from "./bracketed";
import { type Parsed, asType, buildMatrix } from "./build";
import { readCsv } from "./csv";
import { type TextOrBytes, decode } from "./decode";
import { findDelimiter } from "./delimiter";
import { detect } from "./detect";
import { checkDigits } from "./literal";
import { readMarket } from "./market";
import type { MatrixType, MatrixTypes, ParseOptions } from "./options";
import { readPlainTable } from "./plain-table";
import { Source } from "./source";
import { readStored } from "./stored";
import { readTable } from "./table";
import { plainText } from "./typography";

function checkOptions(options: ParseOptions): void {
  if (typeof options !== "object" || (options as unknown) === null) {
    throw new ArgumentError(`expected options such as { format: "csv" }, got ${describe(options)}`);
  }
  const { format, type, decimal, onWarning } = options;
  if (format !== undefined) checkChoice(format, FORMATS, "the format");
  if (type !== undefined) checkChoice(type, ["float", "rational", "complex", "sparse", "auto"], "the type");
  if (decimal !== undefined) checkChoice(decimal, [".", ","], "the decimal mark");
  if (onWarning !== undefined) checkFunction(onWarning);
}

function open(input: TextOrBytes, options: ParseOptions): Source {
  const source = new Source(plainText(decode(input), options), options);
  if (!/\S/.test(source.text)) throw new ParseError("expected a matrix, but the text is empty");
  return source;
}

function read(source: Source, format: Format, type: MatrixType): Parsed {
  if (type === "rational" || type === "auto") checkDigits(source);
  if (format === "mtx") return readMarket(source, type);
  if (format === "json" && /^\s*\{/.test(source.text)) return readStored(source, type);
  if (format !== "raku" && format !== "csv") return buildMatrix(source, readBracketed(source, format), type);

  const delimiter =
    format === "csv" ? (findDelimiter(source) ?? (source.options.decimal === "," ? ";" : ",")) : undefined;
  const readFully = (part: Source, as: MatrixType): Parsed =>
    buildMatrix(part, delimiter === undefined ? readTable(part) : readCsv(part, delimiter), as);
  const scanned =
    type === "rational" ? undefined : readPlainTable(source, delimiter, (head) => readFully(head, "auto"));
  return scanned ? asType(scanned, type) : readFully(source, type);
}

/**
 * Reads a matrix from text or from the bytes of a file. The text is never evaluated.
 * @throws ParseError, with the line and column, for text that is wrong, cut short or ambiguous.
 * @throws LimitError for input past one of the `LIMITS`.
 */
export function parseMatrix<T extends MatrixType = "float">(
  input: TextOrBytes,
  options: ParseOptions<T> = {},
): MatrixTypes[T] {
  checkOptions(options);
  const source = open(input, options);
  if (/^\s*[[({]{65}/.test(source.text)) source.checkNesting();
  try {
    return read(source, options.format ?? detect(source), options.type ?? "float") as MatrixTypes[T];
  } catch (error) {
    // No format nests deeply, so text that does can only have failed.
    if (error instanceof ParseError) source.checkNesting();
    throw error;
  }
}

/**
 * The format that `parseMatrix` would read the input as. It does not check the whole text.
 * @throws ParseError for input that is empty or not text.
 */
export function detectFormat(input: TextOrBytes): Format {
  return detect(open(input, { format: "raku" }));
}
