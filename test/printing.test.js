// Where the facades' print and its kin write. What they write is compared with the originals in test/perl and test/raku.
import { spawnSync } from "node:child_process";
import { ArgumentError } from "camelin";
import * as perl from "camelin/matrixreal";
import * as raku from "camelin/raku";
import * as vectors from "camelin/vectorreal";
import { expect, test, vi } from "vitest";
import { outputOf } from "./lines.js";
import { IS_POSIX } from "./platform.js";

test("Perl's lists are flattened, and its truth values are 1 and 0", () => {
  expect([vectors.print, vectors.say, vectors.printf]).toEqual([perl.print, perl.say, perl.printf]);
  expect(outputOf(() => perl.say([1, [true, false]], Float64Array.of(0.1 + 0.2, -0), 2n ** 64n, 1e15))).toBe(
    "1100.30184467440737095516161e+15\n",
  );
  const warn = vi.spyOn(console, "warn").mockClear().mockReturnValue();
  expect(outputOf(() => perl.printf("%d,%s,%5s", undefined, undefined, vectors.X))).toBe(`0,,${vectors.X}`);
  expect(warn).toHaveBeenCalledTimes(2);
});

test("a call that fails prints nothing", () => {
  const write = vi.spyOn(process.stdout, "write");
  for (const call of [
    () => perl.print(1, {}),
    () => perl.say(1, null),
    () => perl.printf("%d %d", 1),
    () => perl.printf("%s", {}),
    () => raku.say(1, undefined),
  ])
    expect(call).toThrow(ArgumentError);
  expect(write).not.toHaveBeenCalled();
  write.mockRestore();
});

test("without a standard output, whole lines go to the console, and the rest once the running code ends", async () => {
  const log = vi.spyOn(console, "log").mockClear().mockReturnValue();
  const stdout = vi.spyOn(process, "stdout", "get").mockReturnValue(undefined);
  perl.print("100%", "d, ");
  raku.put("then\nmore");
  perl.say();
  raku.print("end");
  stdout.mockRestore();
  const lines = () => log.mock.calls.map(([, text]) => text);
  expect(lines()).toEqual(["100%d, then\nmore", ""]);
  await Promise.resolve();
  expect(lines().slice(2)).toEqual(["end"]);
});

test.runIf(IS_POSIX)("a reader that leaves early does not crash the program", () => {
  const program = `import { say } from "camelin/matrixreal";
    for (let k = 0; k < 3; k++) await new Promise((done) => setTimeout(done, 30, say("x\\n".repeat(100000))));
    console.error("done");`;
  const env = { ...process.env, PROGRAM: program };
  const { stdout, stderr } = spawnSync("sh", ["-c", 'node --input-type=module -e "$PROGRAM" | head -1'], {
    env,
    encoding: "utf8",
  });
  expect([stdout, stderr]).toEqual(["x\n", "done\n"]);
});
