import { type Shape, sizeText } from "../checks";
import { indices } from "../kernels/cells";

const GAP = -1;

/** All indices up to `most`; beyond that, the first and last few around a gap. */
function shown(count: number, most: number): number[] {
  if (count <= most) return indices(count);
  const first = indices(most / 2);
  return [...first, GAP, ...first.map((i) => count - most / 2 + i)];
}

/** A heading and right-aligned columns, for people to read. */
export function tabulate(name: string, shape: Shape, textAt: (i: number, j: number) => string): string {
  const across = shown(shape.columns, 12);
  const down = across.length > 0 ? shown(shape.rows, 20) : [];
  const table = down.map((i) => across.map((j) => (i === GAP || j === GAP ? "..." : textAt(i, j))));
  const widths = across.map((_, j) => Math.max(...table.map((row) => row[j].length)));
  const lines = table.map((row) => row.map((text, j) => text.padStart(widths[j] + 2)).join(""));
  return [`${name} ${sizeText(shape)}`, ...lines].join("\n");
}
