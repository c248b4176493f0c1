// Drives the playground as a user does.
import { origin, page } from "./site.js";

export const field = (label) => page.getByLabel(label, { exact: true }).last();
export const press = (name) => page.getByRole("button", { name, exact: true }).press("Enter");
export const settled = () => page.locator('.playground[aria-busy="false"]').waitFor();
export const textOf = (selector) => page.locator(selector).innerText();
export const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
export const count = (selector) => page.locator(selector).count();

/** The LaTeX of each formula, without its layout. */
export async function formulas(selector) {
  await settled();
  return (await page.locator(`${selector} annotation`).allTextContents()).map((latex) =>
    latex
      .replace(/\\def\\arraystretch\{[\d.]+\}|\\(left|right)[[\]]|\\begin\{array\}\{\w*\}|\\end\{array\}/g, "")
      .replace(/\\d?frac\{(\d+)\}\{(\d+)\}/g, "$1/$2")
      .replaceAll("\\\\", ";")
      .replace(/\s+/g, " ")
      .trim(),
  );
}

export async function open(fields) {
  await page.goto(`${origin}/playground.html${fields ? `#${new URLSearchParams(fields)}` : ""}`);
  await settled();
}

export async function choose(name) {
  await page.getByRole("radio", { name, exact: true }).check();
  await settled();
}

export async function upload(name, bytes) {
  await field("Open a file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
}

export const alerts = async () => (await settled(), page.getByRole("alert").allInnerTexts());

/** Types over all that is in the box. */
export async function type(text) {
  await field("Matrices").fill(text);
  await settled();
}

export async function select(label, option) {
  await field(label).selectOption(option);
  await settled();
}
