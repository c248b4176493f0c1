// Type-checks and runs pieces of TypeScript that users are shown.
import { basename } from "node:path";
import ts from "typescript";
import { vi } from "vitest";

export function typeFaults(files) {
  const { options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
  const program = ts.createProgram(files, options);
  return files.flatMap((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ messageText }) => `${basename(file)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  });
}

/** The arguments of each call of `console.log`. */
export async function printed(file) {
  const calls = [];
  const log = vi.spyOn(console, "log").mockImplementation((...values) => calls.push(values));
  await import(file).finally(() => log.mockRestore());
  return calls;
}
