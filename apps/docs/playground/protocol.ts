// What the page asks of the worker, and what it gets back.
import type { Format } from "@camelin/parsers";
import { formatOfName } from "@camelin/parsers/internal";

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
export const LAST_COLUMN = "the last column";
export const ALL_ONES = "all ones";

/** The matrices, and how to read them. A file stands in for the text if it is binary or too long for the box. */
export interface Input {
  readonly text: string;
  readonly file?: File;
  readonly format?: Format;
  readonly decimal?: "." | ",";
  readonly sheet?: string;
  readonly arithmetic?: (typeof ARITHMETICS)[number];
  /** The name of the matrix to work on. */
  readonly matrix?: string;
}

export interface Task extends Input {
  readonly operation: Operation;
  /** The right-hand side: a name, or one of the two above. */
  readonly side?: string;
  readonly expression?: string;
}

/** A square of `step` by `step` cells from row i and column j, and the largest of them in magnitude. */
export interface Patch {
  readonly i: number;
  readonly j: number;
  readonly value: number;
}

export interface Curve {
  readonly method: string;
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

export interface Overview extends Typeset {
  readonly names: readonly string[];
  readonly chosen: string;
  readonly notes: readonly string[];
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly picture: Picture;
}

export interface Result {
  readonly notes: readonly string[];
  readonly parts: readonly (Typeset & { readonly name: string; readonly isSparse: boolean })[];
  readonly pictures: readonly Picture[];
  /** An elimination in LaTeX: the matrix that it starts from, and then each operation with the matrix that it leaves. */
  readonly steps: readonly string[];
  /** What Perl or Raku would print. */
  readonly printed?: string;
  /** The right-hand side that was used. */
  readonly side?: string;
  /** The TypeScript that gives the parts. It is empty if there is nothing to give. */
  readonly code: string;
}

export type { Target } from "@camelin/parsers/internal";

export interface Written {
  readonly blob: Blob;
  /** Left out if it is binary, or too long for a text box. */
  readonly text?: string;
}

export interface Fault {
  readonly message: string;
  /** The line of the box that is at fault. */
  readonly line?: number;
}

/** A text box slows down long before the library does. */
export const LONGEST_SHOWN = 200_000;

export function isWorkbook(file: File | undefined): boolean {
  return formatOfName(file?.name ?? "") === "xlsx";
}
