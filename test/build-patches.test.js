// Wherever the build changes code or bytes, it must fail if it does not find its place.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { IMPORTS, checkSharing, unroll } from "../packages/core/scripts/patches.mjs";
import { classNames } from "../scripts/bundle-options.ts";
import { papaParseAsModule } from "../scripts/bundled-libraries.ts";

/** Runs a script in a fresh folder that holds `files`. */
function runIn(files, script) {
  const cwd = mkdtempSync(join(tmpdir(), "camelin-build-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const { status, stderr } = spawnSync(process.execPath, [resolve(script)], { cwd, encoding: "utf8" });
  return { cwd, status, stderr };
}

const failure = (text) => ({ status: 1, stderr: expect.stringContaining(`Error: ${text}`) });

describe("the names of classes", () => {
  test("are restored", () => {
    const plugin = classNames();
    expect(plugin.renderChunk("var A = class _A { f() { return new _A(); } };").code).toBe(
      "var A = class A { f() { return new A(); } };",
    );
    expect(() => plugin.buildEnd()).not.toThrow();
  });

  test("must be found in some chunk", () => {
    const plugin = classNames();
    plugin.renderChunk("class A {}");
    expect(() => plugin.buildEnd()).toThrow("found no");
  });

  test.each(["let A = class _A {};", "var A2 = class _A {};", "var _A = class {};"])(
    "are not left as in %s",
    (code) => {
      expect(() => classNames().renderChunk(code)).toThrow("cannot restore the name");
    },
  );
});

describe("Papa Parse", () => {
  const bundle = (file) =>
    build({
      stdin: { contents: `export { default } from "papaparse/${file}";`, resolveDir: "." },
      bundle: true,
      format: "esm",
      write: false,
      logLevel: "silent",
      plugins: [papaParseAsModule()],
    });

  test("becomes an ES module", async () => {
    const [{ text }] = (await bundle("papaparse.js")).outputFiles;
    expect(text).toContain("var papaparse_default = /* @__PURE__ */ (function(");
  });

  test("is not left as CommonJS if its file has another name", async () => {
    await expect(bundle("papaparse.min.js")).rejects.toThrow("is bundled as CommonJS");
  });
});

describe("unrolling", () => {
  const LOOP = "// @unroll 2\ndo { i++; } while (i < n);\n";

  test("repeats a marked loop's body", () => {
    expect(unroll(LOOP, "a.ts")).toBe("do { i++; if (!(i < n)) break; i++; } while (i < n);\n");
  });

  test.each([
    "// @unroll 2\nwhile (i < n) i++;",
    "// @unroll 2\ndo { if (x) { i++; } } while (i < n);",
    "// @unroll\ndo { i++; } while (i < n);",
    "// @unroll 0\ndo { i++; } while (i < n);",
    "/* @unroll 2 */\ndo { i++; } while (i < n);",
  ])("fails on %j, though another mark matches", (source) => {
    expect(() => unroll(LOOP + source, "a.ts")).toThrow(/^a\.ts: .* must stand before a do loop/);
  });
});

describe("sharing a module's memory", () => {
  const moduleWith = (sections) => Buffer.from(`\0asm\x01\0\0\0${sections}`, "latin1");

  test("works on a module that imports only an empty memory", () => {
    expect(() => checkSharing(moduleWith(IMPORTS.own), "a.ts")).not.toThrow();
  });

  test.each([
    ["no import", ""],
    ["a memory of one page", `${IMPORTS.own.slice(0, -1)}\x01`],
  ])("fails on a module with %s", (_, sections) => {
    expect(() => checkSharing(moduleWith(sections), "a.ts")).toThrow("a.ts: expected one import section");
  });

  test("fails if the changed module does not link", () => {
    expect(() => checkSharing(moduleWith(`${IMPORTS.own}\xff`), "a.ts")).toThrow(WebAssembly.CompileError);
  });
});

describe("the twins of Raku's methods", () => {
  const generate = (body) =>
    runIn({ "src/methods/a.ts": `class A {\n${body}}\n` }, "packages/raku-api/scripts/generate-twins.mjs");
  const METHOD = '  /** Whether. */\n  "is-zero"() {}\n';

  test("are written", () => {
    const { cwd } = generate(METHOD);
    expect(readFileSync(join(cwd, "src/generated/twins.ts"), "utf8")).toContain('[["isZero","is-zero"]]');
  });

  test.each(['  "is-one"() {}\n', '  /** Whether. */\n  override "is-one"() {}\n'])("cannot miss %j", (member) => {
    expect(generate(METHOD + member)).toMatchObject(failure('a.ts: "is-one" gets no twin'));
  });

  test("cannot be none", () => {
    expect(generate("")).toMatchObject(failure("src/methods has no method"));
  });
});

describe("sharing the types", () => {
  const entry = { import: { types: "./dist/a.d.ts" }, require: { types: "./dist/a.d.cts", default: "./dist/a.cjs" } };
  const share = (exports, names) =>
    runIn(
      { "package.json": JSON.stringify({ exports }), ...Object.fromEntries(names.map((name) => [`dist/${name}`, ""])) },
      "scripts/share-types.mjs",
    );
  const FILES = ["a.cjs", "a.d.cts", "a.d.ts"];

  test("forwards each entry's, and removes the ES chunks", () => {
    const { cwd } = share({ ".": entry }, [...FILES, "chunk.d.ts"]);
    expect(readdirSync(join(cwd, "dist")).sort()).toEqual(FILES);
    expect(readFileSync(join(cwd, "dist/a.d.ts"), "utf8")).toBe('export * from "./a.cjs";\n');
  });

  test.each(FILES)("fails without %s", (missing) => {
    const others = FILES.filter((name) => name !== missing);
    expect(share({ ".": entry }, others)).toMatchObject(failure(`package.json exports ./dist/${missing}, which`));
  });

  test("fails without an entry", () => {
    expect(share({}, FILES)).toMatchObject(failure("package.json exports no types"));
  });
});

test("the umbrella's version is the core's, which must have one", () => {
  const copy = (core) =>
    runIn({ "package.json": '{ "version": "1.0.0" }', "packages/core/package.json": core }, "scripts/copy-version.mjs");
  expect(readFileSync(join(copy('{ "version": "1.1.0" }').cwd, "package.json"), "utf8")).toContain('"1.1.0"');
  expect(copy("{}")).toMatchObject(failure("packages/core/package.json has no version"));
});
