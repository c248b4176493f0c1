#!/usr/bin/env node
import { run } from "./program";

// A reader that has seen enough, such as `head`, is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && stream === process.stdout)
      process.stderr.write(`camelin: cannot write: ${error.message}\n`);
    if (stream === process.stdout) process.exit(error.code === "EPIPE" ? 0 : 1);
  });
}

void run(process.argv.slice(2), {
  input: () => process.stdin,
  write: (text) => process.stdout.write(text),
  note: (text) => process.stderr.write(text),
  isTerminal: process.stderr.isTTY,
}).then((status) => (process.exitCode = status));
