// The native kernels in the builds that `npm test` cannot try: under AddressSanitizer, and for other processors.
// This needs Linux on x64, with GCC, its cross-compiler for arm64, and qemu-user.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { kernelInfo } from "@camelin/core";
import { afterAll, expect, test } from "vitest";
import { FLAGS, SOURCES, addonPath, compileAddon } from "../../packages/core/scripts/addon.mjs";
import { BUFFER_CELLS, CALLS, MAX_CELLS, outcome, plainOutcome } from "../../packages/core/test/kernels/calls.js";

const SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
const folder = mkdtempSync(join(tmpdir(), "camelin-native-"));
afterAll(() => rmSync(folder, { recursive: true }));

const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });

function compileReplay([compiler, ...options], backend, source = join(SOURCES, `${backend}.c`)) {
  const [program, sources] = [join(folder, backend), [source, join(SOURCES, "calls.c"), "test/native/replay.c"]];
  output(compiler, ...options, ...FLAGS, `-DREPLAYED=${backend}`, "-I", SOURCES, ...sources, "-o", program);
  return program;
}

function expectPlainBits(command, ...args) {
  const heap = new Float64Array(MAX_CELLS);
  const input = CALLS.flatMap((call) => [
    Buffer.from(call.name.padEnd(16, "\0")),
    Buffer.from(Float64Array.from({ length: 14 }, (_, k) => [call.cells, 0, ...call.args][k]).buffer),
    Buffer.from(call.fill(heap).slice(BUFFER_CELLS, call.cells).buffer),
  ]);
  let bytes = execFileSync(command, args, { input: Buffer.concat(input), maxBuffer: 2 ** 30 });
  for (const call of CALLS) {
    bytes = bytes.subarray(bytes.copy(Buffer.from(heap.buffer, 8 * BUFFER_CELLS, 8 * (call.cells - BUFFER_CELLS))));
    expect(outcome(call, heap).equals(plainOutcome(call)), call.title).toBe(true);
  }
}

test("the build has made the addon, and it is in use", () => {
  expect(kernelInfo().backend).toMatch(/^avx/);
});

test("the addon has AVX-512 and AVX2 code, no fused multiply-add, and needs no library", () => {
  const code = output("objdump", "-d", addonPath("linux", "x64"));
  for (const register of ["zmm", "ymm"]) expect(code).toMatch(new RegExp(`vmulpd.*${register}`));
  expect(/\bvfn?m(add|sub)\w*/.exec(code)?.[0]).toBe(undefined);
  expect(output("objdump", "-p", addonPath("linux", "x64"))).not.toMatch(/NEEDED|GLIBC/);
});

test("the addon's tests pass under AddressSanitizer", () => {
  const addon = join(folder, "sanitized.node");
  compileAddon(["gcc", ...SANITIZERS], "linux", "x64", addon);
  const runtimes = ["asan", "ubsan"].map((name) => output("gcc", `-print-file-name=lib${name}.so`).trim());
  // V8 handles the faults of WebAssembly itself, and Node does not free all its memory at exit.
  const options = { LD_PRELOAD: runtimes.join(":"), ASAN_OPTIONS: "handle_segv=0:detect_leaks=0" };
  const vitest = ["node_modules/vitest/vitest.mjs", "run", "kernels/native", "--mode", "full"];
  const env = { ...process.env, ...options, CAMELIN_TEST_ADDON: addon };
  const { status, stdout, stderr } = spawnSync(process.execPath, vitest, { env, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
});

test("the NEON kernels give the plain kernels' bits under qemu", () => {
  expectPlainBits("qemu-aarch64", compileReplay(["aarch64-linux-gnu-gcc", "-static"], "neon"));
});

// qemu has no AVX-512, so this serves where the processor has none: the compiler makes each vector from narrower ones.
test("the AVX-512 source gives them too, compiled for any processor, under AddressSanitizer", () => {
  const [source, text] = [join(folder, "portable.c"), readFileSync(join(SOURCES, "avx512.c"), "utf8")];
  expect(text).toMatch(/#define TARGET .+/);
  writeFileSync(source, text.replace(/#define TARGET .+/, "#define TARGET"));
  expectPlainBits(compileReplay(["gcc", ...SANITIZERS], "avx512", source));
});
