// How the recorded notation maps onto each facade.
import * as matrixreal from "camelin/matrixreal";
import * as raku from "camelin/raku";
import * as vectorreal from "camelin/vectorreal";
import { decode, float } from "./replay.js";

const CALLBACKS = {
  plusOne: (x) => x + 1,
  byIndex: (x, i, j) => x * i - j,
  square: (x) => x * x,
  sum: (a, b) => a + b,
  product: (a, b) => a * b,
  difference: (a, b) => a - b,
  rowIndex: (i) => i,
  indexSum: (i, j) => 10 * i + j,
  keepDiagonal: (i, j, x) => (i === j ? x : 0),
};

function perlMatrix(rows) {
  const matrix = new matrixreal.MatrixReal(1, 1);
  matrix[0] = decode(rows, { number: float });
  return matrix;
}

export const PERL = {
  api: { ...matrixreal, ...vectorreal },
  tag: matrixreal.perl,
  makers: {
    matrix: perlMatrix,
    lr: (rows) => perlMatrix(rows).decompose_LR(),
    vector: (components) => vectorreal.vector(components),
    number: float,
    callback: (name) => CALLBACKS[name],
  },
  encode: (value) =>
    value instanceof matrixreal.MatrixReal
      ? { matrix: value.to_array() }
      : value instanceof vectorreal.VectorReal
        ? { vector: value.array() }
        : value,
};

export const RAKU = {
  api: raku,
  tag: raku.raku,
  makers: {
    matrix: (rows) => raku.MM(decode(rows, RAKU.makers)),
    rat: (text) => raku.Rat(text),
    fatrat: (text) => raku.FatRat(text),
    int: BigInt,
    num: (value) => raku.Num(float(value)),
    complex: (parts) => raku.Complex(...parts),
    range: ([min, max]) => raku.range(min, max ?? Infinity),
    callback: (name) => CALLBACKS[name],
  },
  encode: (value) => (value instanceof raku.MathMatrix ? { matrix: value.Array() } : value),
};
