// Every public function, method and operator, and arguments of every kind to call them with. A copy is what `load` gives.
import { readFileSync, readdirSync } from "node:fs";
import { inspect } from "node:util";
import { afterAll, beforeAll, vi } from "vitest";

export async function load() {
  vi.resetModules();
  return {
    core: await import("camelin"),
    parsers: await import("camelin/parsers"),
    xlsx: await import("camelin/parsers/xlsx"),
    hdf5: await import("camelin/parsers/hdf5"),
    perl: await import("camelin/matrixreal"),
    vectors: await import("camelin/vectorreal"),
    pure: await import("camelin/vectorreal/pure"),
    raku: await import("camelin/raku"),
  };
}

const ROWS = [
  [4, 1, 0],
  [1, 5, 2],
  [0, 2, 6],
];

/** One value of each of Camelin's kinds. */
export const KINDS = {
  Matrix: ({ core }) => core.Matrix.from(ROWS),
  RationalMatrix: ({ core }) => core.RationalMatrix.from(ROWS),
  ComplexMatrix: ({ core }) => core.ComplexMatrix.from(ROWS),
  SparseMatrix: ({ core }) => core.SparseMatrix.from(ROWS),
  ComplexSparseMatrix: ({ core }) => core.ComplexSparseMatrix.from(ROWS),
  Rational: ({ core }) => new core.Rational(3, 2),
  Complex: ({ core }) => new core.Complex(1, 2),
  preconditioner: ({ core }) => core.incompleteCholesky(core.Matrix.from(ROWS)),
  MatrixReal: ({ perl }) => perl.MatrixReal.new_from_rows(ROWS),
  MathMatrix: ({ raku }) => raku.MM(ROWS),
  Range: ({ raku }) => raku.range(0, 1),
  Num: ({ raku }) => raku.Num(2),
  FatRat: ({ raku }) => raku.FatRat(3, 2),
  VectorReal: ({ pure }) => pure.vector(1, 2, 3),
  Quaternion: ({ pure }) => new pure.Quaternion(0.5, 0.5, 0.5, 0.5),
  Transform: ({ pure }) => pure.Transform.compose({ translation: [1, 2, 3], scale: 2 }),
};
const SCALARS = ["Rational", "Complex", "Num", "FatRat"];
export const MATRICES = ["Matrix", "RationalMatrix", "ComplexMatrix", "SparseMatrix", "ComplexSparseMatrix"];

const within = (names, label, wrap) =>
  Object.fromEntries(names.map((name) => [label.replace("x", name), (copy) => wrap(KINDS[name](copy), copy)]));

/** The arguments that hold a value of Camelin: alone, in a list, as an option, or as what a callback gives. */
export const HOLDERS = {
  ...KINDS,
  column: ({ core }) => core.Matrix.from([[1], [2], [3]]),
  "no rows": ({ core }) => core.Matrix.zeros(0, 3),
  "Perl row": ({ perl }) => perl.MatrixReal.new_from_rows([[1, 2, 3]]),
  "Perl column": ({ perl }) => perl.MatrixReal.new_from_cols([[1, 2, 3]]),
  "Raku row": ({ raku }) => raku.MM([[1, 2, 3]]),
  "[Perl rows]": (copy) => [0, 1, 2].map(() => HOLDERS["Perl row"](copy)),
  "[Perl columns]": (copy) => [0, 1, 2].map(() => HOLDERS["Perl column"](copy)),
  "[points]": ({ pure }) => ROWS.map((row) => pure.vector(row)),
  ...within([...SCALARS, "Matrix"], "[x, …]", (x) => [x, x, x]),
  ...within(["Rational", "Complex"], "[1, 2, x]", (x) => [1, 2, x]),
  ...within([...SCALARS, ...MATRICES], "[[x]]", (x) => [[x]]),
  ...within(SCALARS, "() => x", (x) => () => x),
  ...within(["Matrix", "SparseMatrix"], "Map of x", (x) => new Map([["A", x]])),
  ...within(["Matrix"], "{ A: x }", (A) => ({ A })),
  ...within(["preconditioner"], "{ x }", (preconditioner) => ({ preconditioner })),
  ...within(["Matrix"], "{ nearNullSpace: x }", (nearNullSpace) => ({ nearNullSpace })),
  ...within(["Matrix", "SparseMatrix"], "{ B: x }", (B) => ({ B, k: 1 })),
  ...within(["Rational"], "{ weights: [x, …] }", (x) => ({ weights: [x, x, x] })),
  ...within(["Rational"], "{ tolerance: x }", (tolerance) => ({ tolerance })),
  ...within(["VectorReal"], "pose of x", (v, copy) => ({ translation: v, rotation: KINDS.Quaternion(copy), scale: v })),
};
export const PLAIN = { 1: () => 1, list: () => [1, 2, 3], '"csv"': () => "csv" };
export const ARGUMENTS = { ...HOLDERS, ...PLAIN };

export const USUAL = [...Object.keys(PLAIN), ...MATRICES, "MatrixReal", "MathMatrix", "VectorReal"];

