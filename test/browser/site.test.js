import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { PHONE, SITE, eventually, origin, page, usePage } from "./site.js";

test("the WebGL scene is picked, orbited and moved between poses", async () => {
  await page.goto(`${origin}/geometry.html`, { waitUntil: "networkidle" });
  const [canvas, status] = [page.locator(".scene canvas"), page.locator(".scene .note")];
  const { width, height } = await canvas.boundingBox();
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const isOrange = ([across, down]) =>
    canvas.evaluate(
      (element, shares) => {
        const [gl, pixel] = [element.getContext("webgl"), new Uint8Array(4)];
        gl.readPixels(
          shares[0] * element.width,
          (1 - shares[1]) * element.height,
          1,
          1,
          gl.RGBA,
          gl.UNSIGNED_BYTE,
          pixel,
        );
        return pixel[0] > pixel[2];
      },
      [across, down],
    );
  const picks = async (spot) => {
    await canvas.click({ position: { x: spot[0] * width, y: spot[1] * height } });
    await eventually(() => isOrange(spot)).toBe(true);
    return status.innerText();
  };
  const spot = [0.55, 0.4];
  expect(await isOrange(spot)).toBe(false);
  const first = await picks(spot);
  expect(first).toMatch(/^Face \d+/);

  await page.mouse.down();
  const { x, y } = await canvas.boundingBox();
  await page.mouse.move(x + spot[0] * width + 150, y + spot[1] * height);
  await page.mouse.up();
  await eventually(() => isOrange(spot)).toBe(false);
  expect(await picks(spot)).not.toBe(first);

  for (const [target, key] of [
    [canvas, "ArrowUp"],
    [page.getByRole("slider"), "PageUp"],
  ]) {
    const before = await picture();
    await target.press(key);
    await eventually(picture).not.toBe(before);
  }
  await picks([0.5, 0.5]);
  await canvas.click({ position: { x: 9, y: 9 } });
  await eventually(() => status.innerText()).toMatch(/^Drag/);
});

test("on a phone, the scene follows one finger, in any direction, and a tap may slip", async () => {
  await usePage(PHONE);
  await page.goto(`${origin}/geometry.html`, { waitUntil: "networkidle" });
  const canvas = page.locator(".scene canvas");
  await canvas.evaluate((element) => element.scrollIntoView({ block: "center" }));
  const { x, y, width, height } = await canvas.boundingBox();
  const screen = await page.context().newCDPSession(page);
  const touch = async (type, ...fingers) => {
    const touchPoints = fingers.map(([right, down], id) => ({
      id,
      x: x + width / 2 + right,
      y: y + height / 2 + down,
    }));
    await screen.send("Input.dispatchTouchEvent", { type: `touch${type}`, touchPoints });
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  };
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const [first, scrolled] = [await picture(), await page.evaluate(() => scrollY)];

  await touch("Start", [0, 0]);
  for (const down of [-20, -40, -60]) await touch("Move", [0, down]);
  const turned = await picture();
  expect([turned === first, await page.evaluate(() => scrollY)]).toEqual([false, scrolled]);
  await touch("Start", [0, -60], [100, 40]);
  await touch("Move", [0, -60], [130, 60]);
  await touch("End");
  expect(await picture()).toBe(turned);

  await touch("Start", [0, 0]);
  await touch("Move", [6, 6]);
  await touch("End");
  await eventually(() => page.locator(".scene .note").innerText()).toMatch(/^Face \d+/);
});

const PAGES = readdirSync(SITE, { recursive: true }).filter((file) => /(?<!404)\.html$/.test(file));

test.each(Array.from({ length: Math.ceil(PAGES.length / 50) }, (_, k) => 50 * k))(
  "the pages from %i on load, and fit a phone",
  async (first) => {
    await page.setViewportSize({ width: 360, height: 700 });
    for (const name of PAGES.slice(first, first + 50)) {
      await page.goto(`${origin}/${name}`, { waitUntil: name.startsWith("api") ? "load" : "networkidle" });
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
    }
  },
);
