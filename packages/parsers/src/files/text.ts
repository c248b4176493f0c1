// Reads a text file: normalizes it, detects its format, lists its variables, and passes each to the reader for its
// format.
import { ParseError } from "@camelin/core";
import { detectDialect, readConsole } from "../consoles/console";
import type { Format } from "../formats";
import { PERL_CALL, detect, splitAssignment } from "../read/detect";
import { readBracketed } from "../read/languages/bracketed";
import { readStoredJson } from "../read/languages/stored-json";
import { readMatrixMarket } from "../read/matrix-market/read";
import { withBars } from "../read/numbers/bar";
import { type ParsedMatrix, buildMatrix, convertFloats } from "../read/numbers/build-matrix";
import { checkDigits } from "../read/numbers/literal";
import type { MatrixType, ParseOptions } from "../read/source/options";
import { Source, type TableNames, quote } from "../read/source/source";
import { plainText } from "../read/source/typography";
import {
  warnOfAmbiguousCommas,
  warnOfAmbiguousFirstRow,
  warnOfAmbiguousPoints,
  warnOfAmbiguousSpaces,
  warnOfCommasBesideBar,
} from "../read/tables/ambiguities";
import { readCsv } from "../read/tables/csv";
import { findDelimiter, hasLoneBars, withBlanksBesideBar } from "../read/tables/delimiter";
import { readPlainTable } from "../read/tables/fast-path";
import { readWhitespaceTable } from "../read/tables/whitespace";
import { harwellBoeingVariables, isHarwellBoeing } from "./harwell-boeing";
import { OCTAVE_FILE, octaveVariables } from "./octave";
import { type Statement, assignmentsIn, membersIn, withoutBlockComments } from "./statements";
import { type Contents, DEFAULT_NAME, TOO_MANY_DIMENSIONS, type Variable } from "./variable";

