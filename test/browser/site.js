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

export function onPath(...names) {
  const paths = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = paths.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH`);
  return found;
}

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
  browser = await chromium.launch({
    executablePath: onPath("chromium"),
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
  });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

/** Replaces the test's page by one with these options, such as a phone's. */
export async function usePage(options) {
  await page?.close();
  page = await browser.newPage(options);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) =>
      request.url().startsWith(origin) || /^(data|blob):/.test(request.url()) || faults.push(`loaded ${request.url()}`),
  );
}

export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

beforeEach(async () => {
  faults = [];
  await usePage({ permissions: ["clipboard-read", "clipboard-write"] });
});

afterEach(async () => {
  await page.close();
  page = undefined;
  expect(faults).toEqual([]);
});

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
