// The bar of an augmented matrix [A | b]. It changes no cell, so it is noted beside the matrix, for those who solve it.

const bars = /* @__PURE__ */ new WeakMap<object, readonly number[]>();

/** How many columns are left of the bar in the text of this matrix. There are several counts if its rows disagree. */
export function barsOf(matrix: object): readonly number[] {
  return bars.get(matrix) ?? [];
}

export function withBars<M extends object>(matrix: M, places: readonly number[] = []): M {
  if (places.length > 0) bars.set(matrix, places);
  return matrix;
}

/** The first of a row's rules, unless it has one between each two of three or more columns, as a table does. */
function firstBar(follows: readonly boolean[]): number[] {
  const isRuled = follows.length > 2 && follows.slice(1).every(Boolean);
  return isRuled || !follows.includes(true, 1) ? [] : [follows.indexOf(true, 1)];
}

/** The bars that stand between the cells of the text. */
export function barsBetween(text: string, rows: readonly (readonly { readonly at: number }[])[]): number[] {
  if (!text.includes("|")) return [];
  const followsBar = ({ at }: { at: number }): boolean => {
    while (at > 0 && " \t&(".includes(text[at - 1])) at--;
    return text[at - 1] === "|";
  };
  return [...new Set(rows.flatMap((row) => firstBar(row.map(followsBar))))];
}

/** The bar in LaTeX's description of the columns, such as `cc|c` or `*{3}{r}|r`. */
export function barsOfColumns(description: string, width: number): number[] {
  const columns = description
    .replace(/[@!]\{[^{}]*(\\vline|\|)[^{}]*\}|:/g, "|")
    .replace(/(?<=[pmb@!<>])\{[^{}]*\}/g, "")
    .replace(/\*\s*\{?(\d+)\}?\s*(\{[^{}]*\}|\w)/g, (_, count: string, part: string) =>
      part.slice(0, 20).repeat(Math.min(Number(count), width)),
    )
    .replace(/[^A-Za-z|]/g, "");
  if (/^\|+(\w\|+)+$/.test(columns)) return [];
  return firstBar((columns.match(/\|*\w/g) ?? []).slice(0, width).map((column) => column.startsWith("|")));
}