const SAMPLE_LENGTH = 65_536;
const R_CALL = /^((matrix|structure|[rc]bind)\(\s*(c\(|data|\d)|c\()/;

export function openText(text: string, options: ParseOptions): Source {
  const source = new Source(withBlanksBesideBar(withoutBlockComments(plainText(text, options))), options);
  if (!/\S/.test(source.text)) throw new ParseError("expected a matrix, but the text is empty");
  return source;
}

function formatOf(source: Source): Format {
  const { format = detect(source) } = source.options;
  return format === "table" ? "raku" : format === "markdown" ? "csv" : format;
}

function readDelimited(source: Source, delimiter: string | undefined, type: MatrixType): ParsedMatrix {
  const readFully = (part: Source, as: MatrixType): ParsedMatrix =>
    buildMatrix(part, delimiter === undefined ? readWhitespaceTable(part) : readCsv(part, delimiter), as);
  const scanned =
    type === "rational" ? undefined : readPlainTable(source, delimiter, (head) => readFully(head, "auto"));
  const matrix = scanned ? convertFloats(scanned, type) : readFully(source, type);
  warnOfAmbiguousFirstRow(source, matrix, delimiter !== undefined);
  if (delimiter !== ",")
    warnOfAmbiguousPoints(source, () =>
      source.text
        .slice(0, SAMPLE_LENGTH)
        .split(/[\s|;"]+/)
        .slice(0, source.text.length > SAMPLE_LENGTH ? -1 : undefined),
    );
  else if (matrix.columns === 2) warnOfAmbiguousCommas(source);
  if (delimiter === undefined) warnOfAmbiguousSpaces(source);
  if (delimiter !== "|" || matrix.columns !== 2 || !hasLoneBars(source.text)) return matrix;
  warnOfCommasBesideBar(source);
  return withBars(matrix, [1]);
}

function read(source: Source, format: Format, type: MatrixType): ParsedMatrix {
  if (type === "rational" || type === "auto") checkDigits(source);
  if (format === "mtx") return readMatrixMarket(source, type);
  if (format === "json" && /^\s*\{/.test(source.text)) return readStoredJson(source, type);
  if (format === "matrixreal" && PERL_CALL.test(splitAssignment(source).value))
    return buildMatrix(source, readBracketed(source, "perl"), type);
  if (format === "raku" || format === "matlab" || (format !== "latex" && source.options.format === undefined)) {
    const { value } = splitAssignment(source);
    if (R_CALL.test(value)) return buildMatrix(source, readBracketed(source, "r"), type);
    const dialect = detectDialect(
      source,
      format === "matlab" && !/^(\[|\w+\((?![-+]?\d+[,.)])|zeros\(|[A-Z][\w{}, ]{0,60}\[)/.test(value),
    );
    if (dialect) return buildMatrix(source, readConsole(source, dialect), type);
  }
  if (format !== "raku" && format !== "csv") return buildMatrix(source, readBracketed(source, format), type);
  const fallback = source.options.format === "markdown" ? "|" : source.options.decimal === "," ? ";" : ",";
  return readDelimited(source, format === "csv" ? (findDelimiter(source) ?? fallback) : undefined, type);
}

/** Looks for a clearer cause of a parse error than the place where the reader stopped. */
function withRootCause(source: Source, error: ParseError): ParseError {
  // No format accepts deep nesting, so the limit needs checking only after a failure.
  source.checkNesting();
  const deep = source.text.slice(0, 4096).search(/(\[\s*){3}|(\{\s*){3}/);
  if (deep >= 0) return source.error(deep, `this is ${TOO_MANY_DIMENSIONS}`);
  const second = Array.from(source.text.matchAll(/\\begin *\{(array|\w*matrix)/g)).at(1);
  return second ? source.error(second.index, "this holds more than one matrix: give one at a time") : error;
}

function readVariable(given: Source, format: Format | undefined, type: MatrixType, names?: TableNames): ParsedMatrix {
  const source = new Source(given.text, given.options, names, given.firstLine);
  if (/^\s*[[({]{65}/.test(source.text)) source.checkNesting();
  try {
    return read(source, format ?? formatOf(source), type);
  } catch (error) {
    throw error instanceof ParseError ? withRootCause(source, error) : error;
  }
}

/** Whether the text is a JSON object of named matrices, rather than one stored matrix. */
function isNamedJson({ text }: Source): boolean {
  if (!/^\s*\{\s*"/.test(text) || /^\s*\{\s*"(version|type|rows|columns|cells)"/.test(text)) return false;
  try {
    // Python writes NaN and the infinities as bare words.
    JSON.parse(text.replace(/\b(NaN|Infinity)\b/g, "0"));
    return true;
  } catch {
    return false;
  }
}

function statementsIn(source: Source, format: Format): Statement[] {
  if (format === "json" && isNamedJson(source)) return membersIn(source);
  return ["raku", "csv", "mtx", "latex"].includes(format) ? [] : assignmentsIn(source);
}

/** A value that a later statement changes is refused, and one that a later assignment replaces is read with a warning. */
function assignedVariables(source: Source, statements: readonly Statement[]): Variable[] {
  const [counts, seen] = [new Map<string, number>(), new Map<string, number>()];
  for (const { name } of statements) counts.set(name, (counts.get(name) ?? 0) + 1);
  return statements.map(({ name, source: part, isMatrix, changedAt }): Variable => {
    const [count, place] = [counts.get(name) ?? 1, (seen.get(name) ?? 0) + 1];
    seen.set(name, place);
    if (!isMatrix) return { name, refusal: "not a matrix of numbers" };
    const read: Variable["read"] = (type, names) => {
      if (changedAt !== undefined)
        throw source.error(
          changedAt,
          `this statement changes ${quote(name)}, and is not evaluated: give the result, or remove it`,
        );
      if (place < count)
        source.warn(`${quote(name)} is assigned again: its last value is the variable ${quote(`${name} (${count})`)}`);
      return readVariable(part, undefined, type, names);
    };
    return { name, read };
  });
}

/** The variables of a text: one, unless its format names several. */
export function textContents(text: string, options: ParseOptions): Contents {
  const source = openText(text, options);
  const open = options.format === undefined;
  if (open && isHarwellBoeing(source)) return { format: "harwell-boeing", variables: harwellBoeingVariables(source) };
  // Octave's keys start their lines, unless the whole text was indented.
  const unindented = (part: string): string => part.replace(/^[ \t]+#/gm, "#");
  if (OCTAVE_FILE.test(unindented(source.text.slice(0, 1000))))
    return { format: "octave", variables: octaveVariables(source.with(unindented(source.text))) };
  const format = formatOf(source);
  const statements = statementsIn(source, format);
  if (statements.length > 1 || (statements.length > 0 && format === "json"))
    return { format, variables: assignedVariables(source, statements) };
  const name = statements.at(0)?.name ?? DEFAULT_NAME;
  return { format, variables: [{ name, read: (type, names) => readVariable(source, format, type, names) }] };
}
