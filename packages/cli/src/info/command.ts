// `camelin info`: a report on a matrix, or a list of the variables in a file.
import {
  Matrix,
  RationalMatrix,
  bandwidth,
  isDiagonallyDominant,
  isHermitian,
  isIdentity,
  isSkewSymmetric,
  isSymmetric,
} from "@camelin/core";
import { isComplexKind, isSparse, magnitudesOf, storageOf } from "@camelin/core/internal";
import { Failure } from "../io/errors";
import { writeResult } from "../io/output";
import { type Terminal, escapeControls, threeDigits } from "../io/terminal";
import { typeOf } from "../matrices/kinds";
import { type LoadedMatrix, type OpenedFile, type ReadFlags, open } from "../matrices/load";
import { analyse } from "./analysis";
import { sparsityPlot } from "./sparsity-plot";

export interface InfoFlags extends ReadFlags {
  readonly to?: "text" | "json";
  readonly output?: string;
}

/** The magnitudes of the cells, without a sparse matrix's implicit zeros. An exact cell counts as 0 or 1. */
function magnitudes(a: LoadedMatrix): Iterable<number> {
  if (isSparse(a)) return magnitudesOf(storageOf(a)).values;
  if (a instanceof RationalMatrix) return a.toFlat().map((cell) => Number(!cell.isZero()));
  return a instanceof Matrix ? a.toFloat64Array() : a.toFlat().map((cell) => cell.abs());
}

function structureOf(
  a: LoadedMatrix,
  { lower, upper }: ReturnType<typeof bandwidth>,
  definite: () => boolean,
): string[] {
  if (a.rows !== a.columns) return ["rectangular"];
  const hermitian = isHermitian(a);
  const tests: [string, boolean][] = [
    ["square", true],
    ["identity", isIdentity(a)],
    ["diagonal", lower + upper === 0],
    ["upper triangular", lower === 0 && upper > 0],
    ["lower triangular", upper === 0 && lower > 0],
    ["tridiagonal", Math.max(lower, upper) === 1 && a.rows > 2],
    ["symmetric", isSymmetric(a)],
    ["skew-symmetric", isSkewSymmetric(a)],
    ["Hermitian", isComplexKind(a) && hermitian],
    ["diagonally dominant", isDiagonallyDominant(a)],
    ["positive definite", hermitian && definite()],
  ];
  return tests.filter(([, holds]) => holds).map(([name]) => name);
}

/** A report, as JSON and as labelled lines. */
interface Report {
  readonly facts: object;
  readonly lines: readonly (readonly [string, string | number | undefined])[];
}

const formatText = (format: string): string => (format === "raku" ? "plain table" : format);

/** Each of these matrices with its size, and then all that cannot be read, with the reason. */
function inventory({ variables: all = [], matrix }: OpenedFile, names: readonly string[]): Report {
  const unreadable = all.flatMap(({ name, refusal }) => (refusal === undefined ? [] : [{ name, reason: refusal }]));
  const variables = names.flatMap((name) => {
    try {
      const a = matrix(name);
      return [{ name, type: typeOf(a), rows: a.rows, columns: a.columns }];
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      unreadable.push({ name, reason: error.message.split("\n")[0] });
      return [];
    }
  });
  return {
    facts: { ...(names.length > 0 && { variables }), ...(unreadable.length > 0 && { unreadable }) },
    lines: [
      ...variables.map(
        ({ name, type, rows, columns }) => [escapeControls(name), `${rows}×${columns}, ${type}`] as const,
      ),
      ...unreadable.map(({ name, reason }) => [escapeControls(name), `not read: ${escapeControls(reason)}`] as const),
    ],
  };
}

function matrixNames({ variables, names }: OpenedFile): string[] {
  return variables?.filter(({ refusal }) => refusal === undefined).map(({ name }) => name) ?? names;
}

const CHOOSE = ["variables", "choose one with --variable for its report"] as const;

function listVariables(file: OpenedFile): Report {
  const { facts, lines } = inventory(file, matrixNames(file));
  return { facts: { format: file.format, ...facts }, lines: [["format", formatText(file.format)], CHOOSE, ...lines] };
}

/** The report on a file's main matrix, followed by what else the file holds. */
function withOtherVariables(report: Report, file: OpenedFile): Report {
  const names = matrixNames(file);
  const hasOthers = names.length > file.names.length;
  const { facts, lines } = inventory(file, hasOthers ? names : []);
  const heading: Report["lines"] = hasOthers ? [["variable", escapeControls(file.names[0])], CHOOSE] : [];
  return {
    facts: { ...report.facts, ...(hasOthers && { variable: file.names[0] }), ...facts },
    lines: [...report.lines, ...heading, ...lines],
  };
}

function describeMatrix(matrix: LoadedMatrix, format: string, terminal: Terminal): Report {
  const { rows, columns } = matrix;
  const type = typeOf(matrix);
  let [nonzeros, finite] = [0, true];
  for (const cell of magnitudes(matrix)) {
    if (cell !== 0) nonzeros++;
    finite &&= Number.isFinite(cell);
  }
  const { figures, definite } = analyse(matrix, finite, terminal);
  const density = nonzeros / (rows * columns || 1);
  const band = bandwidth(matrix);
  const structure = structureOf(matrix, band, definite);
  const facts = {
    format,
    type,
    rows,
    columns,
    nonzeros,
    density,
    structure,
    bandwidth: band,
    ...figures,
  };
  const lines: Record<string, string | number | undefined> = {
    format: formatText(format),
    type,
    size: `${rows}×${columns}`,
    nonzeros,
    density: `${threeDigits(100 * density)}%`,
    structure: structure.join(", "),
    bandwidth: `${facts.bandwidth.lower} below, ${facts.bandwidth.upper} above`,
    ...figures,
    condition: typeof figures.condition === "number" ? threeDigits(figures.condition) : figures.condition,
  };
  return { facts, lines: Object.entries(lines) };
}

export async function infoCommand(path: string, flags: InfoFlags, terminal: Terminal): Promise<void> {
  const file = await open(path, flags, terminal);
  const matrix =
    file.names.length > 1 && flags.variable === undefined && file.format !== "harwell-boeing"
      ? undefined
      : file.matrix();
  const report = matrix ? describeMatrix(matrix, file.format, terminal) : listVariables(file);
  const { facts, lines } = matrix && flags.variable === undefined ? withOtherVariables(report, file) : report;
  if (flags.to ? flags.to === "json" : flags.output?.endsWith(".json"))
    return writeResult(
      `${JSON.stringify(facts, undefined, 2).split("\n").map(escapeControls).join("\n")}\n`,
      flags.output,
      terminal,
    );
  const table = lines.map(([name, value]) => (value === undefined ? "" : `${`${name}:`.padEnd(12)} ${value}\n`));
  const picture =
    matrix && terminal.outputColumns && flags.output === undefined ? sparsityPlot(matrix, terminal.outputColumns) : "";
  return writeResult(table.join("") + picture, flags.output, terminal);
}
