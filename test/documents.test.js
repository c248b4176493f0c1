// Every TypeScript example in the READMEs and the manual is type-checked and run. A `text` block after it is its output.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join, resolve } from "node:path";
import { format } from "node:util";
import * as matrixreal from "camelin/matrixreal";
import * as raku from "camelin/raku";
import * as vectorreal from "camelin/vectorreal";
import { expect, onTestFinished, test } from "vitest";
import { IS_POSIX } from "./platform.js";
import { printed, typeFaults } from "./snippets.js";
import { IS_FULL } from "./sampling.js";

const pages = [
  "README.md",
  ...readdirSync("packages").map((name) => `packages/${name}/README.md`),
  ...readdirSync("apps/docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `apps/docs/${name}`),
];

mkdirSync("test/generated", { recursive: true });
const examples = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(?:ts|typescript)\b.*\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm)].map(
    ([, code, output = ""], k) => {
      const file = resolve(`test/generated/${page.replaceAll("/", "-")}-${k + 1}.ts`);
      writeFileSync(file, code);
      return { name: `${page}, example ${k + 1}`, file, output };
    },
  ),
);

test.runIf(IS_FULL)("the examples type-check", () => {
  expect(examples.length).toBeGreaterThan(20);
  expect(
    typeFaults([...examples.map(({ file }) => file), resolve("test/ports.ts"), resolve("test/unions.ts")]),
  ).toEqual([]);
});

test.each(examples)("$name prints what it shows", async ({ file, output }) => {
  const lines = (await printed(file)).map((values) => `${format(...values)}\n`);
  expect(lines.join("").trimEnd()).toBe(output.trimEnd());
});

const commands = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```sh\n([^]*?)^```/gm)].flatMap(([, block]) => {
    const lines = block.split("\n").filter((line) => /(^|npx )camelin /.test(line));
    return lines.length > 0 ? [{ page, script: lines.join("\n").replaceAll("npx camelin", "camelin") }] : [];
  }),
);

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "camelin-manual-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test.runIf(IS_POSIX && IS_FULL).each(commands)("the commands in $page succeed", ({ script }) => {
  const cwd = scratchFolder();
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  const env = { ...process.env, COMMAND: resolve("dist/camelin.js") };
  const { status, stdout, stderr } = spawnSync("sh", ["-ec", `camelin() { node "$COMMAND" "$@"; }\n${script}`], {
    cwd,
    env,
  });
  expect([status, stdout.length > 0], String(stderr)).toEqual([0, true]);
});

// Links stand in for `npm install`, which needs a registry. `npm run test:packages` installs the real tarball.
test.runIf(IS_POSIX && IS_FULL)("the front page can be followed to the letter", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/camelin"));
  symlinkSync(resolve("node_modules/@types"), join(cwd, "node_modules/@types"));
  const env = { ...process.env, camelin: resolve("dist/camelin.js"), tsc: resolve("node_modules/typescript/bin/tsc") };
  const tools = 'npm() { :; }; npx() { tool=$(printenv "$1"); shift; node "$tool" "$@"; }';
  const run = (script) => {
    const { status, stdout } = spawnSync("sh", ["-ec", `exec 2>&1; ${tools}\n${script}`], { cwd, env });
    expect(status, String(stdout)).toBe(0);
    return String(stdout);
  };

  const [, steps] = readFileSync("apps/docs/index.md", "utf8").split("\n## Solve a system\n");
  const [, name, program] = /^Save this as `(.+?)`[^]*?^```js\n([^]*?)^```/m.exec(steps);
  writeFileSync(join(cwd, name), program);
  const [plain, command, compiled, ...others] = [
    ...steps.matchAll(/^```sh\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm),
  ].map(([, script, output]) => ({ script, output }));
  expect(others).toEqual([]);
  expect(run(plain.script)).toBe(plain.output);
  expect(run(command.script)).toBe(command.output);
  expect(run(compiled.script)).toBe(plain.output);
});

/** The anchors that VitePress gives to a page's headings. */
const anchorsOf = (page) =>
  readFileSync(page, "utf8")
    .match(/^#+ .*/gm)
    .map((heading) => heading.toLowerCase().match(/\w+/g).join("-"));

test.each([...pages, "CONTRIBUTING.md", "bench/README.md"])("the links in %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:|\.\/api\/)([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), extname(path) ? path : `${path}.md`) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

function methodsOf(type) {
  const names = Object.getOwnPropertyNames(type).filter((name) => typeof type[name] === "function");
  for (let level = type.prototype; level !== Object.prototype; level = Object.getPrototypeOf(level))
    names.push(...Object.getOwnPropertyNames(level));
  return names.filter((name) => !/^(constructor|toString|toJSON|__v_skip)$/.test(name));
}

test.each([
  [["porting-from-perl"], matrixreal.MatrixReal],
  [["porting-from-perl", "geometry"], vectorreal.VectorReal],
  [["porting-from-raku"], raku.MathMatrix],
])("%s name every method", (names, type) => {
  const plain = (text) => text.replaceAll("-", "").toLowerCase();
  const words = new Set(
    names.flatMap((name) => readFileSync(`apps/docs/${name}.md`, "utf8").match(/\w[\w-]*\w|\w/g)).map(plain),
  );
  expect(methodsOf(type).filter((name) => !words.has(plain(name)))).toEqual([]);
});

test("the Raku example is exact", async () => {
  const lines = (await printed(resolve("examples/markov-chain.mjs"))).map((values) => format(...values));
  expect(lines.slice(-2)).toEqual([
    "(3.4 3.6 2.2)",
    "Math::Matrix.new([[<7/15>, <8/15>], [0.2, 0.8], [<1/15>, <14/15>]])",
  ]);
});
