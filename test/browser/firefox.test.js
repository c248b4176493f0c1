// One journey through the playground in Firefox. Playwright needs its own build of that, so Puppeteer drives the stock one.
import { resolve } from "node:path";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { eventually, onPath, origin } from "./site.js";

test("a bar marks the right-hand side, and a file takes a typed one, also after a reload", async () => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: onPath("firefox", "firefox-esr") });
  onTestFinished(() => browser.close());
  const [page, faults] = [await browser.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.message));
  const shown = () => page.evaluate(() => document.querySelector('[aria-busy="false"] .result')?.textContent);
  const type = async (text) => {
    await (await page.waitForSelector("#matrices")).evaluate((area) => (area.focus(), area.select()));
    await page.keyboard.type(text);
  };

  await page.goto(`${origin}/playground.html`);
  await type("1 1 | 2\n1 -1 | 0\n1 2 | 4");
  await eventually(shown).toMatch(/what follows the bar.*has no solution[^]*\\dfrac\{8\}\{7\}/);
  await type("b = [3; 3; 3]");
  await (await page.$("input[type=file]")).uploadFile(resolve("examples/springs.h5"));
  await eventually(shown).toContain("The right-hand side is b.");
  const before = await page.$eval(".parts", ({ textContent }) => textContent);
  await page.reload();
  await eventually(shown).toContain(before);
  await page.waitForSelector(".overview .heat rect");
  expect(faults).toEqual([]);
});
