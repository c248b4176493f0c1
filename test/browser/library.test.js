import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { fingerprint, largeFingerprint } from "./fingerprint.js";
import { extras, origin, page } from "./site.js";

const bundle = (file) =>
  buildSync({
    entryPoints: [`test/browser/${file}`],
    tsconfigRaw: "{}",
    bundle: true,
    globalName: "library",
    logLevel: "error",
    write: false,
  }).outputFiles[0].text;

extras["/library.js"] = bundle("fingerprint.js");
extras["/worker.js"] = bundle("threaded-worker.js");
extras["/library.html"] =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="library.js"></script>';

test.each([
  ["simd", "script-src 'self' 'wasm-unsafe-eval'"],
  ["plain", "script-src 'self'"],
])("the %s kernels give Node's bits under %s", async (kernels, policy) => {
  await page.goto(`${origin}/library.html?policy=${encodeURIComponent(policy)}`);
  const found = await page.evaluate(() => window.library.fingerprint());
  expect([found.kernels, found.results === fingerprint().results]).toEqual([kernels, true]);
});

test.each([
  ["an isolated page has threads", "?isolated", [1, 3], true],
  ["any other page has one thread", "", [1, 1], false],
])("a worker of %s, and gives Node's bits", async (_, query, counts, helped) => {
  await page.goto(`${origin}/library.html${query}`);
  const found = await page.evaluate(
    (url) => new Promise((resolve) => (new Worker(url).onmessage = ({ data }) => resolve(data))),
    `worker.js${query}`,
  );
  expect([found.counts, found.helped, found.results === largeFingerprint()]).toEqual([counts, helped, true]);
});

test("a page's own thread works alone, even when it is isolated", async () => {
  await page.goto(`${origin}/library.html?isolated`);
  expect(await page.evaluate(() => [window.library.setThreads(2), window.library.threads()][1])).toBe(1);
});
