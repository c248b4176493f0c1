// Splits a script into its assignments, or a JSON object into its members, so that each can be read as a variable.
import { lazy } from "@camelin/core/internal";
import { ASSIGNMENT, PERL_CALL } from "../read/detect";
import { Source, blankOut } from "../read/source/source";

/** One assignment of several. */
export interface Statement {
  readonly name: string;
  readonly source: Source;
  /** Whether its value starts as a matrix or a number does. */
  readonly isMatrix: boolean;
  /** Where a later statement changes that value. */
  readonly changedAt?: number;
}

interface Assignment {
  readonly at: number;
  readonly assignment: string;
}

const TOKENS = /[[\](){};\n]|"[^"\n]*"|(?<![\w\])'.])'[^'\n]*'|(?:[#%]|(?<!\d)\/\/).*/g;
const MATRIX_VALUE =
  /^\s*([[{(\d.+-]|\$\[|[\w.:]*(array|[mM]atrix|\bmat|tensor|zeros|MM|new|bind|structure|int\d+|single|double|logical|\bc) ?[([:]|[A-Z][\w{}]*\[|Columns? |Co(mmon|mpressed) |Diagonal |Permutation |All zero|Inf|NaN)/;

const NAME = "[\\p{L}_][\\p{L}\\w]*";
const PART = "\\.\\w+| *[([](?:[^()[\\]]|[([][^()[\\]]{0,80}[)\\]]){0,80}[)\\]]";
/** The ways to change a matrix without a plain assignment. Each has one group, which holds the names that it changes. */
const MUTATION = /* @__PURE__ */ lazy(
  () =>
    new RegExp(
      [
        // R's diag(A) <- 0, and the functions of NumPy that work in place.
        `\\bdiag\\((${NAME})\\) *<-`,
        `\\b(?:fill_diagonal|shuffle|copyto|putmask|place)\\( *(${NAME})`,
        // A(1, 1) = 9, A.T[0] += 1, A *= 2, A++ and A.sort().
        `(?<![\\p{L}\\w.])(${NAME})(?=(?:${PART}){1,4} *(?:\\.?[-+*/^@]?=(?!=)|<-)| *\\.?[-+*/^@]=|(?:\\+\\+|--) *(?:;|$)|\\.(?:sort|fill|resize|put|itemset)\\()`,
        // [Q, A] = qr(A) and A, b = A.T, 1.
        `(?<=^|;) {0,80}\\[?((?:(?:${NAME}|~) *, *){1,8}(?:${NAME}|~))\\]? *=(?!=)`,
      ].join("|"),
      "gmu",
    ),
);

/** The text without Matlab's block comments, which nest, and whose marks stand alone on their lines. */
export function withoutBlockComments(text: string): string {
  if (!text.includes("%{") && !text.includes("#{")) return text;
  let depth = 0;
  return text.replace(/^.+/gm, (line) => {
    const mark = /^\s*[%#]([{}])\s*$/.exec(line)?.[1];
    const inside = depth > 0 || mark === "{";
    if (mark) depth = Math.max(depth + (mark === "{" ? 1 : -1), 0);
    return inside ? blankOut(line) : line;
  });
}

/** The name that an assignment such as `my $m =` gives. */
function nameIn(assignment: string): string {
  return assignment.replace(/^(my|our|const|let|var) +/, "").replace(/^[$@]|\s*(:=|=|<-)$/g, "");
}

/** Each span as a `Source` of its own, which keeps its line number and its first column for error messages. */
function subSources(source: Source, spans: readonly (readonly [start: number, end: number])[]): Source[] {
  let [line, counted] = [1, 0];
  return spans.map(([start, end]) => {
    for (; counted < start; counted++) if (source.text[counted] === "\n") line++;
    const before = source.text.slice(Math.max(start - 200, 0), start);
    const indent = " ".repeat(before.length - before.lastIndexOf("\n") - 1);
    return new Source(indent + source.text.slice(start, end), source.options, undefined, line);
  });
}

/** For each assignment, the first statement that changes its value, or that gives its name a new one made from it. */
function findMutations(text: string, found: readonly Assignment[]): (number | undefined)[] {
  const changes = found.map((): number | undefined => undefined);
  const code = text.replace(TOKENS, (token) => (token.length > 1 ? blankOut(token) : token));
  const latest = new Map<string, number>();
  found.forEach(({ at, assignment }, k) => {
    const [name, start] = [nameIn(assignment), at + assignment.length];
    const statement = code.slice(start, found.at(k + 1)?.at);
    const earlier = latest.get(name);
    if (
      earlier !== undefined &&
      /.*/
        .exec(statement)?.[0]
        .split(/[^\p{L}\w]+/u)
        .includes(name)
    )
      changes[earlier] ??= at;
    latest.set(name, k);
    for (const change of statement.matchAll(MUTATION())) {
      for (const target of change.slice(1).join("").split(",")) {
        const changed = latest.get(target.trim());
        if (changed !== undefined) changes[changed] ??= start + change.index;
      }
    }
  });
  return changes;
}

/** The assignments that stand outside all brackets. */
export function assignmentsIn(source: Source): Statement[] {
  const { text } = source;
  if (!text.includes("=") && !text.includes("<-")) return [];
  const found: Assignment[] = [];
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
  const parts = subSources(
    source,
    found.map(({ at }, k) => [at, found.at(k + 1)?.at ?? text.length]),
  );
  const changes = found.length > 1 ? findMutations(text, found) : [];
  return found.map(({ at, assignment }, k) => ({
    name: nameIn(assignment),
    changedAt: changes.at(k),
    source: parts[k],
    isMatrix: [MATRIX_VALUE, PERL_CALL].some((start) =>
      start.test(text.slice(at + assignment.length, at + assignment.length + 400)),
    ),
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
  const parts = subSources(
    source,
    members.map(({ start, end }) => [start, end]),
  );
  return members.map(({ name }, k) => ({
    name,
    source: parts[k],
    isMatrix: /^\s*(\[|\{\s*"version")/.test(parts[k].text),
  }));
}