/** Lists of arguments with a gap, which each holder fills in turn. */
export function* patterns(length) {
  if (length <= 1) return yield [null];
  for (const head of USUAL) {
    yield [null, ...Array(length - 1).fill(head)];
    for (const rest of new Set(length > 2 ? [head, "1", "list"] : [head]))
      for (let at = 1; at < length; at++) yield [head, ...Array(length - 1).fill(rest)].with(at, null);
  }
}

const PUBLIC = new Set(
  readdirSync("api-report").flatMap(
    (file) => readFileSync(`api-report/${file}`, "utf8").match(/(?<=^ {2}(?:static )?"?)[\w-]+/gm) ?? [],
  ),
);

/** The public methods. One with several names is given once. */
function methodsOf(value) {
  const names = new Map();
  for (let at = value; ![null, Object.prototype, Function.prototype].includes(at); at = Object.getPrototypeOf(at))
    for (const [name, { value: member }] of Object.entries(Object.getOwnPropertyDescriptors(at)))
      if (typeof member === "function" && PUBLIC.has(name)) names.set(value[name], name);
  return [...names.values()];
}

export function outcome(call) {
  try {
    const value = call();
    if (value instanceof Promise)
      return value.then(
        (result) => ({ value: result }),
        (error) => ({ error }),
      );
    return { value };
  } catch (error) {
    return { error };
  }
}

export const shown = (value) => inspect(value, { depth: 4, customInspect: false, getters: true });

/** Objects whose methods are swept: the kinds, and what the factorizations give. */
export function receiversOf(own) {
  const receivers = { ...KINDS, "Perl row": HOLDERS["Perl row"] };
  for (const name of ["lu", "cholesky", "ldl", "qr", "factorize"])
    for (const kind of MATRICES) {
      const make = (copy) => copy.core[name](KINDS[kind](copy));
      if (!outcome(() => make(own)).error) receivers[`${name} of a ${kind}`] = make;
    }
  return receivers;
}

const OPERATORS = {
  perl: { prefixes: "- ~ ! abs", infixes: "+ - * / ** . x == != < eq += *=" },
  raku: { prefixes: "- + ? ~ | @ % MM", infixes: "+ - * / ** ÷ ⋅ ⊗ .. == != ~~ eq < ∈ ∋" },
};

/** Each has a `call`, which takes the arguments, and for a method may take a function that replaces its receiver. */
export function subjectsOf(own) {
  const subjects = [];
  const seen = new Set();
  const add = (name, f, call) => subjects.push({ name, call, length: f.length, takesNone: /^[^(]*\(\)/.test(f) });
  for (const [entry, module] of Object.entries(own))
    for (const [name, value] of Object.entries(module)) {
      if (typeof value !== "function" || seen.has(value) || value.prototype instanceof Error) continue;
      seen.add(value);
      const isClass = /^class\b/.test(String(value));
      add(`${entry}.${name}`, value, (args) => (isClass ? new value(...args) : value(...args)));
      for (const key of methodsOf(value)) add(`${name}.${key}`, value[key], (args) => value[key](...args));
    }
  for (const [name, make] of Object.entries(receiversOf(own))) {
    const value = make(own);
    const receiver = value instanceof own.perl.MatrixReal ? () => make(own) : () => value;
    for (const key of methodsOf(value))
      add(`${name}#${key}`, value[key], (args, wrap = (x) => x) => wrap(receiver())[key](...args));
  }

  for (const [name, { prefixes, infixes }] of Object.entries(OPERATORS)) {
    const forms = [
      ...prefixes.split(" ").map((sign) => [`${sign} `, ""]),
      ...infixes.split(" ").map((sign) => ["", ` ${sign} `, ""]),
    ];
    for (const parts of [...forms, ['"', '"']]) {
      const [strings, length] = [Object.assign(parts, { raw: parts }), parts.length - 1];
      add(`${name}\`${parts.join("x")}\``, { length }, (args) => own[name][name](strings, ...args.slice(0, length)));
    }
  }
  for (const format of ["%s", "%g", "%d"])
    add(`sprintf of ${format}`, { length: 1 }, ([x]) => own.parsers.sprintf(format, x));
  for (const format of own.parsers.FORMATS)
    add(`formatMatrix as ${format}`, { length: 1 }, ([x, options]) => own.parsers.formatMatrix(x, format, options));
  for (const format of ["npy", "npz", "mat"])
    add(`encodeMatrix as ${format}`, { length: 1 }, ([x, options]) => own.parsers.encodeMatrix(x, format, options));
  return subjects;
}

/** Makes the calls of a suite quick, repeatable and silent. */
export function steadyCalls() {
  // A spy would keep a record of every call.
  const [{ stackTraceLimit }, { random }, { warn }] = [Error, Math, console];
  beforeAll(() => {
    Error.stackTraceLimit = 0;
    Math.random = () => 0.25;
    console.warn = () => undefined;
  });
  afterAll(() => {
    [Error.stackTraceLimit, Math.random, console.warn] = [stackTraceLimit, random, warn];
  });
}
