import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { threads } from "@camelin/core";
import { describe, expect, test } from "vitest";
import { IS_FULL } from "../../../test/sampling.js";
import { hasModes, hasSymlinks } from "../../../test/platform.js";
import { workbook } from "../../parsers/test/workbook.js";
import { camelin, file, folder, numbers, useFolder } from "./harness.js";

useFolder();

/** A tridiagonal matrix with 4 on its diagonal, and the right-hand side whose solution is all ones. */
function band(n, above) {
  const entries = Array.from(
    { length: n },
    (_, i) => `${i + 1} ${i + 1} 4\n${i ? `${i + 1} ${i} -1\n${i} ${i + 1} ${above}\n` : ""}`,
  );
  const side = entries.map((_, i) => 4 - (i > 0) + (i < n - 1 ? above : 0));
  return [
    file("A.mtx", `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${3 * n - 2}\n${entries.join("")}`),
    file("b.txt", side.join("\n")),
  ];
}

test("--threads sets the count of threads, and takes only a count", async () => {
  expect((await camelin(["solve", "-", "--threads", "3"], "2 4\n")).out).toBe("2\n");
  expect(threads()).toBe(3);
  const { status, err } = await camelin(["solve", "-", "--threads", "0"], "2 4\n");
  expect([status, err]).toEqual([2, expect.stringContaining("a whole number above 0")]);
});

describe("solve", () => {
  test("takes the last column as the right-hand side, and keeps notes off standard output", async () => {
    const { status, out, err } = await camelin(["solve", "-"], "2 0 4\n0 4 2\n");
    expect([status, numbers(out)]).toEqual([0, [2, 0.5]]);
    expect(err).toMatch(/residual: 0[^]*condition: about 2/);
  });

  test.each(["1 1 | 2\n1 -1 | 0\n1 2 | 4", "\\begin{array}{cc|c} 1&1&2 \\\\ 1&-1&0 \\\\ 1&2&4 \\end{array}"])(
    "takes what follows the bar in %j as the right-hand side",
    async (text) => {
      const { out, err } = await camelin(["solve", "-", "--exact"], text);
      expect([out, err]).toEqual(["8/7\n9/7\n", expect.stringMatching(/follows the bar[^]*no solution meets/)]);
    },
  );

  test("takes every column behind a bar, before a matrix called b, unless another side is given", async () => {
    const text = "A = [2 0 | 2 4; 0 4 | 4 8]; b = [4; 0]";
    expect(numbers((await camelin(["solve", "-"], text)).out)).toEqual([1, 2, 1, 2]);
    const { out, err } = await camelin(["solve", "-", "--rhs", "b"], text);
    expect([numbers(out), err]).toEqual([[2, 0], expect.stringContaining("left out what follows the bar")]);
    expect(await camelin(["solve", "-"], "1 1 | 2\n1 | 2 3")).toMatchObject({
      status: 1,
      err: expect.stringContaining("after column 2 in one row and after column 1 in another"),
    });
  });

  test("takes the right-hand side from another sheet of the workbook", async () => {
    const book = file(
      "book.xlsx",
      workbook({
        K: [
          [2, 1],
          [1, 3],
        ],
        f: [[1], [2]],
      }),
    );
    expect((await camelin(["solve", book, "--sheet", "K", "--range", "A1:B2", "--rhs", "f", "--exact"])).out).toBe(
      "1/5\n3/5\n",
    );
    expect(await camelin(["solve", book, "--rhs", "g"])).toMatchObject({
      status: 1,
      out: "",
      err: expect.stringContaining('no sheet "g"'),
    });
  });

  test("takes several right-hand sides, or one written as a row", async () => {
    const a = file("A.csv", "2,0\n0,4\n");
    expect(JSON.parse((await camelin(["solve", a, "-", "--to", "json"], "2 4\n4 8")).out)).toEqual([
      [1, 2],
      [1, 2],
    ]);
    expect(numbers((await camelin(["solve", a, "-"], "[2, 8]")).out)).toEqual([1, 2]);
  });

  test("is exact on request", async () => {
    expect((await camelin(["solve", "-", "--exact"], "0.3 0 0.1\n0 7 2")).out).toBe("1/3\n2/7\n");
  });

  test("fits a system that is not square", async () => {
    const { out, err } = await camelin(["solve", "-", "--exact"], "1 0 1\n1 1 2\n1 2 2\n");
    expect(out).toBe("7/6\n1/2\n");
    expect(err).toMatch(/least squares/);
  });

  test("solves a complex system", async () => {
    expect((await camelin(["solve", "-"], "2i 4")).out).toBe("0-2i\n");
  });

  test.each(["lu", "cholesky", "lstsq", "jacobi", "gauss-seidel", "sor", "cg", "bicgstab", "gmres"])(
    "by %s",
    async (method) => {
      const { status, out } = await camelin(["solve", ...band(20, -1), "--method", method]);
      expect(status).toBe(0);
      expect(numbers(out)).toEqual(Array(20).fill(expect.closeTo(1, 8)));
    },
  );

  test("shows progress only on a terminal", async () => {
    const args = ["solve", ...band(20, -1), "--method", "cg"];
    expect((await camelin(args, "", true)).err).toMatch(/\r.*iteration 1,/);
    expect((await camelin(args)).err).not.toContain("\r");
  });
});

