import * as grammar from "../generated/grammar.js";
import type { Field } from "./field";
import { withoutHeadings } from "./headings";
import type { Grid } from "./literal";
import { readNumbers } from "./marks";
import type { Source } from "./source";
import { runParser } from "./syntax";

/** Octave's `save` lists these kinds in rows that are not the matrix's. */
const OCTAVE_LIST = /^# type: (sparse|(complex |float )*diagonal|permutation|(double_)?range|int|uint)/m;

/** Reads rows of blank-separated numbers. */
export function readTable(source: Source): Grid {
  const list = source.text.slice(0, 1000).search(OCTAVE_LIST);
  if (list >= 0) throw source.error(list, "Octave did not save this matrix row by row: save full(double(A)) instead");
  const rows = (runParser(grammar, source, "Table") as Field[][]).filter((row) => row.length > 0);
  if (rows.length === 0) throw source.error(0, "the text is empty but for comments");
  return { rows: readNumbers(source, withoutHeadings(source, rows, false)) };
}
