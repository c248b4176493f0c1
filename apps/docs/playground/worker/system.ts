// Finds the two sides of A·x = b.
import { ArgumentError, Matrix, RationalMatrix } from "@camelin/core";
import { ALL_ONES, LAST_COLUMN } from "../protocol";
import type { Script, Term } from "./script";
import { type Parsed, SIDE_NAMES, type Source } from "./source";

/** As in the command: the matrix called b, or else the last column. A square matrix has no column to spare. */
function sideOf({ matrices, chosen }: Source, asked: string | undefined): string {
  const others = [...matrices.keys()].filter((name) => name !== chosen);
  if (asked !== undefined && [...others, LAST_COLUMN, ALL_ONES].includes(asked)) return asked;
  const { rows, columns } = matrices.get(chosen) as Parsed;
  const named = SIDE_NAMES.find((name) => others.includes(name));
  return named ?? (rows === columns || columns < 2 ? ALL_ONES : LAST_COLUMN);
}

export function system(script: Script, asked: string | undefined): [a: Term, b: Term] {
  const side = (script.side = sideOf(script.source, asked));
  if (side === LAST_COLUMN) {
    const { code, value } = script.named(script.source.chosen);
    if (value.columns < 2)
      throw new ArgumentError("the matrix has only one column, so that cannot be the right-hand side");
    script.define("system", code, value);
    script.notes.push("The last column is the right-hand side.");
    return [
      script.define("A", "system.slice([], [0, -1])", value.slice([], [0, -1])),
      script.define("b", "system.slice([], [-1])", value.slice([], [-1])),
    ];
  }
  const a = script.matrix();
  const { rows } = a.value;
  if (side === ALL_ONES) {
    script.notes.push("The right-hand side is all ones. Add a matrix called b, or choose another side.");
    const [name, type] = a.value instanceof RationalMatrix ? ["RationalMatrix", RationalMatrix] : ["Matrix", Matrix];
    return [
      a,
      script.define(
        "b",
        `${name}.fromFunction(A.rows, 1, () => 1)`,
        type.fromFunction(rows, 1, () => 1),
      ),
    ];
  }
  const { code, value } = script.named(side);
  if (value.rows === rows) return [a, script.define("b", code, value)];
  if (value.rows === 1 && value.columns === rows)
    return [a, script.define("b", `${code}.transpose()`, value.transpose())];
  throw new ArgumentError(
    `the matrix has ${rows} rows, so the right-hand side needs as many, but ${side} has ${value.rows}`,
  );
}
