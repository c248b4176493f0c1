// Where the facades' `print` and its kin write: standard output, or the console in a runtime that has none.

/** What is needed of Node's `process.stdout`. */
interface Stream {
  write(text: string, done: (error?: { code?: string } | null) => void): unknown;
  once(event: "error", listener: () => void): unknown;
  listenerCount(event: "error"): number;
}

/** The console takes only whole lines, so the start of one waits here for its end, or for the end of the running code. */
let openLine = "";

function flushOpenLine(): void {
  if (openLine !== "") console.log("%s", openLine);
  openLine = "";
}

function writeToConsole(text: string): void {
  const end = text.lastIndexOf("\n");
  if (end >= 0) console.log("%s", openLine + text.slice(0, end));
  if (end < text.length - 1) void Promise.resolve().then(flushOpenLine);
  openLine = end < 0 ? openLine + text : text.slice(end + 1);
}

export function writeOutput(text: string): void {
  const stdout = (globalThis as { process?: { stdout?: Stream } }).process?.stdout;
  if (!stdout) {
    writeToConsole(text);
    return;
  }
  stdout.write(text, (error) => {
    // As with `console.log`, a reader that has left early, such as `head`, must not crash the program.
    if (error?.code === "EPIPE" && stdout.listenerCount("error") === 0) stdout.once("error", () => undefined);
  });
}
