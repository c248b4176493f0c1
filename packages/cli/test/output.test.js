// The command as a process of its own, under a real shell.
import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { file, folder } from "./harness.js";

const home = fs.mkdtempSync(join(tmpdir(), "camelin-built-"));
const command = join(home, "camelin.cjs");
fs.chmodSync(home, 0o755);
buildSync({
  entryPoints: ["packages/cli/src/camelin.ts"],
  tsconfig: "tsconfig.json",
  bundle: true,
  platform: "node",
  outfile: command,
  logLevel: "error",
});
afterAll(() => fs.rmSync(home, { recursive: true }));

const LARGE = "1234567 7654321\n".repeat(5000);
const read = (name) => fs.readFileSync(join(folder, name), "utf8");
const shell = (line, input = "1 2\n", options = {}) =>
  spawnSync("sh", ["-c", line.replace("camelin", `"${process.execPath}" "${command}"`)], {
    cwd: folder,
    input,
    encoding: "utf8",
    ...options,
  });

describe.skipIf(process.platform === "win32")("output", () => {
  test("that does not fit is a failure, and leaves an old file whole", () => {
    expect(shell("ulimit -f 8; camelin convert - > out.txt", LARGE)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/too large/),
    });
    fs.linkSync(file("linked.txt", "old"), join(folder, "twin.txt"));
    file("plain.txt", "old");
    for (const name of ["plain.txt", "linked.txt"])
      expect([shell(`ulimit -f 8; camelin convert - -o ${name}`, LARGE).status, read(name)]).toEqual([1, "old"]);
    expect(fs.readdirSync(folder)).toHaveLength(4);
  });

  test.each(["/dev/stdout >>", "/dev/fd/3 3>>", "/dev/stderr 2>>"])("to %s a log is added to it", (redirection) => {
    file("log", "old\n");
    shell(`camelin convert - -o ${redirection} log`);
    expect(read("log")).toBe("old\n1 2\n");
  });

  test("follows a dangling link, and keeps hard links", () => {
    fs.symlinkSync("new.txt", join(folder, "link.txt"));
    fs.linkSync(file("a.txt", "much longer than the result"), join(folder, "b.txt"));
    for (const name of ["link.txt", "a.txt"]) shell(`camelin convert - -o ${name}`);
    expect([read("new.txt"), read("b.txt"), fs.lstatSync(join(folder, "link.txt")).isSymbolicLink()]).toEqual([
      "1 2\n",
      "1 2\n",
      true,
    ]);
  });

  test.runIf(process.getuid?.() === 0)("keeps the owner", () => {
    fs.chownSync(file("theirs.txt", "old"), 1234, 2345);
    shell("camelin convert - -o theirs.txt");
    expect([read("theirs.txt"), fs.statSync(join(folder, "theirs.txt"))]).toMatchObject([
      "1 2\n",
      { uid: 1234, gid: 2345 },
    ]);
  });

  test("goes to a writable file in a folder that is not", () => {
    fs.chmodSync(file("open.txt", "old"), 0o666);
    fs.chmodSync(folder, 0o555);
    // Permissions do not hold for root, so the command gives that up once it has started.
    const lowered = join(home, "lowered.cjs");
    fs.writeFileSync(lowered, "if (process.getuid() === 0) process.setuid(65534);");
    const { status } = shell("camelin convert - -o open.txt", "1 2\n", {
      env: { ...process.env, NODE_OPTIONS: `--require ${lowered}` },
    });
    fs.chmodSync(folder, 0o755);
    expect([status, read("open.txt")]).toEqual([0, "1 2\n"]);
  });

  test("leaves no draft when it is interrupted", async () => {
    const child = spawn(process.execPath, [
      command,
      "convert",
      file("in.txt", LARGE.repeat(100)),
      "-o",
      join(folder, "out.txt"),
    ]);
    const watcher = fs.watch(folder, () => child.kill("SIGINT"));
    await new Promise((resolve) => child.on("exit", resolve));
    watcher.close();
    expect([fs.readdirSync(folder).sort(), read("out.txt").length]).toEqual([
      ["in.txt", "out.txt"],
      100 * LARGE.length,
    ]);
  });
});
