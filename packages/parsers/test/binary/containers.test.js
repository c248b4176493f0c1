import { LIMITS, LimitError, ParseError, RationalMatrix, SparseMatrix } from "camelin";
import { openMatrixFile, parseMatrices, parseMatrix } from "camelin/parsers";
import { describe, expect, test } from "vitest";
import { sampled, thinned } from "../../../../test/sampling.js";
import {
  array,
  cell,
  cellsByName,
  countRead,
  dense,
  element,
  floats,
  integers,
  level4,
  level5,
  struct,
  text,
} from "../mat-files.js";

const [A, B] = [
  [
    [1, 2],
    [3, 4],
  ],
  [[5, 6, 7]],
];
const [a, b, one] = [dense(A), dense(B), dense([[9]])];
const sparse = (flags, values) => array(flags, [2, 2], [integers([1, 0]), integers([0, 1, 2]), values]);
const NESTED = level5({
  Problem: struct({ title: text("demo"), A: sparse(5, floats([3, 2])), aux: struct({ C: cell(one, cell(b)) }) }),
  S: struct({ A: a, n: one }, { A: b, n: () => element(14) }),
  none: cell(),
});

describe("structs and cells", () => {
  test("give their matrices under Matlab's names", () => {
    const all = {
      "Problem.A": [
        [0, 2],
        [3, 0],
      ],
      "Problem.aux.C{1}": [[9]],
      "Problem.aux.C{2}{1}": B,
      "S(1).A": A,
      "S(1).n": [[9]],
      "S(2).A": B,
      "S(2).n": [],
    };
    expect(cellsByName(parseMatrices(NESTED))).toEqual(all);
    expect(openMatrixFile(NESTED).names).toEqual(Object.keys(all));
    for (const [variable, cells] of Object.entries(all))
      expect(parseMatrix(NESTED, { variable }).toArray()).toEqual(cells);
  });

  test("list what is no matrix", () => {
    expect(openMatrixFile(NESTED).variables.filter(({ refusal }) => refusal)).toEqual([
      { name: "Problem.title", nested: true, refusal: "text" },
      { name: "none", nested: false, refusal: "an empty cell array" },
    ]);
    expect(() => parseMatrix(NESTED, { variable: "S" })).toThrow(/struct.*"S\(1\).A"/);
  });

  test("are limited in depth and in number, without harm to the variables beside them", () => {
    const deep = (depth) => (depth === 0 ? a : cell(deep(depth - 1)));
    expect(parseMatrix(level5({ C: deep(LIMITS.nesting) })).toArray()).toEqual(A);
    const many = () => array(1, [1, 2 ** 18 + 1], Array(2 ** 18 + 1).fill(element(14)));
    for (const C of thinned([() => deep(LIMITS.nesting + 1), many], 2).map((make) => make())) {
      expect(() => parseMatrix(level5({ C }))).toThrow(LimitError);
      expect(cellsByName(parseMatrices(level5({ C, b })))).toEqual({ b: B });
    }
    expect(() => parseMatrix(level5({ C: array(1, [2 ** 30, 2 ** 30], [a()]) }))).toThrow(/lacks one of its members/);
  });

  test("may hold a member that the type does not fit", () => {
    const file = level5({ b, C: cell(array(0x806, [1, 1], [floats([1]), floats([2])])) });
    const warnings = [];
    expect(cellsByName(parseMatrices(file, { type: "float", onWarning: (message) => warnings.push(message) }))).toEqual(
      { b: B },
    );
    expect(warnings).toEqual([expect.stringMatching(/C\{1\}.*complex/)]);
  });
});

const saved = (name, type, body) => `# name: ${name}\n# type: ${type}\n${body}\n`;
const row = (name, ...cells) => saved(name, "matrix", `# rows: 1\n# columns: ${cells.length}\n ${cells.join(" ")}`);
const savedCell = (name, ...rows) =>
  saved(
    name,
    "cell",
    `# rows: 1\n# columns: ${rows.length}\n${rows.map((cells) => row("<cell-element>", ...cells)).join("")}`,
  );
const OCTAVE =
  saved("s", "scalar struct", `# ndims: 2\n 1 1\n# length: 2\n${savedCell("c", [1, 2], [3])}${row("v", 4, 5)}`) +
  saved("S", "struct", `# ndims: 2\n 1 2\n# length: 1\n${savedCell("A", [6], [7, 8])}`) +
  saved("L", "sparse bool matrix", "# nnz: 1\n# rows: 1\n# columns: 2\n1 2 1");

