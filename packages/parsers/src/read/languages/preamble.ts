import { type Source, blankOut, quote } from "../source/source";

const COMMENT = /^\s*(#|%|\/\/|\/\*.*\*\/\s*$|\(\*.*\*\)\s*$|$)/;
const PROMPT = /^\s*(>>>?|> |julia>|octave:\d+>|In>|In ?\[\d+\]:=?)/;
const PROSE = /^\s*"?\p{L}/u;
const MATRIX_START =
  /^[^=]{0,80}=\s*(\S*\s*[[({]|[-+\d.]|$)|^\s*([\w.:]+ ?\(\s*[[($]|(MM|Math::Matrix\.new:?|Out\S*) ?[[({a]|zeros\(|(matrix|structure|[rc]bind|c)\(\s*(c\(|data|[-\d.])|[A-Z][\w{}]*\[[-\d])|^\s*[\w.]+ *<-|Math::MatrixReal *->|\\begin/;
const MAX_LINE_PREFIX = 200;

/** The lines above a bracketed matrix literal. */
export interface Preamble {
  /** The offset of the first line after it. */
  readonly end: number;
  /** Its lines that are not comments: titles, imports and commands at a prompt. */
  readonly titles: readonly string[];
}

export function findPreamble(source: Source): Preamble {
  const { text } = source;
  const last = text.trimEnd().length;
  const titles: string[] = [];
  let at = 0;
  for (let end = source.lineEnd(0); end < last; at = end + 1, end = source.lineEnd(at)) {
    const line = text.slice(at, Math.min(end, at + MAX_LINE_PREFIX));
    if (COMMENT.test(line)) continue;
    if (PROMPT.test(line) ? /[[{][^\]}]*$|,\s*$/.test(line) : !PROSE.test(line) || MATRIX_START.test(line)) break;
    titles.push(line.trim());
  }
  return { end: at, titles };
}

/** The text with its preamble reported and blanked out, so that every offset stays as it was. */
export function blankPreamble(source: Source): string {
  const { text } = source;
  const { end, titles } = findPreamble(source);
  if (titles.length > 0) source.warn(`skipped the text above the matrix: ${quote(titles.join(" / "))}`);
  const body = text
    .slice(end)
    .replace(/^\s*(>>?|julia>|octave:\d+>)(?!>)|(?<=\n)(>{1,3}|julia>|octave:\d+>)\s*$/g, blankOut);
  return blankOut(text.slice(0, end)) + body;
}
