import { CamelinError, Matrix } from "@camelin/core";
import { indices } from "@camelin/core/internal";
import { scanTable } from "./scanner";
import type { Source } from "./source";

/** Below this many characters, the full reader is fast enough for a table with headings. */
const LONG_TEXT = 65_536;
/** The most lines of headings that are looked past, and the number of rows that are read with them. */
const HEAD_LINES = 12;

/** The offset after the first `count` lines, or the end of the text. */
function afterLines(source: Source, count: number): number {
  let at = 0;
  for (; count > 0; count--) at = Math.min(source.lineEnd(at) + 1, source.text.length);
  return at;
}

/**
 * A long table of plain decimals under a title or header. The full reader decides on its first rows what is to be
 * skipped, and is believed only if it then finds there what the scanner does, with or without an index column.
 */
function readUnderHeadings(
  source: Source,
  delimiter: string | undefined,
  readFully: (head: Source) => unknown,
): Matrix | undefined {
  const { text } = source;
  const starts = indices(HEAD_LINES).map((count) => afterLines(source, count));
  const opening = text.slice(0, afterLines(source, 2 * HEAD_LINES));
  const start = starts.find((at) => scanTable(opening, delimiter, at));
  const all = start === undefined ? undefined : scanTable(text, delimiter, start);
  if (!all) return undefined;

  const warnings: string[] = [];
  try {
    const top = source.with(opening, { onWarning: (message) => warnings.push(message) });
    const head = readFully(top);
    const scanned = scanTable(opening, delimiter, start);
    if (!(head instanceof Matrix) || head.rows !== scanned?.rows || head.columns > all.columns) return undefined;
    const kept = indices(all.columns).slice(-head.columns);
    if (String(head.toFlat()) !== String(scanned.select(undefined, kept).toFlat())) return undefined;
    // Only the full reader keeps the labels of all rows.
    if (source.names?.rowNames) return undefined;
    for (const message of warnings) source.warn(message);
    source.hadHeader = top.hadHeader;
    return kept.length < all.columns ? all.select(undefined, kept) : all;
  } catch (error) {
    if (error instanceof CamelinError) return undefined;
    throw error;
  }
}

/** The fast way to read a table, or undefined if the table needs the full reader throughout. */
export function readPlainTable(
  source: Source,
  delimiter: string | undefined,
  readFully: (head: Source) => unknown,
): Matrix | undefined {
  const { decimal, header, labels } = source.options;
  // Between semicolons, even a point may group thousands.
  if (decimal === "," || delimiter === ";") return undefined;
  const bare = header || (labels !== undefined && labels !== false) ? undefined : scanTable(source.text, delimiter);
  return bare ?? (source.text.length > LONG_TEXT ? readUnderHeadings(source, delimiter, readFully) : undefined);
}
