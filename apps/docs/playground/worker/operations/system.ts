// The two sides of A·x = b, with the code that makes them.
import { ArgumentError, Matrix, RationalMatrix } from "@camelin/core";
import { asColumns } from "@camelin/parsers/internal";
import { ALL_ONES, BEHIND_BAR, LAST_COLUMN } from "../../protocol";
import { likeliestSide, sidesOf } from "../input/source";
import type { Script, Term } from "../script";

function split(script: Script, column: number): [a: Term, b: Term] {
  const { value } = script.source.entry;
  return [script.leftOf(column), script.define("b", `system.slice([], [${column}])`, value.slice([], [column]))];
}

function ones({ value: a }: Term): Term {
  const [name, type] = a instanceof RationalMatrix ? ["RationalMatrix", RationalMatrix] : ["Matrix", Matrix];
  return { code: `${name}.fromFunction(A.rows, 1, () => 1)`, value: type.fromFunction(a.rows, 1, () => 1) };
}

export function system(script: Script, asked: string | undefined): [a: Term, b: Term] {
  const { source, notes } = script;
  const isAsked = asked !== undefined && sidesOf(source).includes(asked);
  const side = (script.side = isAsked ? asked : likeliestSide(source));
  if (side === ALL_ONES && !isAsked)
    notes.push(
      "No right-hand side is given, so b is all ones. To give one, type it as b, put it behind a bar, or open its file.",
    );
  else notes.push(`The right-hand side is ${side}.`);
  if (side === BEHIND_BAR) return split(script, source.entry.bar as number);
  if (side === LAST_COLUMN) {
    if (source.entry.value.columns < 2)
      throw new ArgumentError("the matrix has only one column, so that cannot be the right-hand side");
    return split(script, -1);
  }
  const a = script.matrix();
  const { code, value } = side === ALL_ONES ? ones(a) : script.named(side);
  const columns = asColumns(value, a.value);
  return [a, script.define("b", columns === value ? code : `${code}.transpose()`, columns)];
}
