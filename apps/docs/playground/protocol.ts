// What the page asks of the worker, and what it gets back.
import { FORMATS } from "@camelin/parsers";
import type { Target } from "@camelin/parsers/internal";

export const OPERATIONS = {
  solve: "Solve",
  inverse: "Inverse",
  det: "Determinant",
  rank: "Rank",
  rref: "RREF",
  nullSpace: "Null space",
  lu: "LU",
  qr: "QR",
  cholesky: "Cholesky",
  eig: "Eigenvalues",
  svd: "SVD",
  iterate: "Iterations",
  perl: "Perl",
  raku: "Raku",
  convert: "Convert",
} as const;

export type Operation = keyof typeof OPERATIONS;

export const ARITHMETICS = ["auto", "exact", "floats"] as const;

/** The right-hand sides that need no name. */
export const BEHIND_BAR = "what follows the bar";
export const LAST_COLUMN = "the last column";
export const ALL_ONES = "all ones";

/** The control for each of the parsers' options. */
export const SETTINGS = {
  format: { label: "Format", choices: FORMATS.map((name) => (name === "raku" ? "table" : name)) },
  decimal: { label: "Decimal mark", choices: [".", ","] },
  header: { label: "Header", choices: ["yes", "no"] },
  labels: { label: "Labels", choices: ["none", ...Array.from({ length: 20 }, (_, k) => `column ${k + 1}`)] },
  missing: { label: "Missing values", choices: ["0", "NaN", "mirror"] },
  sheet: { label: "Sheet", choices: [] },
  range: { label: "Range", choices: [] },
} as const;

export type Setting = keyof typeof SETTINGS;

export const OF_TABLES = ["header", "labels", "missing"] as const;
export const OF_TEXTS = ["format", "decimal", ...OF_TABLES] as const;

/** How to read one text or file. What is left out is for the parsers to decide. */
export type Settings = Readonly<Partial<Record<Setting, string>>>;

export interface OpenFile extends Settings {
  readonly id: string;
  readonly file: File;
}

/** The text of the box with its settings, and the files beside it. */
export interface Input extends Settings {
  readonly text: string;
  readonly files?: readonly OpenFile[];
  /** Whether the text has changed since a file was opened. */
  readonly isTextNewer?: boolean;
  readonly arithmetic?: (typeof ARITHMETICS)[number];
  /** The name of the matrix to work on. */
  readonly matrix?: string;
}

export interface Task extends Input {
  readonly operation: Operation;
  /** The right-hand side: a name, or one of the three above. */
  readonly side?: string;
  readonly expression?: string;
}

export function isEmpty({ text, files = [] }: Input): boolean {
  return files.length === 0 && text.trim() === "";
}

/** A square of `step` by `step` cells from row i and column j, and the largest of them in magnitude. */
export interface Patch {
  readonly i: number;
  readonly j: number;
  readonly value: number;
}

export interface Curve {
  readonly method: string;
  /** The relative residual at the start and after each iteration. The last is the true one of the x that was found. */
  readonly residuals: readonly number[];
  readonly outcome: string;
}

export type Picture = { readonly title: string } & (
  | {
      readonly kind: "heat" | "pattern";
      readonly rows: number;
      readonly columns: number;
      readonly step: number;
      readonly patches: readonly Patch[];
    }
  | { readonly kind: "plane"; readonly points: readonly { readonly re: number; readonly im: number }[] }
  | { readonly kind: "decay"; readonly values: readonly number[] }
  | { readonly kind: "convergence"; readonly curves: readonly Curve[] }
);

/** LaTeX that was made from numbers alone, and a note if it is not the whole value. */
export interface Typeset {
  readonly latex: string;
  readonly note?: string;
}

export interface Fault {
  readonly message: string;
  /** The line of the text that is at fault. */
  readonly line?: number;
}

/** What was read from the box or from one file. */
export interface Report {
  /** The file's, or none for the box. */
  readonly id?: string;
  /** Each matrix's name and size. */
  readonly contents: readonly string[];
  /** The settings that bear on it. */
  readonly settings: readonly Setting[];
  readonly sheets?: readonly string[];
  readonly notes: readonly string[];
  readonly fault?: Fault;
}

export interface Overview extends Typeset {
  readonly names: readonly string[];
  readonly chosen: string;
  /** The right-hand sides that can be chosen. */
  readonly sides: readonly string[];
  /** Its size, and why it is exact or in floats. */
  readonly summary: string;
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly picture: Picture;
}

/** There is an overview only if all the input was read. */
export interface Inspection {
  readonly reports: readonly Report[];
  readonly overview?: Overview;
}

export interface Part extends Typeset {
  readonly name: string;
  readonly isSparse: boolean;
  readonly hasFractions: boolean;
  /** Its decimals, if its fractions are hard to read. */
  readonly rounded?: string;
}

export interface Result {
  readonly notes: readonly string[];
  readonly parts: readonly Part[];
  readonly pictures: readonly Picture[];
  /** An elimination in LaTeX: the matrix that it starts from, and then each operation with the matrix that it leaves. */
  readonly steps: readonly string[];
  /** What Perl or Raku would print. */
  readonly printed?: string;
  /** The right-hand side that was used. */
  readonly side?: string;
  /** Whether the input was written in decimals, so that the result is best written in them. */
  readonly prefersDecimals: boolean;
  /** The TypeScript that gives the parts. It is empty if there is nothing to give. */
  readonly code: string;
}

export type { Target };

export interface Writing {
  readonly target: Target;
  /** Whether to round fractions, also where the format could hold them. */
  readonly asDecimals?: boolean;
  readonly decimal?: "." | ",";
}

export interface Written {
  readonly blob: Blob;
  /** Left out if it is binary, or too long for a text box. */
  readonly text?: string;
  /** What was rounded. */
  readonly note?: string;
}

/** A text box slows down long before the library does. */
export const LONGEST_SHOWN = 200_000;
