import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Matrix, SparseMatrix, toFloat } from "camelin";
import { encodeMatrix, formatMatrix, parseMatrices, parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";
import { IS_POSIX } from "../../../test/platform.js";
import { workbook } from "../../parsers/test/workbook.js";
import { camelin, file, folder, numbers, useFolder } from "./harness.js";
import { IS_FULL } from "../../../test/sampling.js";

useFolder();

const NINE = "1 2 3\n4 5 6\n7 8 9";
/** The words of a command line. The folder's path stays whole, though it may hold spaces. */
const wordsOf = (command) =>
  command
    .replaceAll(folder, "\0")
    .split(" ")
    .map((word) => word.replace("\0", () => folder));
const out = async (command, input) => (await camelin(wordsOf(command), input)).out;
const near = (values) => values.map((value) => expect.closeTo(value, 9));

test.each([
  ["inverse - --exact", "1 2\n3 4", " -2    1\n3/2 -1/2\n"],
  ["rref - --exact --to json", NINE, "[[1, 0, -1],\n [0, 1, 2],\n [0, 0, 0]]\n"],
  ["nullspace - --exact", NINE, " 1\n-2\n 1\n"],
  ["nullspace -", "1 0\n0 1", ""],
  ["multiply - --exact", "A = [1 2];\nB = [1/3; 1];", "7/3\n"],
  ["eig -", "0 -1\n1 0", "0-1i\n0+1i\n"],
  ["svd -", "0 3\n4 0", "4\n3\n"],
  ["factor - --exact --method ldl --part D", "4 2\n2 3", "4 0\n0 2\n"],
  ["solve -", "K = [2 0; 0 4];\nb = [2 8];", "1\n2\n"],
  ["solve - --variable M --rhs y", '{"M": [[2]], "y": [6], "z": [1]}', "3\n"],
  ["convert - --keep-names --to csv", "| | a b | =c |\n|-|--:|--:|\n| x | 1 | 2 |", ',"a b","\'=c"\nx,1,2\n'],
  ["convert - --label-column id", "x,id,y\n1,7,2\n3,8,4", "1 2\n3 4\n"],
])("%s", async (command, input, wanted) => expect(await out(command, input)).toBe(wanted));

test.each(["table", "matlab", "numpy", "json", "yacas", "raku-literal"])(
  "several results in %s read back by name",
  async (format) => {
    const { P, L, U } = Object.fromEntries(
      parseMatrices(await out(`factor - --exact --to ${format}`, "0 2\n3 1"), { type: "float" }),
    );
    expect(P.transpose().multiply(L).multiply(U).toFlat()).toEqual([0, 2, 3, 1]);
  },
);

test.runIf(IS_FULL)("a sparse file is factored, multiplied and searched without being made dense", async () => {
  const a = SparseMatrix.fromDiagonals(6000, { 0: Array.from({ length: 6000 }, (_, k) => k + 1), 1: 1e-7, [-1]: 1e-7 });
  const [path, result] = [file("A.mtx", formatMatrix(a, "mtx")), join(folder, "parts.mat")];
  await out(`factor ${path} -o ${result}`);
  const { P, L, U, Q } = Object.fromEntries(parseMatrices(readFileSync(result)));
  expect(P.multiply(a).multiply(Q).isClose(L.multiply(U))).toBe(true);
  expect(parseMatrix(await out(`multiply ${path} ${path} --to mtx`), { type: "auto" }).toCSR()).toEqual(
    a.multiply(a).toCSR(),
  );
  expect(numbers(await out(`eig ${path} --count 2 --which smallest`))).toEqual(near([1, 2]));
  expect(await camelin(["svd", path])).toMatchObject({ status: 1, err: expect.stringContaining("--count") });
});

test("vectors come with their values", async () => {
  const { U, values, V } = Object.fromEntries(parseMatrices(await out("svd - --vectors", NINE), { type: "float" }));
  expect(U.scaleColumns(values.toFlat()).multiply(V.transpose()).toFlat()).toEqual(near(numbers(NINE)));
  expect(numbers(await out("eig - --vectors --part vectors", "2 0\n0 1"))).toEqual([0, 1, 1, 0]);
});

test("eig --exact lists each eigenvalue once, and writes matrices that read back", async () => {
  const text = "[0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; -4 0 4 0 0; 1 1 1 1 1/3]";
  const lines = async (...given) =>
    (await out(...given))
      .trim()
      .split("\n")
      .map((line) => line.trim().replace(/ +/g, " "));
  expect(await lines("eig - --exact", text)).toEqual([
    "eigenvalue kind algebraic geometric",
    `${-Math.SQRT2} irrational 2 1`,
    "1/3 rational 1 1",
    `${Math.SQRT2} irrational 2 1`,
  ]);
  expect((await lines("eig - --exact --format %.2f", "0 -2\n1 0"))[2]).toBe("0.00+1.41i complex 1 1");
  const parts = parseMatrices(await out("eig - --exact --to matlab", text), { type: "rational" });
  expect([...parts].map(([name, part]) => `${name} ${name === "values" ? part.rows : part.toFlat()}`)).toEqual([
    "values 3",
    "algebraic 2,1,2",
    "geometric 1,1,1",
    "rational 1/3",
  ]);
  expect(await out("eig - --exact --part values", "0.5 1\n0 0.5")).toBe("1/2\n");
  expect(await camelin(["eig", "-", "--exact"], `${"1 ".repeat(129)}\n`.repeat(129))).toMatchObject({
    status: 1,
    err: expect.stringMatching(/order 128.*leave out --exact/),
  });
});

test("an exact system tells no solution from infinitely many", async () => {
  expect(await camelin(["solve", "-", "--exact"], "1 2 1\n2 4 1")).toMatchObject({
    status: 1,
    err: expect.stringContaining("no solution"),
  });
  expect(await camelin(["solve", "-", "--exact"], "1 2 1\n2 4 2")).toEqual({
    status: 0,
    out: "1\n0\n",
    err: expect.stringMatching(/infinitely many.*\nx = \(1, 0\)\n {2}\+ t1·\(-2, 1\)/),
  });
});

test("--missing fills blank cells, and the error without it names the flag", async () => {
  const path = file("blank.csv", "1,,3\n2,5,NA\n3,6,9\n");
  expect(await out(`convert ${path} --missing 0`)).toBe("1 0 3\n2 5 0\n3 6 9\n");
  expect(await out(`convert ${path} --missing mirror`)).toBe("1 2 3\n2 5 6\n3 6 9\n");
  expect(await out(`convert ${path} --missing NaN`)).toMatch(/NaN/);
  expect((await camelin(["convert", path])).err).toMatch(/set --missing/);
  expect((await camelin(["convert", path, "--missing", "none"])).status).toBe(2);
});

test("solve does not pass over a right-hand side that it cannot read", async () => {
  const path = file("unread.m", "A = [4 1; 2 3];\nb = ones(2, 1);\n");
  expect(await camelin(["solve", path])).toMatchObject({
    status: 1,
    out: "",
    err: expect.stringMatching(/side b is not a matrix/),
  });
});

test("solve finds both sides in the struct Problem", async () => {
  const saved = (name, rows) =>
    `# name: ${name}\n# type: matrix\n# rows: 2\n# columns: ${rows[0].split(" ").length}\n${rows.join("\n")}\n\n`;
  const head = "# name: Problem\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2\n";
  const path = file("problem.txt", head + saved("A", ["2 0", "0 4"]) + saved("b", ["2", "8"]));
  expect(await out(`solve ${path}`)).toBe("1\n2\n");
});

test("a name that a script assigns twice stands for its last value", async () => {
  const path = file("twice.m", "A = [1 2];\nA = [3 4];\n");
  for (const flags of [[], ["--variable", "A"]])
    expect(await camelin(["convert", path, ...flags])).toMatchObject({
      out: "3 4\n",
      err: expect.stringMatching(/last value/),
    });
  expect((await camelin(["convert", path, "--variable", "A (1)"])).out).toBe("1 2\n");
  expect((await camelin(["convert", path, "--variable", "A (2)"])).out).toBe("3 4\n");
});

test("binary files and workbooks are read and written", async () => {
  const both = file(
    "both.mat",
    encodeMatrix(
      new Map([
        ["A", Matrix.diagonal([2, 4])],
        ["b", Matrix.from([[2], [2]])],
      ]),
      "mat",
    ),
  );
  await out(`solve ${both} -o ${folder}/x.npy`);
  expect(toFloat(parseMatrix(readFileSync(`${folder}/x.npy`))).toFlat()).toEqual([1, 0.5]);
  expect(await out(`info ${both}`)).toMatch(/mat\n.*\nA: +2×2, float\nb: +2×1/);
  const book = file(
    "book.xlsx",
    workbook({
      1: [[1]],
      two: [
        ["x", "y"],
        [5, 6],
      ],
    }),
  );
  expect([await out(`convert ${book} --sheet 1`), await out(`convert ${book} --sheet two --range B2`)]).toEqual([
    "1\n",
    "6\n",
  ]);
  expect(await out(`convert ${file("bare.mtx", "2 2 1\n2 1 5\n")}`)).toBe("0 0\n5 0\n");
});

test.each([
  ["svd - --exact", /--exact/],
  ["eig - --exact --vectors", /no --vectors/],
  ["eig - --exact --count 1", /--count/],
  ["eig - --which smallest", /--count/],
  ["factor - --to csv", /--part P, L, U/],
  ["multiply -", /two or more/],
  ["convert - --keep-names --to latex", /csv/],
])("%s is bad usage", async (command, message) => {
  expect(await camelin(command.split(" "), "1")).toEqual({ status: 2, out: "", err: expect.stringMatching(message) });
});

test("info agrees with itself, and draws the pattern on a terminal", async () => {
  expect(await out("info -", NINE)).toMatch(/plain table[^]*rank: +2\ndeterminant: 0\n.*\n$/);
  expect(await out("info -", "9.9999999999e199 0\n0 1e200")).toMatch(/determinant: 1.0000000e\+400/);
  expect(await out("info -", "[1i 0; 0 1e-20]")).toMatch(/rank: +2\ndeterminant: 0\+1e-20i/);
  expect(await out("info -", "[-2e200i 0; 0 3e200]")).toMatch(/determinant: 0-6.0000000e\+400i/);
  expect(await out("info -", "1 0\n0 1e-20")).toMatch(/rank: +2\ndeterminant: 1e-20/);
  const drawn = async (input, outputColumns) =>
    (await camelin(["info", "-"], input, true, { outputColumns })).out.split("\n\n")[1];
  expect(await drawn("1 0\n2 3", 80)).toBe("■ ·\n■ ■\n");
  expect(await drawn(formatMatrix(SparseMatrix.identity(800), "mtx"), 7)).toBe("│⠑⢄⠀⠀│\n│⠀⠀⠑⢄│\n");
});

test("no control character reaches the terminal, and progress fits it", async () => {
  const red = "\x1b[31m\x07";
  const results = [
    await camelin(["info", `no${red}`]),
    // Windows allows no such name.
    ...(IS_POSIX ? [await camelin(["info", file(`a${red}`, "x\n1")])] : []),
    await camelin([`--${red}`]),
    await camelin(["info", "-"], '{"\\u001b\\u009b": [1], "b": [2]}'),
  ];
  for (const { out, err } of results) expect(out + err).toMatch(/^[\P{Cc}\n]*\\u001b[\P{Cc}\n]*$/u);
  const { err } = await camelin(["solve", "-", "--method", "cg"], "2 1 1\n1 2 5", true, { noteColumns: 12 });
  expect(err.split("\r\x1b[K")[1]).toHaveLength(11);
});

test("the Cholesky factor of a sparse file comes with its permutation", async () => {
  const a = SparseMatrix.fromDiagonals(9, { 0: 4, 3: -1, [-3]: -1 });
  const result = join(folder, "parts.mat");
  await out(`factor ${file("A.mtx", formatMatrix(a, "mtx"))} --method cholesky -o ${result}`);
  const { P, L } = Object.fromEntries(parseMatrices(readFileSync(result)));
  expect(P.multiply(a).multiply(P.transpose()).isClose(L.multiply(L.transpose()))).toBe(true);
});

test("convert carries every variable of a file into a format that holds several", async () => {
  const result = join(folder, "both.npz");
  await out(`convert - -o ${result}`, "K = [2 0; 0 4];\nb = [2 8];");
  expect([...parseMatrices(readFileSync(result))].map(([name, a]) => [name, a.toFlat()])).toEqual([
    ["K", [2, 0, 0, 4]],
    ["b", [2, 8]],
  ]);
});

test("--sheet takes a number as a name first, and then as an index", async () => {
  const path = file(
    "book.xlsx",
    workbook({ first: [[5]], second: [[6]], third: [[7]] }, (files) => {
      files["xl/workbook.xml"] = files["xl/workbook.xml"].replace('"third"', '"0"');
    }),
  );
  expect([await out(`convert ${path} --sheet 0`), await out(`convert ${path} --sheet 1`)]).toEqual(["7\n", "6\n"]);
  expect(await camelin(["convert", path, "--sheet", "3"])).toMatchObject({
    status: 1,
    err: expect.stringContaining("no sheet"),
  });
});
