import { newCells } from "./cells";

/** The cells of a dense matrix, or one part of each, row after row. */
export type Plane = Float64Array | unknown[];

/** A rectangle to copy: its size, where it starts in its source, whose rows are `stride` apart, and where it goes. */
export interface Piece {
  readonly planes: readonly Plane[];
  readonly rows: number;
  readonly columns: number;
  readonly from: number;
  readonly stride: number;
  readonly to: number;
}

function copyFloats(target: Float64Array, width: number, source: Float64Array, piece: Piece): void {
  const { rows, columns, stride } = piece;
  let { from, to } = piece;
  if (columns === stride && columns === width) target.set(source.subarray(from, from + rows * columns), to);
  else
    for (let i = 0; i < rows; i++, from += stride, to += width) {
      if (columns > 48) target.set(source.subarray(from, from + columns), to);
      else for (let j = 0; j < columns; j++) target[to + j] = source[from + j];
    }
}

/** The planes of a rows×columns matrix that one or more pieces cover, the later over the earlier. */
export function assemblePlanes(rows: number, columns: number, pieces: readonly Piece[]): Plane[] {
  return pieces[0].planes.map((first, part) => {
    const target = Array.isArray(first) ? new Array<unknown>(rows * columns) : newCells(rows * columns);
    for (const piece of pieces) {
      const source = piece.planes[part];
      if (!Array.isArray(target)) copyFloats(target, columns, source as Float64Array, piece);
      else
        for (let i = 0; i < piece.rows; i++)
          for (let j = 0; j < piece.columns; j++)
            target[piece.to + i * columns + j] = source[piece.from + i * piece.stride + j];
    }
    return target;
  });
}
