// Declares the subcommands and their flags, and turns errors into an exit status.
import { setThreads } from "@camelin/core";
import { TARGETS, isBinary } from "@camelin/parsers/internal";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../package.json";
import { EXAMPLES, examples } from "./help";
import { type InfoFlags, infoCommand } from "./info/command";
import { optionsToFlags } from "./io/advice";
import { UsageError } from "./io/errors";
import { type Terminal, withEscapedNotes } from "./io/terminal";
import { checkWriteFlags } from "./matrices/save";
import { type Flags, convertCommand, multiplyCommand, operationCommand } from "./operations/commands";
import { FACTORIZATIONS, type OPERATIONS } from "./operations/operations";
import { METHODS, type SolveFlags, solveCommand } from "./solve/command";
import { PRECONDITIONERS } from "./solve/iterative";

function numberParser(test: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    if (text.trim() === "" || !test(Number(text))) throw new InvalidArgumentError(`Expected ${expected}.`);
    return Number(text);
  };
}

const parseCount = numberParser((value) => Number.isSafeInteger(value) && value > 0, "a whole number above 0");

function parseMissing(text: string): number | "mirror" {
  if (text === "mirror") return text;
  return /^nan$/i.test(text) ? NaN : numberParser((value) => !Number.isNaN(value), "a number, NaN or mirror")(text);
}

/** Adds a subcommand with the flags that all of them share, most of which control how the input is read. */
function addReadingCommand(program: Command, name: keyof typeof EXAMPLES, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText("after", examples(EXAMPLES[name]))
    .addOption(
      new Option("--from <format>", "the input's format; detected if left out").choices(
        TARGETS.filter((name) => !isBinary(name)),
      ),
    )
    .option("--exact", "read and compute in fractions")
    .addOption(new Option("--decimal <mark>", "the input's decimal mark").choices([".", ","]))
    .option("--header", "the first row is a header")
    .option("--no-header", "the first row is data")
    .option("--labels", "the first column holds labels")
    .option("--no-labels", "the first column is data")
    .option("--label-column <column>", "the name, or the index from 0, of the column that holds labels")
    .option(
      "--missing <value>",
      "what a blank or NA cell is: a number, NaN, or mirror for the cell across the diagonal",
      parseMissing,
    )
    .option("--variable <name>", "the matrix to read, in a file that holds several")
    .option("--sheet <sheet>", "the name, or the index from 0, of a workbook's sheet")
    .option("--range <cells>", "the cells of that sheet, such as B2:D10")
    .option(
      "--threads <count>",
      "use at most this many threads for large work (default: one for each core)",
      parseCount,
    )
    .option("-o, --output <file>", "write to this file, which is replaced only once the result is whole")
    .hook("preAction", (command) => {
      const { threads } = command.opts<{ threads?: number }>();
      if (threads !== undefined) setThreads(threads);
    });
}

function addWriteOptions(command: Command, terminal: Terminal): Command {
  return command
    .hook("preAction", () => {
      checkWriteFlags(command.opts(), terminal);
    })
    .addOption(
      new Option("--to <format>", "the output's format; by default from the extension, or a plain table").choices(
        TARGETS,
      ),
    )
    .option("--format <printf>", "one printf conversion for every number, such as %.3f")
    .option("--name <name>", "the variable to assign to, where the format has them");
}

