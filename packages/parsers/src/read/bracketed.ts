import * as grammar from "../generated/grammar.js";
import { type Grid, type Literal, widthOf } from "./literal";
import { blankPreamble } from "./preamble";
import type { Source } from "./source";
import { runParser } from "./syntax";

interface MatlabSource extends Grid {
  readonly transposed?: boolean;
  readonly conjugated?: boolean;
}

interface MatlabConsole {
  readonly scale: Literal | null;
  readonly blocks: readonly { at: number; heading: readonly [number, number] | null; rows: Literal[][] }[];
}

const START_RULES = {
  "raku-literal": "RakuLiteral",
  matrixreal: "MatrixReal",
  matlab: "Matlab",
  latex: "Latex",
  yacas: "Yacas",
  numpy: "Numpy",
  json: "Json",
};

function joinBlocks(source: Source, blocks: MatlabConsole["blocks"]): Literal[][] {
  const rows = blocks[0].rows.map((): Literal[] => []);
  for (const { at, heading, rows: part } of blocks) {
    const [first, last] = [rows[0].length + 1, rows[0].length + widthOf(source, part)];
    if (heading && (heading[0] !== first || heading[1] !== last)) {
      throw source.error(
        at,
        `expected columns ${first} to ${last}, got a heading for ${heading.join(" to ")}: the print is cut`,
      );
    }
    if (part.length !== rows.length)
      throw source.error(at, `expected ${rows.length} rows in this block, got ${part.length}`);
    part.forEach((row, i) => {
      for (const cell of row) rows[i].push(cell);
    });
  }
  return rows;
}

/** The factor goes into each cell's exponent, so that nothing is rounded twice. */
function scaled(source: Source, rows: Literal[][], factor: Literal): Literal[][] {
  const [mantissa, power] = Number(factor.re).toExponential().split("e");
  if (mantissa !== "1") throw source.error(factor.at, `expected a power of ten as the scale factor, got ${factor.re}`);
  const shift = (part: string): string =>
    part.replace(
      /^(-?[\d.]+)(?:e([-+]?\d+))?/,
      (_, digits: string, exponent?: string) => `${digits}e${BigInt(exponent ?? 0) + BigInt(power)}`,
    );
  return rows.map((row) => row.map(({ at, re, im }) => ({ at, re: shift(re), im: im && shift(im) })));
}

function finishMatlab(source: Source, read: MatlabSource | MatlabConsole): Grid {
  if ("blocks" in read) {
    const rows = joinBlocks(source, read.blocks);
    return { rows: read.scale ? scaled(source, rows, read.scale) : rows };
  }
  if (!read.transposed || widthOf(source, read.rows) === 0) return read;
  const turned = (cell: Literal): Literal =>
    read.conjugated && cell.im ? { ...cell, im: `-${cell.im}`.replace("--", "") } : cell;
  return { rows: read.rows[0].map((_, j) => read.rows.map((row) => turned(row[j]))) };
}

/** Reads one of the formats that a grammar covers whole. */
export function readBracketed(source: Source, format: keyof typeof START_RULES): Grid {
  const read = runParser(grammar, source, START_RULES[format], blankPreamble(source, format));
  return format === "matlab" ? finishMatlab(source, read as MatlabSource | MatlabConsole) : (read as Grid);
}
