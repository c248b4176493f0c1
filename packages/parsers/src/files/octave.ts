// The text that Octave's `save` writes: for each variable some lines of the form "# key: value", and then its numbers.
import { buildMatrix } from "../read/build";
import { readCell } from "../read/field";
import type { Entry, Grid, Literal } from "../read/literal";
import type { Source } from "../read/source";
import { TOO_MANY_DIMENSIONS, UNNAMED, type Variable } from "./variable";

export const OCTAVE_FILE = /^# type: (global )?[\w ]*(matrix|scalar|range|string|struct|cell|bool)\b/m;
const LONGEST_RANGE = 1_000_000;

interface Saved {
  readonly at: number;
  readonly end: number;
  readonly keys: Partial<Record<string, string>>;
}

function cellsOf(source: Source, { at, end }: Saved): Literal[] {
  const words = source.text.slice(at, end).matchAll(/^#.*|\(([^\s,()]+),([^\s,()]+)\)|\S+/gm);
  return Array.from(words)
    .filter(([word]) => !word.startsWith("#"))
    .map((word) => {
      const parts = (word.at(1) === undefined ? [word[0]] : [word[1], word[2]]).map((part) => {
        const cell = readCell(at + word.index, part);
        if (!cell) throw source.unexpected(at + word.index, part);
        return cell.re;
      });
      return { at: at + word.index, re: parts[0], im: parts.at(1) };
    });
}

function rangeOf(source: Source, at: number, [base, limit, step]: readonly number[]): Grid {
  const count = Math.max(Math.floor(((limit - base) / step) * (1 + 2 * Number.EPSILON)) + 1, 0);
  if (!(count <= LONGEST_RANGE))
    throw source.error(at, "this range is too long to spell out: in Octave, save [r] instead");
  const cell = (k: number): number => (step > 0 ? Math.min : Math.max)(base + k * step, limit);
  return count === 0
    ? { rows: [], size: [1, 0] }
    : { rows: [Array.from({ length: count }, (_, k) => ({ at, re: String(cell(k)) }))] };
}

function gridOf(source: Source, saved: Saved): Grid {
  const { at, keys } = saved;
  const [type, all] = [keys.type ?? "", cellsOf(source, saved)];
  const numbers = (cells: readonly Literal[]): number[] => cells.map(({ re }) => Number(re));
  if (type.endsWith("range")) return rangeOf(source, at, numbers(all));
  const stated = !type.endsWith("matrix")
    ? [1, 1]
    : keys.ndims
      ? numbers(all.splice(0, 2))
      : [keys.rows ?? keys.size, keys.columns ?? keys.size].map(Number);
  const [m, n] = stated;
  if (stated.length < 2 || !stated.every((size) => Number.isInteger(size) && size >= 0))
    throw source.error(at, "expected the size that Octave saves with a matrix");
  const expect = (count: number, what: string, got: string | number = all.length): void => {
    if (all.length !== count)
      throw source.error(
        saved.end,
        `expected ${what}, as Octave's header says, got ${got}: the file is cut short or damaged`,
      );
  };
  const listed = (count: number, entryAt: (k: number) => Entry): Grid => ({
    rows: [],
    size: [m, n],
    entries: Array.from({ length: count }, (_, k) => entryAt(k)),
    sparse: type.startsWith("sparse"),
  });
  if (type.startsWith("sparse")) {
    expect(3 * Number(keys.nnz), `${keys.nnz ?? "the"} entries`, Math.floor(all.length / 3));
    return listed(all.length / 3, (k) => [Number(all[3 * k].re) - 1, Number(all[3 * k + 1].re) - 1, all[3 * k + 2]]);
  }
  if (/diagonal|permutation/.test(type)) {
    expect(Math.min(m, n), `${Math.min(m, n)} cells`);
    const [one, places] = [{ at, re: "1" }, numbers(all)];
    return listed(all.length, (k) =>
      type.includes("diagonal")
        ? [k, k, all[k]]
        : keys.orient === "c"
          ? [places[k] - 1, k, one]
          : [k, places[k] - 1, one],
    );
  }
  expect(m * n, `${m} rows of ${n}`, `${all.length} cells`);
  if (all.length === 0) return { rows: [], size: [m, n] };
  return {
    rows: Array.from({ length: m }, (_, i) =>
      Array.from({ length: n }, (_, j) => all[keys.ndims ? j * m + i : i * n + j]),
    ),
  };
}

function variableOf(source: Source, saved: Saved): Variable {
  const { name = UNNAMED, type = "", ndims = "2" } = saved.keys;
  if (!/(matrix|scalar|range|bool)$/.test(type)) return { name, refusal: `of Octave's type ${type.slice(0, 40)}` };
  if (ndims !== "2") return { name, refusal: TOO_MANY_DIMENSIONS };
  return { name, read: (wanted) => buildMatrix(source, gridOf(source, saved), wanted) };
}

export function octaveVariables(source: Source): Variable[] {
  const { text } = source;
  const names = Array.from(text.matchAll(/^# name: /gm), ({ index }) => index);
  const variables: Variable[] = [];
  // The members of a struct or a cell follow it, saved as variables are.
  let members = 0;
  (names.length > 0 ? names : [0]).forEach((at, k) => {
    const end = names.at(k + 1) ?? text.length;
    const lines = text.slice(at, Math.min(end, at + 2000)).matchAll(/^# (\w+): (?:global )?(.*?) *$/gm);
    const keys = Object.fromEntries(Array.from(lines, ([, key, value]) => [key, value])) as Saved["keys"];
    if (keys.name !== "<cell-element>") {
      if (members > 0) members--;
      else variables.push(variableOf(source, { at, end, keys }));
    }
    if (/struct|class/.test(keys.type ?? "")) members += Number(keys.length) || 0;
  });
  return variables;
}