test.each([
  [["solve", "-"], "1 2 3 1\n4 5 6 1\n7 8 9 2", 1, /singular.*--method lstsq/],
  [["solve", "-", "--exact"], "1 2 1\n2 4 1", 1, /singular/],
  [["solve", "-", "--method", "jacobi"], "1 5 1\n5 1 2", 1, /did not converge/],
  [["solve", "-", "--method", "lu"], "1 1\n2 2\n3 3", 1, /square/],
  [["solve", "no-such-file"], "", 1, /cannot read no-such-file: no such file/],
  [["solve", "-"], "1 2 3\n4 x 6", 1, /standard input: .*"x".*line 2, column 3/],
  [["convert", "-"], '"1,234",5', 1, /--decimal/],
  [["convert", "-", "--to", "matlab", "--name", "a;b"], "1", 2, /identifier/],
  [["convert", "-", "--format", "%q"], "1", 2, /printf/],
  [["convert", "-", "--to", "word"], "1", 2, /Allowed choices/],
  [["solve", "-", "-"], "1", 2, /standard input/],
  [["solve", "-", "--exact", "--method", "cg"], "1 1", 2, /--exact/],
  [["solve", "-", "--tolerance", "small"], "1 1", 2, /0 or more/],
  [["solve"], "", 2, /missing required argument/],
  [[], "", 2, /Usage/],
])("%j fails with one message", async (args, input, status, message) => {
  const result = await camelin(args, input);
  expect(result).toEqual({ status, out: "", err: expect.stringMatching(message) });
  expect(result.err).not.toMatch(/\n\s+at /);
});

test("a size mismatch names both sizes", async () => {
  const { status, err } = await camelin(["solve", file("A", "1 0\n0 1"), "-"], "1\n2\n3");
  expect([status, err]).toEqual([1, expect.stringMatching(/2 rows.* 3/)]);
});

test("help has examples", async () => {
  expect(await camelin(["convert", "--help"])).toMatchObject({ status: 0, out: expect.stringContaining("Examples:") });
});

describe("convert", () => {
  test("keeps fractions and big integers, and reports what it skipped", async () => {
    const { out, err } = await camelin(["convert", "-", "--to", "yacas"], "a,b\n1/3,9007199254740993\n");
    expect(out).toBe("{{1/3,9007199254740993}}\n");
    expect(err).toMatch(/header/);
  });

  test("replaces a file, and leaves it alone on failure", async () => {
    const target = file("old.csv", "old");
    expect((await camelin(["convert", "-", "-o", target], "1 x\n2 3")).status).toBe(1);
    expect(readFileSync(target, "utf8")).toBe("old");
    expect((await camelin(["convert", "-", "-o", target], "1 2\n3 4")).status).toBe(0);
    expect([readFileSync(target, "utf8"), readdirSync(folder)]).toEqual(["1,2\n3,4\n", ["old.csv"]]);
  });

  test("replaces a file through its link, keeps its mode, and leaves it alone on failure", async ({ skip }) => {
    skip(!hasSymlinks() || !hasModes());
    const [target, link] = [file("old.csv", "old"), join(folder, "link.csv")];
    chmodSync(target, 0o640);
    symlinkSync(target, link);
    expect((await camelin(["convert", "-", "-o", link], "1 x\n2 3")).status).toBe(1);
    expect(readFileSync(target, "utf8")).toBe("old");
    expect((await camelin(["convert", "-", "-o", link], "1 2\n3 4")).status).toBe(0);
    expect(readFileSync(target, "utf8")).toBe("1,2\n3,4\n");
    expect([lstatSync(link).isSymbolicLink(), statSync(target).mode & 0o777]).toEqual([true, 0o640]);
    expect(readdirSync(folder).sort()).toEqual(["link.csv", "old.csv"]);
  });
});

describe("info", () => {
  test("describes a matrix", async () => {
    expect(JSON.parse((await camelin(["info", "-", "--to", "json"], "[4 0; 0 2]")).out)).toMatchObject({
      format: "matlab",
      rows: 2,
      density: 0.5,
      structure: ["square", "diagonal", "symmetric", "diagonally dominant", "positive definite"],
      rank: 2,
      determinant: 8,
      condition: 2,
    });
  });

  test.runIf(IS_FULL)(
    "gives the true condition of fractions, or says that it is past what rounding shows",
    async () => {
      const condition = async (n) => {
        const rows = Array.from({ length: n }, (_, i) =>
          Array.from({ length: n }, (_, j) => `1/${i + j + 1}`).join(" "),
        );
        return JSON.parse((await camelin(["info", "-", "--to", "json"], rows.join("\n"))).out).condition;
      };
      expect((await condition(20)) / 2.45216e28).toBeCloseTo(1, 5);
      expect(await condition(31)).toBe("above 1e15");
      for (const exponent of [400, -400]) {
        const rows = Array.from({ length: 31 }, (_, i) =>
          Array.from({ length: 31 }, (_, j) => `${i === j ? 41 : 1}e${exponent}`).join(" "),
        );
        const { out } = await camelin(["info", "-", "--exact", "--to", "json"], rows.join("\n"));
        expect(JSON.parse(out).condition).toBeCloseTo(71 / 40, 12);
      }
    },
  );

  test("gives a determinant past the range of a float", async () => {
    expect((await camelin(["info", "-"], "2e200 0\n0 3e200")).out).toMatch(/determinant: 6.0000000e\+400/);
  });

  test("says why figures are left out", async () => {
    const wide = "%%MatrixMarket matrix coordinate real general\n5000 6000 1\n1 1 1\n";
    expect((await camelin(["info", "-"], wide)).out).toMatch(/too large/);
    expect((await camelin(["info", "-"], "1 NaN")).out).toMatch(/has NaN/);
  });
});
