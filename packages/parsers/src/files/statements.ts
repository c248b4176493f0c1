import { ASSIGNMENT } from "../read/detect";
import { Source, blanked } from "../read/source";

/** One assignment of several. */
export interface Statement {
  readonly name: string;
  readonly source: Source;
  /** Whether its value starts as a matrix or a number does. */
  readonly isMatrix: boolean;
}

const TOKENS = /[[\](){};\n]|"[^"\n]*"|(?<![\w\])'.])'[^'\n]*'|(?:[#%]|(?<!\d)\/\/).*/g;
const MATRIX_VALUE =
  /^\s*([[{(\d.+-]|\$\[|[\w.:]*(array|[mM]atrix|tensor|zeros|MM|new|bind|structure|int\d+|single|double|logical|\bc) ?[([:]|[A-Z][\w{}]*\[|Columns? |Co(mmon|mpressed) |Diagonal |Permutation |All zero|Inf|NaN)/;

/** The text without Matlab's block comments, which nest, and whose marks stand alone on their lines. */
export function withoutBlockComments(text: string): string {
  if (!text.includes("%{") && !text.includes("#{")) return text;
  let depth = 0;
  return text.replace(/^.+/gm, (line) => {
    const mark = /^\s*[%#]([{}])\s*$/.exec(line)?.[1];
    const inside = depth > 0 || mark === "{";
    if (mark) depth = Math.max(depth + (mark === "{" ? 1 : -1), 0);
    return inside ? blanked(line) : line;
  });
}

/** The name that an assignment such as `my $m =` gives. */
function nameIn(assignment: string): string {
  return assignment.replace(/^(my|our|const|let|var) +/, "").replace(/^[$@]|\s*(:=|=|<-)$/g, "");
}

/** Each part as a text of its own, which keeps its line and its first column. */
function partsOf(source: Source, spans: readonly (readonly [start: number, end: number])[]): Source[] {
  let [line, counted] = [1, 0];
  return spans.map(([start, end]) => {
    for (; counted < start; counted++) if (source.text[counted] === "\n") line++;
    const before = source.text.slice(Math.max(start - 200, 0), start);
    const indent = " ".repeat(before.length - before.lastIndexOf("\n") - 1);
    return new Source(indent + source.text.slice(start, end), source.options, undefined, line);
  });
}

/** The assignments that stand outside all brackets. */
export function assignmentsIn(source: Source): Statement[] {
  const { text } = source;
  if (!text.includes("=") && !text.includes("<-")) return [];
  const found: { at: number; assignment: string }[] = [];
  const look = (from: number): void => {
    const rest = text.slice(from, from + 200);
    const assignment = ASSIGNMENT.exec(rest.replace(/^[ \t]+/, ""))?.[0];
    if (assignment && !/^sep=$/i.test(assignment)) found.push({ at: from + rest.indexOf(assignment), assignment });
  };
  look(0);
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if ("[({".includes(token)) depth++;
    else if ("])}".includes(token)) depth = Math.max(depth - 1, 0);
    else if (depth === 0 && (token === "\n" || token === ";")) look(index + 1);
  }
  const parts = partsOf(
    source,
    found.map(({ at }, k) => [at, found.at(k + 1)?.at ?? text.length]),
  );
  return found.map(({ at, assignment }, k) => ({
    name: nameIn(assignment),
    source: parts[k],
    isMatrix: MATRIX_VALUE.test(text.slice(at + assignment.length, at + assignment.length + 400)),
  }));
}

/** The members of a JSON object, whose text is known to be valid. */
export function membersIn(source: Source): Statement[] {
  const members: { name: string; start: number; end: number }[] = [];
  let depth = 0;
  for (const { 0: token, index } of source.text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[[\]{},]/g)) {
    if (depth === 1 && (token === "," || token === "}") && members.length > 0) members[members.length - 1].end = index;
    if ("[{".includes(token)) depth++;
    else if ("]}".includes(token)) depth--;
    else if (depth === 1 && token.endsWith(":"))
      members.push({ name: JSON.parse(token.slice(0, -1)) as string, start: index + token.length, end: 0 });
  }
  const parts = partsOf(
    source,
    members.map(({ start, end }) => [start, end]),
  );
  return members.map(({ name }, k) => ({
    name,
    source: parts[k],
    isMatrix: /^\s*(\[|\{\s*"version")/.test(parts[k].text),
  }));
}
