import { execFileSync } from "node:child_process";

/** Has real Perl run the `statement` of each line, as lines.pl describes. */
export function ask(lines) {
  const input = lines.map((line) => `${JSON.stringify(line)}\n`).join("");
  return execFileSync("perl", ["test/perl/lines.pl"], { input, maxBuffer: 2 ** 28, encoding: "utf8" })
    .trimEnd()
    .split("\n")
    .map((answer) => JSON.parse(answer));
}
