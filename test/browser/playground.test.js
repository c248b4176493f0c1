import { expect, test } from "vitest";
import { eventually, origin, page } from "./site.js";

const field = (label) => page.getByLabel(label, { exact: true });
const press = (name) => page.getByRole("button", { name, exact: true }).press("Enter");

async function openPlayground() {
  await page.goto(`${origin}/playground.html`);
  await page.locator(".facts").waitFor();
}

test("a Perl matrix is pasted, converted to LaTeX and solved, by keyboard", async () => {
  await openPlayground();
  await page.evaluate(() =>
    navigator.clipboard.writeText(
      "[  4.000000000000E+00  1.000000000000E+00 ]\n[  1.000000000000E+00  3.000000000000E+00 ]\n",
    ),
  );
  await field("Matrix").press("Control+a");
  await field("Matrix").press("Control+v");
  await eventually(() => page.locator(".facts").innerText()).toMatch(/matrixreal[^]*2×2[^]*symmetric[^]*11[^]*simd/);

  await field("Write as").selectOption("latex");
  await eventually(() => field("Written text").inputValue()).toContain("4 & 1 \\\\\n1 & 3");
  await press("Copy");
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toContain("\\begin{array}");

  await field("Right-hand side").fill("1 2");
  await press("Solve exactly");
  await eventually(() => page.locator(".solution annotation").textContent()).toMatch(
    /frac\{1\}\{11\}[^]*frac\{7\}\{11\}/,
  );
  await press("Solve in floats");
  await eventually(() => page.locator(".solution annotation").textContent()).toContain("0.636363");
  expect(await page.getByRole("status").allInnerTexts()).not.toContain("false");
  await press("Compare iterations");
  await eventually(() => page.locator(".plot polyline").count()).toBe(11);
});

test("an error points at its line, and pasted text stays text", async () => {
  await openPlayground();
  await field("Matrix").fill("1 2\n3 <img/src=x/onerror=alert(1)>\n5 6");
  await eventually(() => page.getByRole("alert").innerText()).toContain("<img/src=x");
  await press("Go to line 2");
  expect(
    await field("Matrix").evaluate((area) => [
      area.selectionStart,
      document.querySelectorAll(".playground img").length,
    ]),
  ).toEqual([4, 0]);
});

test("a dropped file is read, and long work can be stopped", async () => {
  await openPlayground();
  const dataTransfer = await page.evaluateHandle(() => {
    const text = Array.from({ length: 400 }, (_, i) =>
      Array.from({ length: 400 }, (_, j) => Math.sin(i * j + i + 2 * j)).join(","),
    ).join("\n");
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "large.csv"));
    return transfer;
  });
  await field("Matrix").dispatchEvent("drop", { dataTransfer });
  await eventually(() => page.locator(".facts").innerText()).toMatch(/csv[^]*400×400/);
  await press("Solve exactly");
  await press("Stop");
  await eventually(() => page.locator(".solving").innerText()).toContain("Stopped");
});
