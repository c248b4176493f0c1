import { SingularMatrixError } from "@camelin/core";
import { FORMATS } from "@camelin/parsers";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../package.json";
import { type InfoFlags, infoCommand } from "./info";
import { PRECONDITIONERS } from "./iterate";
import { type ReadFlags, type WriteFlags, load, save, withFlags } from "./matrices";
import { METHODS, type SolveFlags, solveCommand } from "./solve";
import { type Terminal, UsageError } from "./terminal";

const EXAMPLES = {
  solve: [
    "camelin solve system.txt                 the last column is the right-hand side",
    "camelin solve A.csv b.csv --exact        in fractions",
    "camelin solve A.mtx b.txt --method gmres --preconditioner ilu -o x.txt",
  ],
  convert: [
    "camelin convert A.csv --to latex --name A --format %.3f",
    "camelin convert A.m -o A.mtx             the extension names the format",
    "echo '[1 2; 3 4]' | camelin convert - --to json",
  ],
  info: ["camelin info A.mtx", "camelin info A.csv --exact --to json"],
};

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function numberWhere(test: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    if (text.trim() === "" || !test(Number(text))) throw new InvalidArgumentError(`Expected ${expected}.`);
    return Number(text);
  };
}

function reading(program: Command, name: keyof typeof EXAMPLES, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText("after", examples(EXAMPLES[name]))
    .addOption(new Option("--from <format>", "the input's format; detected if left out").choices(FORMATS))
    .option("--exact", "read and compute in fractions")
    .addOption(new Option("--decimal <mark>", "the input's decimal mark").choices([".", ","]))
    .option("--header", "the first row is a header")
    .option("--no-header", "the first row is data")
    .option("--labels", "the first column holds labels")
    .option("--no-labels", "the first column is data")
    .option("-o, --output <file>", "write to this file, which is replaced only once the result is whole");
}

function writing(command: Command): Command {
  return command
    .addOption(
      new Option("--to <format>", "the output's format; by default from the extension, or a plain table").choices(
        FORMATS,
      ),
    )
    .option("--format <printf>", "one printf conversion for every number, such as %.3f")
    .option("--name <name>", "the variable to assign to, where the format has them");
}

function build(terminal: Terminal): Command {
  const program = new Command("camelin")
    .description("Solve linear systems, convert matrices between text formats, and describe them.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: terminal.write, writeErr: terminal.note })
    .showHelpAfterError("Add --help for the usage.")
    .addHelpText("after", examples(Object.values(EXAMPLES).map(([first]) => first)));
  const count = numberWhere((value) => Number.isSafeInteger(value) && value > 0, "a whole number above 0");

  writing(reading(program, "solve", "solve A·x = b, by least squares if A is not square"))
    .argument("<A>", "the matrix, or - for standard input")
    .argument("[b]", "the right-hand sides, as columns; without it, the last column of A")
    .addOption(
      new Option("--method <method>", "auto factors, and iterates only if it must").choices(METHODS).default("auto"),
    )
    .option(
      "--tolerance <number>",
      "the relative residual to iterate to (default: 1e-10)",
      numberWhere((value) => value >= 0, "0 or more"),
    )
    .option("--max-iterations <count>", "the cap on iterations", count)
    .addOption(
      new Option(
        "--preconditioner <kind>",
        "for cg, minres, bicgstab and gmres: amg is multigrid, ic incomplete Cholesky, and ilut LU with a drop tolerance",
      ).choices(PRECONDITIONERS),
    )
    .option(
      "--weight <number>",
      "sor's relaxation weight (default: 1)",
      numberWhere((value) => value > 0 && value < 2, "a number between 0 and 2"),
    )
    .option("--restart <count>", "gmres's iterations between restarts (default: 30)", count)
    .action((a: string, b: string | undefined, flags: SolveFlags) => solveCommand(a, b, flags, terminal));

  writing(reading(program, "convert", "write a matrix in another format"))
    .argument("<file>", "the matrix, or - for standard input")
    .addOption(
      new Option("--symmetry <kind>", "for mtx: check it, and write one triangle").choices([
        "general",
        "symmetric",
        "skew-symmetric",
        "hermitian",
      ]),
    )
    .action(async (path: string, flags: ReadFlags & WriteFlags) =>
      save((await load(path, flags, terminal)).matrix, flags, terminal),
    );

  reading(program, "info", "show a matrix's format, size, structure, rank, determinant and condition")
    .argument("<file>", "the matrix, or - for standard input")
    .addOption(new Option("--to <format>", "the report's format").choices(["text", "json"]))
    .action((path: string, flags: InfoFlags) => infoCommand(path, flags, terminal));
  return program;
}

/** Runs the command line, and gives its exit status: 0, 1 for bad data or no solution, 2 for bad usage. */
export async function run(argv: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await build(terminal).parseAsync(argv, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const advice = error instanceof SingularMatrixError ? ": --method lstsq gives the shortest x that fits best" : "";
    terminal.note(`camelin: ${withFlags(error instanceof Error ? error.message : String(error))}${advice}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}
