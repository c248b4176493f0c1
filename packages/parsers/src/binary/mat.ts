// Level 5 of Matlab's files: a header, and then elements, each a type, a length and its bytes.
import { ParseError } from "@camelin/core";
import { TOO_MANY_DIMENSIONS, type Variable } from "../files/variable";
import { type Parsed, converted } from "../read/build";
import { headOf } from "../read/decode";
import { Bytes, damaged, textOf } from "./bytes";
import { Allowance, unzlib } from "./compression";
import { type Numbers, compressedPattern, denseMatrix, readNumbers, sparseMatrix } from "./numbers";

export const MATRIX = 14;
const COMPRESSED = 15;
export const SPARSE_CLASS = 5;
export const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;
const NUMBER_TYPES: Partial<Record<number, string>> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
};
const OTHER_CLASSES: Partial<Record<number, string>> = {
  1: "a cell array",
  2: "a struct",
  3: "an object",
  4: "text",
  16: "a function",
  17: "an object",
};

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

function elementsOf(all: Uint8Array, littleEndian: boolean): Element[] {
  const [bytes, elements] = [new Bytes(all, littleEndian), [] as Element[]];
  for (let at = 0; at < all.length;) {
    const tag = bytes.whole(at, 4);
    // Up to four bytes fit in the tag itself.
    const [type, start, length] =
      tag >>> 16 ? [tag & 0xffff, at + 4, tag >>> 16] : [tag, at + 8, bytes.whole(at + 4, 4)];
    if (type === 0) throw damaged("an element has no type");
    elements.push({ type, data: bytes.part(start, length) });
    at = type === COMPRESSED ? start + length : at + 8 * Math.ceil((start + length - at) / 8);
  }
  return elements;
}

function variableOf(data: Uint8Array, littleEndian: boolean): Variable {
  const elements = elementsOf(data, littleEndian);
  const numbersAt = (k: number, as?: string): Numbers => {
    const element = elements.at(k);
    const type = as ?? NUMBER_TYPES[element?.type ?? 0];
    if (!element || !type) throw damaged("a variable lacks one of its parts");
    return readNumbers(element.data, type, littleEndian);
  };
  const [flags] = numbersAt(0).floats;
  const kind = flags & 0xff;
  // An object of the newer kind has no dimensions before its name.
  const name = textOf(elements.at(kind === 17 ? 1 : 2)?.data ?? new Uint8Array());
  if (OTHER_CLASSES[kind]) return { name, refusal: `${OTHER_CLASSES[kind]}: save the matrix as a variable of its own` };
  const shape = numbersAt(1).floats;
  if (
    kind < SPARSE_CLASS ||
    kind > 15 ||
    shape.length < 2 ||
    !shape.every((size) => Number.isInteger(size) && size >= 0)
  )
    throw damaged("a variable has no known class or size");
  if (shape.slice(2).some((size) => size !== 1)) return { name, refusal: TOO_MANY_DIMENSIONS };
  const [rows, columns] = shape;
  const partsFrom = (k: number, as?: string): Numbers[] =>
    (flags & COMPLEX_FLAG ? [k, k + 1] : [k]).map((place) => numbersAt(place, as));
  const readSparse = (): Parsed => {
    const starts = numbersAt(4).floats;
    const pattern = compressedPattern(starts, numbersAt(3).floats, columns);
    // Matlab stores logical entries as bytes, whatever their tag says.
    const asBytes = flags & LOGICAL_FLAG && elements.at(5)?.data.length === starts[columns];
    return sparseMatrix(rows, columns, partsFrom(5, asBytes ? "u1" : undefined), (visit) => {
      pattern((j, i, k) => {
        visit(i, j, k);
      });
    });
  };
  return {
    name,
    read: (type) =>
      converted(
        kind === SPARSE_CLASS ? readSparse() : denseMatrix(rows, columns, partsFrom(3), true),
        type,
        data.length,
      ),
  };
}

export function matVariables(file: Uint8Array): Variable[] {
  if (headOf(file, 10) === "MATLAB 7.3")
    throw new ParseError("this is a .mat file of version 7.3, which is HDF5: save it again with -v7");
  const order = textOf(new Bytes(file).part(126, 2));
  if (order !== "IM" && order !== "MI") throw damaged("its header does not give the byte order");
  const [littleEndian, allowance] = [order === "IM", new Allowance()];
  return elementsOf(file.subarray(128), littleEndian)
    .flatMap((element) =>
      element.type === COMPRESSED ? elementsOf(unzlib(element.data, allowance), littleEndian) : element,
    )
    .map(({ type, data }) => {
      if (type !== MATRIX) throw damaged("expected a variable");
      return variableOf(data, littleEndian);
    })
    .filter(({ name }) => name !== "");
}
