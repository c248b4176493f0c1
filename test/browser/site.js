// Serves the built site, and gives each test a page of the Chromium that is on the PATH.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";

export const SITE = "apps/docs/.vitepress/dist";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Further files to serve, by path. */
export const extras = {};
export let origin, page;
let browser, faults;

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, origin);
  const body = extras[pathname] ?? (existsSync(join(SITE, pathname)) ? readFileSync(join(SITE, pathname)) : undefined);
  if (searchParams.has("policy")) response.setHeader("content-security-policy", searchParams.get("policy"));
  if (searchParams.has("isolated")) {
    response.setHeader("cross-origin-opener-policy", "same-origin");
    response.setHeader("cross-origin-embedder-policy", "require-corp");
  }
  response
    .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(pathname)] ?? "application/octet-stream" })
    .end(body);
});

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

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
