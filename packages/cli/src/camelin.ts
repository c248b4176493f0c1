#!/usr/bin/env node
import { run } from "./program";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no fault.
  if (error.code === "EPIPE") process.exit(0);
  process.stderr.write(`camelin: cannot write: ${error.message}\n`);
  process.exit(1);
});
// A note that cannot be shown does not stop the work.
process.stderr.on("error", () => undefined);

void run(process.argv.slice(2), {
  input: () => process.stdin,
  write: (text) => process.stdout.write(text),
  note: (text) => process.stderr.write(text),
  isTerminal: process.stderr.isTTY,
}).then((status) => (process.exitCode = status));