function addOperations(program: Command, terminal: Terminal): void {
  const add = (name: keyof typeof OPERATIONS, description: string): Command =>
    addWriteOptions(addReadingCommand(program, name, description), terminal)
      .argument("<file>", "the matrix, or - for standard input")
      .action((path: string, flags: Flags) => operationCommand(name, path, flags, terminal));
  const withParts = (command: Command): Command =>
    command.option("--part <name>", "write only this one of several results");
  const spectrum = (command: Command): Command =>
    withParts(command)
      .option("--vectors", "give the vectors too")
      .option("--count <count>", "find only this many, as for a large sparse matrix", parseCount);
  const target = numberParser(Number.isFinite, "largest, smallest or a number");

  add("inverse", "invert a square matrix");
  addWriteOptions(addReadingCommand(program, "multiply", "multiply matrices, from left to right"), terminal)
    .argument("<files...>", "the matrices, or - for standard input")
    .action((paths: string[], flags: Flags) => multiplyCommand(paths, flags, terminal));
  spectrum(add("eig", "find the eigenvalues")).option(
    "--which <end>",
    "with --count: largest, smallest, rightmost, or a number to be near",
    (text) => (text === "largest" || text === "smallest" || text === "rightmost" ? text : target(text)),
  );
  spectrum(add("svd", "find the singular values"));
  add("rref", "give the reduced row echelon form");
  add("nullspace", "give a basis of the null space, as columns");
  withParts(add("factor", "give the factors of a matrix")).addOption(
    new Option("--method <method>", "the factorization").choices(Object.keys(FACTORIZATIONS)).default("lu"),
  );
}

function buildProgram(terminal: Terminal): Command {
  const program = new Command("camelin")
    .description("Solve linear systems, factor matrices, convert them between formats, and describe them.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: terminal.write, writeErr: terminal.note })
    .showHelpAfterError("Add --help for the usage.")
    .addHelpText("after", examples(Object.values(EXAMPLES).map(([first]) => first)));

  addWriteOptions(addReadingCommand(program, "solve", "solve A·x = b, by least squares if A is not square"), terminal)
    .argument("<A>", "the matrix, or - for standard input")
    .argument(
      "[b]",
      "the right-hand sides, as columns; without it, what follows a bar in A, the file's b, or the last column",
    )
    .option("--rhs <name>", "the variable or sheet that holds the right-hand sides")
    .addOption(
      new Option("--method <method>", "auto factors, and iterates only if it must").choices(METHODS).default("auto"),
    )
    .option(
      "--tolerance <number>",
      "the relative residual to iterate to (default: 1e-10)",
      numberParser((value) => value >= 0, "0 or more"),
    )
    .option("--max-iterations <count>", "the cap on iterations", parseCount)
    .addOption(
      new Option(
        "--preconditioner <kind>",
        "for cg, minres, bicgstab, gmres and lsmr: amg is multigrid, ic incomplete Cholesky, and ilut LU with a drop tolerance",
      ).choices(PRECONDITIONERS),
    )
    .option(
      "--weight <number>",
      "sor's relaxation weight (default: 1)",
      numberParser((value) => value > 0 && value < 2, "a number between 0 and 2"),
    )
    .option("--restart <count>", "gmres's iterations between restarts (default: 30)", parseCount)
    .action((a: string, b: string | undefined, flags: SolveFlags) => solveCommand(a, b, flags, terminal));

  addWriteOptions(addReadingCommand(program, "convert", "write a matrix in another format"), terminal)
    .argument("<file>", "the matrix, or - for standard input")
    .addOption(
      new Option("--symmetry <kind>", "for mtx: check it, and write one triangle").choices([
        "general",
        "symmetric",
        "skew-symmetric",
        "hermitian",
      ]),
    )
    .option("--keep-names", "keep the header and labels, in csv and table; markdown does by default")
    .action((path: string, flags: Flags) => convertCommand(path, flags, terminal));

  addOperations(program, terminal);

  addReadingCommand(program, "info", "show a matrix's format, size, structure, rank, determinant and condition")
    .argument("<file>", "the matrix, or - for standard input")
    .addOption(new Option("--to <format>", "the report's format").choices(["text", "json"]))
    .action((path: string, flags: InfoFlags) => infoCommand(path, flags, terminal));
  return program;
}

/** Runs the command line, and gives its exit status: 0, 1 for bad data or no solution, 2 for bad usage. */
export async function run(argv: readonly string[], streams: Terminal): Promise<number> {
  const terminal = withEscapedNotes(streams);
  try {
    await buildProgram(terminal).parseAsync(argv, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.note(`camelin: ${optionsToFlags(error instanceof Error ? error.message : String(error))}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}
