// Detects a table's delimiter from a sample of its lines.
import type { Source } from "../source/source";
import { isNumber } from "./decimal-mark";

const SAMPLE_LENGTH = 65_536;
const TWO_NUMBERS = /(^|\s)[-+]?\d+([.,']\d+)*([eEdD][-+]?\d+)? +[-+]?\d+([.,']\d+)*([eEdD][-+]?\d+)?(\s|$)/;

const GROUPED = /^ *[-+]?\d{1,3}( \d{3})+([.,]\d+)? *$/;

/** Excel's line that names the delimiter. */
export const SEPARATOR_LINE = /^\s*"?sep=(.)"?[ \t,;]*\n/i;

/**
 * The last lines of the sample that hold numbers, without comments or quoted text. Titles and headers are poorer
 * evidence of the delimiter.
 */
function sampleLines(text: string): string[] {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, (quoted) => (/\d/.test(quoted) ? "_0" : "_"))
    .replace(/(?<=[a-z])[([][^()[\]\n]{1,80}[)\]]/g, "0")
    .split("\n");
  if (text.length > SAMPLE_LENGTH && lines.length > 2) lines.pop();
  const bare = lines.map((line) => line.replace(/(^\s*|[ \t])(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/).*/, "").trimEnd());
  const numeric = bare.filter((line) => /\d|inf|nan|true|false/i.test(line));
  const wordless = numeric.filter((line) => !/\p{L}{2}/u.test(line.replace(/inf(inity)?|nan|true|false/gi, "")));
  return (wordless.length > 0 ? wordless : numeric.slice(-Math.ceil(numeric.length / 2))).slice(-20);
}

/** Whether the bars of a text are an augmented matrix's: one inside each line, and no rule as in Markdown. */
export function hasLoneBars(text: string): boolean {
  return !/^[ \t]*\||\|.*\||\|[ \t:]*(--|$)|^\p{L}.*\|[^\d\n]*\d/mu.test(text.slice(0, SAMPLE_LENGTH));
}

/**
 * An augmented matrix such as `1, 2 | 3` or `1;2;|;3`, with blanks between its cells. Any other text is left as it is: one with
 * labels before its bars, and one with an empty cell, which blanks would hide.
 */
export function withBlanksBesideBar(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (!sample.includes("|")) return text;
  const sides = (sample.match(/^ *[-+\d][^|\n#%]*(?=\|)/gm) ?? []).map((side) => side.trim());
  const hasCommas = (side: string): boolean =>
    /,( |$)/.test(side) || (side.includes(",") && !/\s/.test(side) && !isNumber({ at: 0, text: side }));
  const separator = sides.some((side) => side.includes(";")) ? ";" : sides.some(hasCommas) && ",";
  if (!separator || !hasLoneBars(text) || /[[{(=]/.test(text)) return text;
  const cells = sides.flatMap((side) => side.replaceAll(separator, " ").match(/\S+/g) ?? []);
  const hasEmptyCell = new RegExp(`(^|${separator}) *${separator}`, "m").test(text);
  return hasEmptyCell || !cells.every((cell) => isNumber({ at: 0, text: cell }))
    ? text
    : text.replaceAll(separator, " ");
}

/** Whether a line is a row such as `1 2 | 3`, in which the bar is not the delimiter. `1 200` may be one cell if `mayGroup`. */
function isAugmentedRow(line: string, mayGroup: boolean): boolean {
  const holdsTwo = (cell: string): boolean =>
    /^(\s*[-+]?[\d./]+(,\d+)?([eE][-+]?\d+)?(\s|$)){2}/.test(cell) && !(mayGroup && GROUPED.test(cell));
  return !/^\s*\|/.test(line) && line.split("|").some(holdsTwo);
}

/** What separates the cells of a table; undefined for blanks. */
export function findDelimiter({ text, options }: Source): string | undefined {
  const declared = SEPARATOR_LINE.exec(text.slice(0, 200));
  if (declared) return declared[1];
  const lines = sampleLines(text);
  const any = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
  if (any(/\S\s*\|\s*\S|^\s*\|.*\|$/)) {
    const mayGroup = options.format !== undefined || !hasLoneBars(text);
    return lines.some((line) => isAugmentedRow(line, mayGroup)) ? undefined : "|";
  }
  // A semicolon between two words may be part of a label.
  if (
    any(/(?<!\p{L});\s*\S|;\s*(nan|inf|true|false|[^\s\p{L}])/iu) ||
    (lines.length > 0 && lines.every((line) => /^\s*[-+]?\d+(,\d+)?;$/.test(line)))
  )
    return ";";
  if (any(/[^\s,] *\t+ *[^\s,]/)) {
    const mixed = lines.some((line) => line.split("\t").some((cell) => TWO_NUMBERS.test(cell) && !GROUPED.test(cell)));
    return mixed ? undefined : "\t";
  }
  // Where cells may be missing, no line need hold two numbers.
  if (!any(/,\s*\S/))
    return options.missing === undefined || any(TWO_NUMBERS)
      ? undefined
      : /\S([\t,;])/.exec(text.slice(0, text.indexOf("\n")))?.[1];
  if (any(/,[\s_]|[\s_],|_0,|^,/)) return ",";
  return any(TWO_NUMBERS) || (options.decimal === "," && !any(/,.*,/)) ? undefined : ",";
}
