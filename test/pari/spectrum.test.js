// The exact polynomial, the multiplicities and every bit of the eigenvalues are those of PARI/GP.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { charpoly, spectrum } from "camelin";
import { expect, test } from "vitest";
import { EXACT_FAMILIES, exactCase } from "../../packages/core/test/exact/spectra.js";

function ask(matrices) {
  const input = matrices.map((a) => `report(Mat([${a.toArray().join(";")}]))\n`).join("");
  const script = fileURLToPath(new URL("spectrum.gp", import.meta.url));
  const output = execFileSync("gp", ["-q", "-f", "-s", "500000000", script], { input, maxBuffer: 2 ** 28 });
  return String(output)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const ORDERS = [...Array.from({ length: 60 }, (_, k) => 1 + (k % 12)), 16, 20];
const toNumber = (text) => Number(text.replace(" ", ""));

test.each(Object.keys(EXACT_FAMILIES))("%s", (family) => {
  const matrices = ORDERS.map((n, seed) => exactCase(family, n, seed));
  const answers = ask(matrices);
  expect(answers).toHaveLength(matrices.length);
  matrices.forEach((a, k) => {
    const [coefficients, values] = answers[k];
    expect(charpoly(a).map(String)).toEqual(coefficients);
    const ours = spectrum(a).map(({ value, exact = "", algebraic, geometric }) =>
      [value.re, value.im, exact, algebraic, geometric].join(" "),
    );
    const theirs = values.map(([re, im, ...rest]) => [toNumber(re), toNumber(im), ...rest].join(" "));
    expect(ours.sort(), String(a)).toEqual(theirs.sort());
  });
});
