// What `map` and `map-with-index` share, whether they are given a JavaScript callback or a block of the tag.
import { type Area, checkNamed, selected } from "../arguments";
import { type Value, toValue } from "../numbers/value";
import type { Grid } from "../storage/grid";

/**
 * The value of a callback's result. A Num reaches the callback as a plain number, which `toValue` might read as a Rat or an
 * Int. So the result for a Num stays a Num, unless it is an integer other than the cell itself.
 */
export function resultValue(result: unknown, source: unknown): Value {
  const staysNum =
    typeof source === "number" &&
    typeof result === "number" &&
    (!Number.isInteger(result) || Object.is(result, source));
  return staysNum ? result : toValue(result);
}

export function mapArea(grid: Grid, area: Area, f: (value: Value, i: number, j: number) => Value): Grid {
  const { rows, columns } = checkNamed(area, ["rows", "columns"]);
  const [rowSet, columnSet] = [
    new Set(selected(rows, grid.rows, "row")),
    new Set(selected(columns, grid.columns, "column")),
  ];
  return grid.map((value, i, j) => (rowSet.has(i) && columnSet.has(j) ? f(value, i, j) : value));
}
