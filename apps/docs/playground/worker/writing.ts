// Writes a matrix in any format. Fractions are rounded, with a note, where the format cannot hold them.
import { ArgumentError, RationalMatrix } from "@camelin/core";
import { encodeMatrix, formatMatrix } from "@camelin/parsers";
import { isBinary } from "@camelin/parsers/internal";
import { LONGEST_SHOWN, type Writing, type Written } from "../protocol";
import type { Parsed } from "./input/source";
import { tidied, withBar } from "./latex";

type Barred = Writing & { readonly bar?: number };

function asItIs(a: Parsed, name: string, { target, decimal, bar }: Barred): Written {
  if (isBinary(target))
    return { blob: new Blob([encodeMatrix(a, target, target === "npy" ? {} : { name }) as BlobPart]) };
  const plain = formatMatrix(a, target, { decimal });
  const text = target === "latex" ? withBar(tidied(plain), bar) : plain;
  const note = target === "matrixreal" ? "This layout rounds each number to 13 digits." : undefined;
  return { blob: new Blob([text]), text: text.length <= LONGEST_SHOWN ? text : undefined, note };
}

function inFormat(a: Parsed, name: string, writing: Barred): Written {
  if (!(a instanceof RationalMatrix)) return asItIs(a, name, writing);
  try {
    if (!writing.asDecimals) return asItIs(a, name, writing);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
  }
  const floats = a.toFloat();
  if (!floats.toFlat().every(Number.isFinite))
    throw new ArgumentError("a number here is past the range of floats: write it with fractions, as a table");
  const cause = writing.asDecimals ? "" : `, since ${writing.target} cannot hold them`;
  const note = RationalMatrix.from(floats).equals(a) ? undefined : `The exact numbers are rounded to floats${cause}.`;
  const rounded = asItIs(floats, name, writing);
  return { ...rounded, note: rounded.note ?? note };
}

export function written(a: Parsed, name: string, writing: Writing, bar?: number): Written {
  const found = inFormat(a, name, { ...writing, bar });
  if (bar === undefined || writing.target === "latex") return found;
  return { ...found, note: `${found.note ?? ""} The bar is written only in LaTeX.`.trim() };
}
