#!/usr/bin/env node
import { fstatSync } from "node:fs";
import { writeAll } from "./output";
import { run } from "./program";

const { stdout, stderr } = process;

stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no fault.
  if (error.code === "EPIPE") process.exit(0);
  stderr.write(`camelin: cannot write: ${error.message}\n`);
  process.exit(1);
});
// A note that cannot be shown does not stop the work.
stderr.on("error", () => undefined);

const widthOf = (stream: NodeJS.WriteStream): number | undefined => (stream.isTTY ? stream.columns || 80 : undefined);

void run(process.argv.slice(2), {
  input: () => process.stdin,
  write(result) {
    // For a file, Node's stream writes once, and says nothing if only a part fitted.
    if (fstatSync(1).isFile()) writeAll(1, result);
    else stdout.write(result);
  },
  note: (text) => stderr.write(text),
  isTerminal: stderr.isTTY,
  noteColumns: widthOf(stderr),
  outputColumns: widthOf(stdout),
}).then((status) => (process.exitCode = status));