test("Octave's text has the same names", () => {
  expect(cellsByName(parseMatrices(OCTAVE))).toEqual({
    "s.c{1}": [[1, 2]],
    "s.c{2}": [[3]],
    "s.v": [[4, 5]],
    "S(1).A": [[6]],
    "S(2).A": [[7, 8]],
    L: [[0, 1]],
  });
  expect(() => parseMatrices(OCTAVE.slice(0, OCTAVE.indexOf("# name: v")))).toThrow(/cut short/);
});

test.each([
  ["a matrix beside scalars", level5({ n: one, a, m: one }), A],
  ["a member beside a scalar", level5({ n: one, s: struct({ a }) }), A],
  ["a member beside slight ones", level5({ s: struct({ id: one, blank: dense([]), a }) }), A],
  ["a variable beside members", level5({ s: struct({ b }), a }), A],
  ["the first member beside the one scalar", level5({ n: one, s: struct({ a, b }) }), A],
  ["a scalar beside scalar members", level5({ s: struct({ k: dense([[1]]) }), n: one }), [[9]]],
  ["a matrix in a script", "n = [3];\nA = [1 2; 3 4];", A],
  ["a matrix in Octave's text", saved("n", "scalar", "3") + row("b", 5, 6, 7), B],
])("with no variable, %s is read, with a warning", (_, file, cells) => {
  const warnings = [];
  expect(parseMatrix(file, { onWarning: (message) => warnings.push(message) }).toArray()).toEqual(cells);
  expect(warnings).toEqual([expect.stringContaining(`read "${openMatrixFile(file).defaultName()}": for`)]);
});

test("two matrices of one standing need the option", () => {
  for (const file of [
    level5({ a, b, n: one }),
    level5({ a, n: one, s: struct({ b }) }),
    level5({ s: struct({ a, b }) }),
    level5({ n: one, m: one }),
  ])
    expect(() => parseMatrix(file)).toThrow(/more than one/);
});

test("Octave's logical sparse matrices have the class of dense ones", () =>
  expect(parseMatrix(level5({ L: sparse(0x209, floats([1, 1])) }), { type: "auto" })).toEqual(
    SparseMatrix.from([
      [0, 1],
      [1, 0],
    ]),
  ));

test("sparse integers stay exact", () => {
  const file = level5({ K: sparse(5, element(12, Buffer.from(BigInt64Array.of(2n ** 53n + 1n, -2n).buffer))) });
  for (const type of ["auto", "rational"])
    expect(parseMatrix(file, { type })).toEqual(
      RationalMatrix.from([
        [0, -2],
        ["9007199254740993", 0],
      ]),
    );
  expect(parseMatrix(file, { type: "sparse" }).get(1, 0)).toBe(2 ** 53);
});

const oldFile = (bigEndian) =>
  Buffer.concat([
    level4("title", [[104, 105]], { bigEndian, kind: 1 }),
    level4("Z", B, { bigEndian, imaginary: [[1, 0, -1]] }),
    level4(
      "K",
      [
        [2, 1, 8],
        [2, 3, 0],
      ],
      { bigEndian, kind: 2 },
    ),
    level4(
      "W",
      [
        [1, 2, 8, 9],
        [1, 2, 0, 0],
      ],
      { bigEndian, kind: 2 },
    ),
  ]);

describe.each([false, true])("level 4, big-endian: %s", (bigEndian) => {
  test.each([0, 1, 2, 3, 4, 5])("has numbers of precision %i", (precision) =>
    expect(parseMatrix(level4("A", A, { bigEndian, precision })).toArray()).toEqual(A),
  );

  test("has complex and sparse matrices", () => {
    const all = parseMatrices(oldFile(bigEndian));
    expect([...all.keys()]).toEqual(["Z", "K", "W"]);
    expect([all.get("Z").get(0, 2), all.get("W").get(0, 1)]).toMatchObject([
      { re: 7, im: -1 },
      { re: 8, im: 9 },
    ]);
    expect(all.get("K")).toEqual(
      SparseMatrix.from([
        [0, 0, 0],
        [8, 0, 0],
      ]),
    );
  });

  test("is refused if it is cut, or too large", () => {
    const file = level4("A", A, { bigEndian });
    for (let end = 0; end < file.length; end++) expect(() => parseMatrix(file.subarray(0, end))).toThrow(ParseError);
    expect(() => parseMatrix(level4("K", [[1e12, 1e12, 0]], { bigEndian, kind: 2 }))).toThrow(LimitError);
  });
});

test("damaged containers give matrices or one of our errors", async () => {
  expect(await countRead([NESTED, oldFile(false), oldFile(true)], sampled(6000, 300), parseMatrices)).toBeGreaterThan(
    sampled(1000, 50),
  );
  expect(await countRead([Buffer.from(OCTAVE)], 3000, parseMatrices, [...Buffer.from("019 \n#-e")])).toBeGreaterThan(
    200,
  );
});
