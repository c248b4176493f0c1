import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import * as core from "@camelin/core";
import { afterEach, describe, expect, test } from "vitest";
import { BACKENDS } from "../generators.js";
import { PERMISSION_FLAGS, programs } from "./programs.js";

const { run, path, copyAddons } = programs();
const trace = core.trace(core.inverse(core.Matrix.random(150, 150, { seed: 1 })));

/** Runs large work after a `prelude`, which must give the usual bits. */
function expectBackend(backend, { prelude = "", warnings = 0, ...options } = {}) {
  const body = `${prelude}; await pause(0);
    let warnings = 0; process.on("warning", () => warnings++);
    const trace = core.trace(core.inverse(square(150))); await pause(0);
    return [core.kernelInfo().backend, trace, warnings];`;
  expect(run(body, options)).toEqual([backend, trace, warnings]);
}

test("CAMELIN_KERNELS names the best backend that may be used", () => {
  const ranking = ["avx512", "avx2", "neon", "wasm", "plain"];
  for (const [k, kernels] of ranking.entries())
    expectBackend(
      ranking.slice(k).find((name) => BACKENDS.includes(name)),
      { kernels },
    );
  expectBackend("wasm", { kernels: "fastest", warnings: 1 });
});

test.each([
  "",
  "Error.stackTraceLimit = 0",
  "Error.prepareStackTrace = () => 'hidden'",
  "Error.prepareStackTrace = (_, sites) => sites",
  "Error.prepareStackTrace = () => { throw 1; }",
  "process.setSourceMapsEnabled(true)",
])("the addon is found, whatever a program does to stack traces: %s", (prelude) => {
  expectBackend(BACKENDS[0], { prelude });
});

test("the addon works without WebAssembly", () => {
  expectBackend(BACKENDS.length > 2 ? BACKENDS[0] : "plain", { prelude: "delete globalThis.WebAssembly" });
});

describe("WebAssembly does the work without a word", () => {
  afterEach(copyAddons);

  test("if the addon is missing", () => {
    rmSync(path("native"), { recursive: true });
    expectBackend("wasm");
  });

  const addons = () => readdirSync(path("native")).filter((name) => name.endsWith(".node"));

  test.each([
    ["empty", () => ""],
    ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ["partly zeroed", (bytes) => bytes.fill(0, 4096, 30_000)],
  ])("if the addon is %s", (_, damage) => {
    for (const name of addons()) writeFileSync(path("native", name), damage(readFileSync(path("native", name))));
    expectBackend("wasm");
  });

  test("if the addon is whole, but no library of this system", () => {
    for (const name of addons()) {
      writeFileSync(path("native", name), "foreign");
      writeFileSync(path("native", `${name}.crc`), String(crc32("foreign")));
    }
    expectBackend("wasm");
  });

  test.each([[["--no-addons"]], [["--frozen-intrinsics"]], [PERMISSION_FLAGS]])(
    "if it is out of reach under %j",
    (flags) => {
      expectBackend("wasm", { flags });
    },
  );
});
