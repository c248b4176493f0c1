// Harwell-Boeing and Rutherford-Boeing files: a header, and then compressed columns in Fortran's fixed fields.
import { checkSparseSize } from "@camelin/core/internal";
import { buildMatrix } from "../read/build";
import type { Entry, Grid, Literal } from "../read/literal";
import type { Source } from "../read/source";
import { UNNAMED, type Variable } from "./variable";

const HEADER =
  /^\n*.*\n *\d+( +\d+){2,4} *\n *(?<type>[rcpiq][suhzr][ae]) +(?<rows>\d+) +(?<columns>\d+) +(?<count>\d+).*\n(?<formats> *\(.*)\n(?<side>[fm][a-z ]{0,2} +\d+.*\n)?/i;
const FORMAT = /^\( *(?:(?<scale>-?\d+)P *,? *)?\d* *\(? *(?:\d*P)?[IEDFG]S? *(?<width>\d+)(?:\.(?<places>\d+))?/i;
const NUMBER = /^\+?(?<digits>-?(?:\d+\.?\d*|\.\d+))(?:[EDQ]([-+]?\d+)|([-+]\d+))?$/i;

export function isHarwellBoeing({ text }: Source): boolean {
  return HEADER.test(text.slice(0, 600));
}

/** Reads one section after another. */
class Sections {
  constructor(
    private readonly source: Source,
    private at: number,
  ) {}

  read(count: number, format: string | undefined, what: string): Literal[] {
    const { source } = this;
    const {
      scale = "0",
      width = "0",
      places = "0",
    } = (FORMAT.exec(format ?? "")?.groups ?? {}) as Partial<Record<string, string>>;
    if (count > 0 && Number(width) === 0)
      throw source.error(0, `expected a Fortran format for the ${what} in the fourth line`);
    const cells: Literal[] = [];
    while (cells.length < count) {
      if (this.at >= source.text.length)
        throw source.error(source.text.length, `expected ${count} ${what}, got ${cells.length}: the file is cut short`);
      const [start, end] = [this.at, source.lineEnd(this.at)];
      const line = source.text.slice(start, end).trimEnd();
      // Some writers do not keep to their own widths, and others leave no blank between the fields.
      let words = line.trim().split(/\s+/);
      if (
        !words.every((word) => word.length <= Number(width) + 1 && NUMBER.test(word)) ||
        (line.length % Number(width) === 0 && words.length < line.length / Number(width))
      )
        words = Array.from({ length: Math.ceil(line.length / Number(width)) }, (_, k) =>
          line.slice(k * Number(width), (k + 1) * Number(width)).replaceAll(" ", ""),
        );
      if (end === source.text.length && line.length % Number(width) !== 0)
        throw source.error(end, "the last line is not whole: the file is cut short");
      for (const word of words) {
        const parts = NUMBER.exec(word);
        if (!parts) throw source.unexpected(start, word);
        // Fortran supplies the point, and applies the scale factor, only where the field has no point, and no exponent.
        const exponent =
          Number(parts.at(2) ?? parts.at(3) ?? -Number(scale)) - (parts[1].includes(".") ? 0 : Number(places));
        if (!Number.isSafeInteger(exponent)) throw source.unexpected(start, word);
        cells.push({ at: start, re: exponent === 0 ? parts[1] : `${parts[1]}e${exponent}` });
      }
      this.at = end + 1;
    }
    if (cells.length > count) throw source.error(cells[count].at, `expected ${count} ${what}, but there are more`);
    return cells;
  }

  values(count: number, format: string | undefined, complex: boolean): Literal[] {
    const cells = this.read(complex ? 2 * count : count, format, "values");
    return complex ? Array.from({ length: count }, (_, k) => ({ ...cells[2 * k], im: cells[2 * k + 1].re })) : cells;
  }
}

function mirrored({ at, re, im }: Literal, symmetry: string): Literal {
  const negated = (part: string): string => `-${part}`.replace("--", "");
  return { at, re: symmetry === "z" ? negated(re) : re, im: im && (symmetry === "s" ? im : negated(im)) };
}

export function harwellBoeingVariables(source: Source): Variable[] {
  const header = HEADER.exec(source.text.slice(0, 600)) as RegExpExecArray;
  const groups = header.groups as Partial<Record<string, string>>;
  const [field, symmetry, assembly] = (groups.type ?? "").toLowerCase();
  if (assembly === "e") return [{ name: UNNAMED, refusal: "a list of finite elements: save the assembled matrix" }];
  const [rows, columns, count] = [groups.rows, groups.columns, groups.count].map(Number);
  checkSparseSize(rows, columns, count);
  const formats = groups.formats?.match(/\((?:[^()]|\([^()]*\))*\)/g) ?? [];
  const readMatrix = (sections: Sections): Grid => {
    const starts = sections.read(columns + 1, formats.at(0), "column pointers");
    const indices = sections.read(count, formats.at(1), "row indices");
    const values = "pq".includes(field)
      ? indices.map(({ at }) => ({ at, re: "1" }))
      : sections.values(count, formats.at(2), field === "c");
    const entries: Entry[] = [];
    for (let j = 0, k = 0; j <= columns; j++) {
      const end = Number(starts[j].re) - 1;
      if (!(Number.isInteger(end) && end >= k && end <= (j > 0 ? count : 0)) || (j === columns && end < count))
        throw source.error(starts[j].at, `expected column pointers that rise from 1 to ${count + 1}`);
      for (; k < end; k++) {
        const i = Number(indices[k].re) - 1;
        entries.push([i, j - 1, values[k]]);
        if (i !== j - 1 && "shz".includes(symmetry)) entries.push([j - 1, i, mirrored(values[k], symmetry)]);
      }
    }
    return { rows: [], size: [rows, columns], entries, sparse: true };
  };
  const open = (): Sections => new Sections(source, header[0].length);
  const readSides = (width: number): Grid => {
    const sections = open();
    readMatrix(sections);
    const cells = sections.values(rows * width, formats.at(-1), field === "c");
    return { rows: [], size: [rows, width], entries: cells.map((cell, k) => [k % rows, Math.floor(k / rows), cell]) };
  };
  const sides = Number(/^f\D*(\d+)/i.exec(groups.side ?? "")?.[1] ?? 0);
  const variables: Variable[] = [{ name: UNNAMED, read: (type) => buildMatrix(source, readMatrix(open()), type) }];
  if (sides > 0)
    variables.push({ name: "b", extra: true, read: (type) => buildMatrix(source, readSides(sides), type) });
  return variables;
}
