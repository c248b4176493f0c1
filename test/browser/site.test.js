// Drives the built site in the Chromium that is on the PATH.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { fingerprint } from "./fingerprint.js";

const SITE = "apps/docs/.vitepress/dist";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const [{ text: library }] = buildSync({
  entryPoints: ["test/browser/fingerprint.js"],
  tsconfigRaw: "{}",
  bundle: true,
  globalName: "library",
  logLevel: "error",
  write: false,
}).outputFiles;

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, origin);
  const extras = {
    "/library.js": library,
    "/library.html":
      '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="library.js"></script>',
  };
  const body = extras[pathname] ?? (existsSync(join(SITE, pathname)) ? readFileSync(join(SITE, pathname)) : undefined);
  if (searchParams.has("policy")) response.setHeader("content-security-policy", searchParams.get("policy"));
  response
    .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(pathname)] ?? "application/octet-stream" })
    .end(body);
});

let origin, browser, page, faults;

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH");
  browser = await chromium.launch({
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
  });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

beforeEach(async () => {
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) =>
      request.url().startsWith(origin) || /^(data|blob):/.test(request.url()) || faults.push(`loaded ${request.url()}`),
  );
});

afterEach(async () => {
  await page.close();
  expect(faults).toEqual([]);
});

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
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

test("every page loads, and fits a phone", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  for (const name of readdirSync(SITE, { recursive: true }).filter((file) => /(?<!404)\.html$/.test(file))) {
    await page.goto(`${origin}/${name}`, { waitUntil: "networkidle" });
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  }
});

test.each([
  ["simd", "script-src 'self' 'wasm-unsafe-eval'"],
  ["plain", "script-src 'self'"],
])("the %s kernels give Node's bits under %s", async (kernels, policy) => {
  await page.goto(`${origin}/library.html?policy=${encodeURIComponent(policy)}`);
  const found = await page.evaluate(() => window.library.fingerprint());
  expect([found.kernels, found.results === fingerprint().results]).toEqual([kernels, true]);
});
