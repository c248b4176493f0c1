// Puts the matrices of the box and of the files side by side, each under a name of its own, and chooses A and b.
import { ArgumentError } from "@camelin/core";
import { systemNames } from "@camelin/parsers/internal";
import { ALL_ONES, BEHIND_BAR, type Input, LAST_COLUMN, type OpenFile } from "../../protocol";
import { type Parsed, type Reading, type Variable, read } from "./reading";

export type { Parsed };

/** The box, or a file. */
export interface Origin extends Reading {
  readonly file?: OpenFile;
}

export interface Entry extends Variable {
  readonly origin: Origin;
}

export type Entries = ReadonlyMap<string, Entry>;

export interface Source {
  readonly entries: Entries;
  /** The name of the matrix to work on. */
  readonly chosen: string;
  readonly entry: Entry;
}

/** A file is not read again for each key that is pressed in the box. */
let lastReadings = new Map<string, Promise<Reading>>();

export async function readOrigins(input: Input): Promise<Origin[]> {
  const { text, files = [], arithmetic } = input;
  const readings = new Map(
    files.map((file) => {
      const key = JSON.stringify([file, arithmetic]);
      return [key, lastReadings.get(key) ?? read(file.file, file, arithmetic)];
    }),
  );
  lastReadings = readings;
  const origins = (await Promise.all(readings.values())).map((reading, k) => ({ ...reading, file: files[k] }));
  if (text.trim() === "") return origins;
  // A name that was typed is kept, so such a text comes first.
  const box = await read(text, input, arithmetic);
  return /=|<-|"\s*:/.test(text) ? [box, ...origins] : [...origins, box];
}

const isVector = ({ rows, columns }: Parsed): boolean => rows === 1 || columns === 1;

/** The parsers call a matrix without a name A. Beside others, such a vector is called b, and a name that is taken gets a number. */
export function entriesOf(origins: readonly Origin[]): Entries {
  const entries = new Map<string, Entry>();
  for (const origin of origins)
    for (const variable of origin.variables) {
      const isLone = origins.length > 1 && origin.variables.length === 1 && variable.name === "A";
      const stem = isLone && isVector(variable.value) ? "b" : variable.name;
      let name = stem;
      for (let k = 2; entries.has(name); k++) name = `${stem}${k}`;
      entries.set(name, { ...variable, origin });
    }
  return entries;
}

/** Whether b has the rows for a right-hand side of A, and is the narrower of the two. */
function fits(b: Parsed, a: Parsed): boolean {
  return b !== a && (b.rows === a.rows ? b.columns < a.columns : b.rows === 1 && b.columns === a.rows);
}

/** The matrix of the newest origin that has one which is no right-hand side. */
function likeliestMatrix(entries: Entries, origins: readonly Origin[]): string | undefined {
  const values = [...entries.values()].map(({ value }) => value);
  const rank = ([name, { value }]: [string, Entry]): number =>
    Number(value.rows * value.columns === 1) +
    Number(isVector(value)) +
    Number(systemNames([name])[1] === name || values.some((a) => fits(value, a)));
  const mains = origins.map((origin) => {
    const own = [...entries].filter(([, entry]) => entry.origin === origin).sort((p, q) => rank(p) - rank(q));
    const [usual] = systemNames(own.map(([, { name }]) => name));
    return own.find(([, { name }]) => name === usual) ?? own[0];
  });
  return mains.sort((p, q) => rank(p) - rank(q)).at(0)?.[0];
}

export function sourceOf({ matrix, isTextNewer }: Input, origins: readonly Origin[]): Source {
  for (const origin of origins) if ("error" in origin) throw origin.error;
  const entries = entriesOf(origins);
  const [files, box] = [origins.filter(({ file }) => file).reverse(), origins.filter(({ file }) => !file)];
  const newestFirst = isTextNewer ? [...box, ...files] : [...files, ...box];
  const chosen = matrix !== undefined && entries.has(matrix) ? matrix : likeliestMatrix(entries, newestFirst);
  if (chosen === undefined) throw new ArgumentError("there is no matrix here");
  return { entries, chosen, entry: entries.get(chosen) as Entry };
}

export function sidesOf({ entries, chosen, entry }: Source): string[] {
  const others = [...entries.keys()].filter((name) => name !== chosen);
  return [...others, entry.bar === undefined ? LAST_COLUMN : BEHIND_BAR, ALL_ONES];
}

/**
 * What follows a bar, or else a matrix with a usual name such as b, or the only one that fits. Failing those it is the last
 * column, unless the matrix is square and has none to spare.
 */
export function likeliestSide({ entries, chosen, entry: { value: a, bar, origin } }: Source): string {
  if (bar !== undefined) return BEHIND_BAR;
  // A side that came with another matrix is that one's, unless it fits.
  const free = [...entries].filter(
    ([name, other]) =>
      name !== chosen && (other.origin === origin || other.origin.variables.length === 1 || fits(other.value, a)),
  );
  const fitting = free.filter(([, { value }]) => fits(value, a)).map(([name]) => name);
  const usual = (names: readonly string[]): string | undefined => systemNames(names, chosen)[1];
  const named = usual(fitting) ?? (fitting.length === 1 ? fitting[0] : usual(free.map(([name]) => name)));
  return named ?? (a.rows === a.columns || a.columns < 2 ? ALL_ONES : LAST_COLUMN);
}
