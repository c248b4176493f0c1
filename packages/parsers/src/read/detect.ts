// Guesses the format of a text from its first characters, without parsing it.
import type { Format } from "../formats";
import { findPreamble } from "./languages/preamble";
import type { Source } from "./source/source";
import { findDelimiter } from "./tables/delimiter";

const SAMPLE_LENGTH = 4096;
export const PERL_CALL = /^\s*(Math::MatrixReal|\$\w+ *-> *(new|reshape))/;
export const ASSIGNMENT = /^(?:(?:my|our|const|let|var) +)?[\p{L}_$@][\p{L}\w$.'-]*[ \t]*(?::=|=|<-)/u;

/**
 * Tells apart the formats that start with a square bracket. It searches the whole text, since what distinguishes them
 * may come only after a very long row.
 */
function detectList(text: string, named: boolean): Format {
  const code = text.replace(/(#|%|(?<!\d)\/\/).*/g, "");
  if (/<[-+\d]|Bool::|\.new\(/.test(code)) return "raku-literal";
  if (/^\[\s*[\w.]*(array|tensor)\(/.test(code)) return "numpy";
  if (/^\[\s*[[(]/.test(code) && !/\]\s*;\s*\[/.test(code)) {
    const python = /\d\.(?!\d)|[\d.] +[-+]?[\d.]|[\d.]\n\s*[-+]?\d|\]\s*\[|\.\.\.|nan|inf|True|False|[\d.]j|\(/.test(
      code,
    );
    return named || (python && !code.includes('"')) ? "numpy" : "json";
  }
  if (named) return "matlab";
  if (/^\[ [^,;[\]\n]*(\]\s*$|$)|^\[[^;[\]\n]*\][,;]?[ \t]*\n\s*\[/.test(code)) return "matrixreal";
  // Only Matlab separates two numbers by a line end or a blank alone.
  const bare = code.replace(/\w\([^()]{0,200}\)/g, "0");
  const flatJson =
    /^\[\s*\]\s*$/.test(code) ||
    (/[,"]/.test(bare) && !/[;']|\.\.\.|[\w.]\s+[-+]?[\w.]/.test(bare.replace(/"[^"]*"/g, "0")));
  return flatJson ? "json" : "matlab";
}

/** The text from the start of the matrix, and the assignment before it, if there is one. */
export function splitAssignment(source: Source): { assignment: string; value: string } {
  const { text } = source;
  const body = text
    .slice(findPreamble(source).end)
    .trimStart()
    .replace(/^(>{1,3}|julia>|octave:\d+>|In>|Out>|(In|Out) ?\[\d+\]:?=?)\s*/, "");
  const assignment = /^sep=.\s*\n/i.test(body) ? "" : (ASSIGNMENT.exec(body.slice(0, SAMPLE_LENGTH))?.[0] ?? "");
  const value = body.slice(assignment.length).trimStart();
  return { assignment, value };
}

/** The format that the text looks like. Whether it is valid is for the reader to say. */
export function detect(source: Source): Format {
  const { text } = source;
  if (/^[ \t]*%+[ \t]*MatrixMarket/im.test(text.slice(0, SAMPLE_LENGTH))) return "mtx";
  if (text.includes("\\begin") && /^[^%\n]*\\begin\s*\{|\\%.*\\begin/m.test(text)) return "latex";
  if (/^[^%\n]{0,200}\\p?matrix *\{/m.test(text.slice(0, SAMPLE_LENGTH))) return "latex";
  const { assignment, value } = splitAssignment(source);
  if (PERL_CALL.test(value)) return "matrixreal";
  if (/^(Math::Matrix|MM\s*[[(]|\$\[|\(\s*\()/.test(value) || (assignment.startsWith("my ") && value[0] === "["))
    return "raku-literal";
  if (
    /^((\w+\.)?(array|Array|asarray|matrix|tensor|\w*Matrix)\(\s*\[|zeros\(\(|(\w+\.)?(mat|(as)?matrix)\(\s*['"])/.test(
      value,
    )
  )
    return "numpy";
  if (value.startsWith("{")) return /^\{\s*"/.test(value) ? "json" : "yacas";
  // R labels its columns [,1] and its rows [1,].
  if (value.startsWith("[") && !/^\[(,\d+\]|\d+,\] +\S)/.test(value)) return detectList(value, assignment !== "");
  if (assignment !== "" || /^(zeros\(|\w+\(\s*\[|[A-Z][\w{}, ]{0,60}\[[-\d][^\]]*[ ,;])/.test(value)) return "matlab";
  return findDelimiter(source) === undefined ? "raku" : "csv";
}
