// Evaluates a line of Perl's or Raku's operators and methods. The names become the operands of the tag, whose grammar does the rest.
import { ArgumentError, ComplexMatrix, ParseError } from "@camelin/core";
import { MatrixReal, perl } from "@camelin/matrixreal-api";
import { OPERAND } from "@camelin/parsers/internal";
import { MathMatrix, type Printable, gist, raku } from "@camelin/raku-api";
import type { Task } from "../../protocol";
import { type Script, type Term, dense, real } from "../script";

const WORD = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\d\w*|\$?[A-Za-z_]\w*/;
/** The names that are never a matrix's: those of classes, methods and named arguments, and a block's variables. */
const OTHER_NAMES = {
  perl: /Math(?:::\w+)+|->\s*[\w:]+|\w+(?=\s*=>)/,
  raku: /Math::\w+|(?:(?<!\.)\.|:!?|\$\^)[A-Za-z](?:\w|-[A-Za-z])*|[A-Za-z][\w-]*(?=\s*=>)|\$_\b/,
};
const IN_QUOTES = /\\.|\$[A-Za-z_]\w*/g;
const OPERATOR_WORD = /^(x|X|dot|eq|ne|[lg][te])$/;

interface Mention {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** A name with `$` is always a matrix. One without is a matrix if there is one, unless it stands where its operator would. */
function mentions(text: string, language: "perl" | "raku", names: ReadonlyMap<string, unknown>): Mention[] {
  const found: Mention[] = [];
  const add = (word: string, from: number): number =>
    found.push({ name: word.replace("$", ""), from, to: from + word.length });
  let wasOperator = false;
  const token = new RegExp(`(${OTHER_NAMES[language].source})|${WORD.source}`, "g");
  for (const { 0: word, 1: otherName, index } of text.matchAll(token)) {
    const before = text.slice(0, index).trimEnd();
    const followsOperand: boolean = /[)\]'"]$/.test(before) || (/\w$/.test(before) && !wasOperator);
    wasOperator = OPERATOR_WORD.test(word) && followsOperand;
    if (otherName) continue;
    if (word.startsWith('"')) {
      for (const inner of word.matchAll(IN_QUOTES)) if (inner[0].startsWith("$")) add(inner[0], index + inner.index);
    } else if (word.startsWith("$") || (names.has(word) && !wasOperator)) add(word, index);
  }
  return found;
}

/** Where an offset in the tag's text, which has one character for each operand, is in the text that was typed. */
function typedOffset(offset: number, found: readonly Mention[]): number {
  return found.reduce((place, { from, to }) => (from < place ? place + to - from - 1 : place), offset);
}

/** A message of the tag, with the parts of its text that it quotes as they were typed. They are looked for from `start` on. */
function asTyped(message: string, text: string, found: readonly Mention[], start = 0): string {
  const parsed = piecesOf(text, found).join(OPERAND);
  return message.replace(/"([^"□]*□.*)"/, (_, quoted: string) => {
    const at = parsed.indexOf(quoted, start);
    return `"${at < 0 ? quoted.replaceAll(OPERAND, "…") : text.slice(typedOffset(at, found), typedOffset(at + quoted.length, found))}"`;
  });
}

/** The text around the names. */
function piecesOf(text: string, found: readonly Mention[]): string[] {
  return [...found, undefined].map((mention, k) => text.slice(found[k - 1]?.to ?? 0, mention?.from));
}

function located(error: ParseError, text: string, found: readonly Mention[]): ArgumentError {
  const at = typedOffset(error.column - 1, found);
  const sigil = /^[%@$&\\]\{?\$/.exec(text.slice(at))?.[0][0];
  const problem = sigil
    ? `a matrix is written with one $, and ${sigil} cannot stand before it`
    : asTyped(error.message.replace(/ \(line \d+, column [^]*/, ""), text, found, error.column - 1);
  return new ArgumentError(`${problem}\n  ${text}\n  ${" ".repeat(at)}^`);
}

function collectingWarnings<T>(onWarning: (message: string) => void, work: () => T): T {
  const { warn } = console;
  console.warn = onWarning;
  try {
    return work();
  } finally {
    console.warn = warn;
  }
}

function perlOperand(term: Term): Term<MatrixReal | MathMatrix> {
  if (term.value instanceof ComplexMatrix)
    throw new ArgumentError("Math::MatrixReal has no complex matrices: try Raku");
  const { code, value } = real(term);
  return { code: `MatrixReal.new_from_matrix(${code})`, value: MatrixReal.new_from_matrix(value) };
}

function rakuOperand(term: Term): Term<MatrixReal | MathMatrix> {
  const { code, value } = dense(term);
  return { code: `MathMatrix.new(${code})`, value: MathMatrix.new(value) };
}

/** A list has a line for each of its items. */
function perlText(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => perlText(item).trimEnd()).join("\n");
  if (typeof value === "boolean") return value ? "1" : "false";
  return value === undefined ? "undef" : perl<string>`"${value}"`;
}

export function evaluate(script: Script, { operation, expression = "" }: Task): void {
  const text = expression.replace(/\s/g, " ").replace(/; *$/, "");
  if (text.trim() === "") {
    script.notes.push(
      `Type an expression. It can use ${[...script.source.entries.keys()]
        .map((name) => `$${name}`)
        .slice(0, 12)
        .join(", ")}.`,
    );
    return;
  }
  // They would end the template in the TypeScript, and neither language's operators need them.
  if (/`|\$\{/.test(text)) throw new ArgumentError("an expression cannot hold ` or ${");
  const isPerl = operation === "perl";
  if (isPerl && /\bsub *\{/.test(text))
    throw new ArgumentError("a sub cannot be run here: in TypeScript, pass a function to the method instead");
  const found = mentions(text, isPerl ? "perl" : "raku", script.source.entries);
  const operands = new Map<string, MatrixReal | MathMatrix>();
  for (const name of new Set(found.map((mention) => mention.name))) {
    const { code, value } = (isPerl ? perlOperand : rakuOperand)(script.named(name));
    operands.set(name, script.define(`$${name}`, code, value).value);
  }
  const pieces = piecesOf(text, found);
  const [strings, values] = [Object.assign([...pieces], { raw: pieces }), found.map(({ name }) => operands.get(name))];
  let result: unknown;
  try {
    result = collectingWarnings(
      (warning) => script.notes.push(asTyped(warning, text, found)),
      () => (isPerl ? perl<unknown>(strings, ...values) : raku.typed<unknown>(strings, ...values)),
    );
  } catch (error) {
    throw error instanceof ParseError ? located(error, text, found) : error;
  }
  const template = pieces.map((piece, k) => (k < found.length ? `${piece}\${$${found[k].name}}` : piece)).join("");
  const isMatrix = result instanceof MatrixReal || result instanceof MathMatrix;
  script.define("result", `${isPerl || isMatrix ? operation : "raku.typed"}\`${template}\``, result);
  const printed = isPerl ? perlText(result) : gist(result as Printable);
  if (printed.trim() !== "") script.printed = printed;
  else script.notes.push(Array.isArray(result) ? "The result is an empty list." : "The result is blank text.");
  if (result instanceof MatrixReal) script.show("result", "result.to_matrix()", result.to_matrix(), "");
  else if (result instanceof MathMatrix) script.show("result", "result.toCore()", result.toCore(), "");
  else script.write(isPerl ? "console.log(result);" : "say(result);");
}
