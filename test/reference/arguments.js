// Arguments for any public call: good ones, chosen by the types on its page, and ones that are likely to be refused.
import { readFileSync } from "node:fs";
import { KINDS } from "../../apps/docs/reference/model/types.mjs";
import { api, libraries } from "./api.js";

const { camelin: core, "camelin/vectorreal": geometry, "camelin/raku": raku } = libraries;

const square = (...cells) => [cells.slice(0, 3), cells.slice(3, 6), cells.slice(6)];
const DEFINITE = square(4, 1, 0, 1, 5, 2, 0, 2, 6);
const POINTS = [...square(0, 0, 5, 1, 0, 0, 0, 2, 0), [3, 1, 1], [1, 4, 2]];
/** The square of this is past the limit on dense cells. */
const LONG = 11_600;
const SHAPES = [
  DEFINITE,
  square(1, 2, 3, 2, 4, 6, 3, 6, 9),
  square(0, 0, 0, 0, 0, 0, 0, 0, 0),
  square(0, 1, 0, 0, 0, 1, 0, 0, 0),
  square(4, 1, 0, 3, 5, 2, 1, 0, 6),
  square(0, 1, 0, 1, 0, 0, 0, 0, -1),
  square(-4, 1, 0, 1, 5, 2, 0, 2, 6),
  square(NaN, 1, 0, 1, 5, 2, 0, 2, 6),
  square(1e308, 1e308, 0, 1e308, -1e308, 0, 0, 0, 1e-308),
  DEFINITE.slice(1),
  DEFINITE.map((row) => row.slice(1)),
  [[1], [2], [3]],
  [[1, 2, 3]],
  [[2]],
  [],
];
const HUGE_SHAPES = [[Array(LONG).fill(1)], Array(LONG).fill([1])];

/** How to make each class of matrix from rows. */
const MAKERS = {
  ...Object.fromEntries(KINDS.map((kind) => [kind, (rows) => core[kind].from(rows)])),
  MatrixReal: (rows) => geometry.MatrixReal.new_from_rows(rows),
  MathMatrix: raku.MM,
};

export const matrixOf = (kind) => MAKERS[kind](DEFINITE);

/** Matrices of one class that are singular, unsymmetric, indefinite, not finite, not square, empty or huge, if it can hold them. */
export function awkwardMatrices(kind) {
  const made = [...SHAPES, ...HUGE_SHAPES].flatMap((rows) => {
    try {
      return [MAKERS[kind](rows)];
    } catch (error) {
      if (error instanceof core.CamelinError) return [];
      throw error;
    }
  });
  return kind.includes("Sparse") ? [...made, core[kind].zeros(LONG)] : made;
}

export const WRONG_VALUES = [
  ...[undefined, null, true, "word", "1e99999", "[[1, 2", "%9999d", {}, () => "word"],
  ...[NaN, Infinity, -1, 0, 0.5, 7, 2 ** 40],
  ...[[], [1, 2], [0, 0, 0], [-1, 9, 1], [NaN, 1, 1], [[1, 2], [3]], [["1e99999"]], Array(LONG).fill(1)],
  ...[new Uint8Array(9), new Float32Array(4), geometry.Transform.compose({ scale: 0 })],
];

const fixture = (name) => readFileSync(`examples/${name}`);

/** Good values for the parameter at position k, by the names of its types. */
const BY_TYPE = [
  [/^(number|RationalLike|ComplexLike|CellInput|Term|Printable|PrintItem)$/, (k) => [k + 1, 1, 3, 0]],
  [/^boolean$/, () => [true, false]],
  [/^string$/, () => ["%g", "[ 1 2 ]"]],
  [
    /^ArrayLike<|^(VectorLike|PointLike)$/,
    (k) => [POINTS[k % POINTS.length], [1, 2, 3], [0, 1, 2], [1, 2], DEFINITE.flat(), [0, 0, 0, 1, 1, 1]],
  ],
  [/^(Iterable<|Line\[\]$|MatrixData$|Points$)/, () => [DEFINITE, [[0, 0, 1]]]],
  [/^Operand$/, () => [matrixOf("MatrixReal"), MAKERS.MatrixReal([[1], [2], [3]]), MAKERS.MatrixReal([[1, 2, 3]])]],
  [/^MatrixReal$/, () => [MAKERS.MatrixReal([[1], [2], [3]])]],
  [/^(Transform|TransformLike)$/, () => [geometry.Transform.IDENTITY]],
  [/^MatrixSource2D$/, () => [[1, 0, 0, 1, 0, 0]]],
  [/^QuaternionLike$/, () => [geometry.Quaternion.IDENTITY]],
  [/^PlaneLike$/, () => [[[0, 0, 1], 1]]],
  [/^PlaneLike\[\]$/, () => [[[[0, 0, 1], 1]]]],
  [/^(Vertices|Float32Array)$|^\{ \[key/, () => [new Float32Array(48), { 0: 1 }]],
  [/^IndexRange$/, () => [[0, 1]]],
  [/^Range$/, () => [raku.range(0, 1)]],
  [/^TextOrBytes$/, () => ["1 2\n3 4"]],
  [/^Uint8Array$/, () => [fixture("loads.xlsx"), fixture("springs.h5")]],
  [/^\{ aborted/, () => [AbortSignal.abort()]],
  [/^\(.*\) =>|^CellFunction$/, () => [() => 1]],
];

/** Good values for a parameter or an option at position k. */
export function goodValues({ name: parameter, types }, k = 0) {
  if (parameter === "layout") return [{ indptr: [0, 1], indices: [0], row: [0], column: [0], data: [1] }];
  if (parameter === "stored") return Object.keys(MAKERS).map((kind) => JSON.stringify(matrixOf(kind)));
  return api.writer.names(types).flatMap((name) => {
    if (name.startsWith('"')) return [JSON.parse(name)];
    const lists = /^\(+\w*Matrix .*?((\)?\[\])+)$/.exec(name);
    if (lists) return KINDS.map((kind) => (lists[1].split("[").length > 2 ? [[matrixOf(kind)]] : [matrixOf(kind)]));
    const values = BY_TYPE.filter(([pattern]) => pattern.test(name)).flatMap(([, make]) => make(k));
    return name in MAKERS ? [matrixOf(name), ...values] : values;
  });
}

export const product = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((last) => [...head, last])), [[]]);

/** Lists of the required arguments, with a matrix of this kind first: alone, or if the function joins matrices, in a list. */
export function callsOn({ call }, kind) {
  const [first, ...rest] = call.forms[0].parameters.filter(({ optional, rest }) => !optional && !rest);
  if (!first) return [];
  const matrix = matrixOf(kind);
  const others = rest.map(({ name }, k) =>
    goodValues(
      call.parameters.find((other) => other.name === name),
      k + 1,
    ),
  );
  return product([/^(parts|rows)$/.test(first.name) ? [[matrix], [[matrix]]] : [matrix], ...others]);
}
