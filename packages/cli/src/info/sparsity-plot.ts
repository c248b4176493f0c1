// Draws the sparsity pattern on a terminal, in Braille characters if the matrix is large.
import { isSparse } from "@camelin/core/internal";
import type { LoadedMatrix } from "../matrices/load";

const MAX_LINES = 20;
/** The bit of each of a Braille character's dots, by row and column. */
const BRAILLE_DOTS = [
  [1, 8],
  [2, 16],
  [4, 32],
  [64, 128],
];

function* nonzeros(a: LoadedMatrix): Iterable<readonly [number, number, unknown?]> {
  if (isSparse(a)) yield* a.entries();
  else
    for (let i = 0; i < a.rows; i++)
      for (const [j, cell] of a.row(i).entries())
        if (typeof cell === "number" ? cell !== 0 : !cell.isZero()) yield [i, j];
}

/** A picture of where the non-zeros are, at most `width` characters wide. In a large matrix, a dot stands for a square of cells. */
export function sparsityPlot(a: LoadedMatrix, width: number): string {
  if (a.rows * a.columns === 0) return "";
  const small = a.rows <= MAX_LINES && 2 * a.columns < width;
  const side = Math.max(1, a.rows / (4 * MAX_LINES), a.columns / (2 * Math.max(width - 3, 1)));
  const [down, across] = small ? [1, 1] : [4, 2];
  const dot = (index: number): number => (small ? index : Math.floor(index / side));
  const lines = Array.from(
    { length: Math.floor(dot(a.rows - 1) / down) + 1 },
    () => new Uint8Array(Math.floor(dot(a.columns - 1) / across) + 1),
  );
  for (const [i, j] of nonzeros(a))
    lines[Math.floor(dot(i) / down)][Math.floor(dot(j) / across)] |= BRAILLE_DOTS[dot(i) % 4][dot(j) % 2];
  const drawn = (line: Uint8Array): string =>
    small
      ? Array.from(line, (bits) => (bits ? "■" : "·")).join(" ")
      : `│${String.fromCharCode(...Array.from(line, (bits) => 0x2800 + bits))}│`;
  return `\n${lines.map(drawn).join("\n")}\n`;
}
