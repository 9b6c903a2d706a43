import { Command, CommanderError } from "commander";
import { diagnostic } from "../lib/diagnostics/diagnostic.js";
import { internalError } from "../lib/diagnostics/internal-error.js";
import manifest from "../package.json" with { type: "json" };
import { EXIT, UsageError } from "./exit-status.js";
import { COMPILE_FLAGS, type CommandOptions, ENGINE_FLAGS, FLAGS, type FlagName, splitArguments } from "./options.js";
import { report } from "./report.js";

/** Each command is loaded when it is chosen, so that none pays for another at its start. */
function commands(programArguments: string[], finish: (status: number) => void): Command {
  const root = new Command("caf-ts")
    .description("Run, check and explore coarray Fortran.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  const command = (name: string, description: string, flags: readonly FlagName[]): Command =>
    flags.reduce((sofar, flag) => sofar.addOption(FLAGS[flag]()), root.command(name).description(description));

  command("run", "compile a program and run it", [...ENGINE_FLAGS, ...COMPILE_FLAGS, "diagnostics"])
    .usage("[file...] [options] [-- program arguments]")
    .argument("[file...]", "source files or folders, in any order; none in an fpm project")
    .action(async (paths: string[], options: CommandOptions) => {
      const { run } = await import("./run.js");
      finish(await run(paths, programArguments, options));
    });
  return root;
}

export async function main(argv: readonly string[]): Promise<void> {
  const { own, program } = splitArguments(argv);
  try {
    await commands(program, process.exit).parseAsync(own, { from: "user" });
  } catch (error) {
    process.exitCode = await explain(error, own);
  }
}

/** Reports what ended a command early, and gives its exit status. */
async function explain(error: unknown, argv: readonly string[]): Promise<number> {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  if (error instanceof CommanderError && error.code === "commander.help") return EXIT.usage;
  // The flags may be the very thing that could not be read.
  const form = /(^| )--diagnostics[ =]json( |$)/.test(argv.join(" ")) ? "json" : "text";
  const usage = error instanceof CommanderError ? fromCommander(error) : error;
  if (usage instanceof UsageError) {
    await report([diagnostic("error", "usage", usage.message, undefined, { hint: usage.hint })], form);
    return EXIT.usage;
  }
  await report([internalError(error)], form);
  return EXIT.violation;
}

function fromCommander({ message }: CommanderError): UsageError {
  const [problem, suggestion] = message.replace(/^error: /, "").split("\n");
  return new UsageError(problem, suggestion?.slice(1, -1) ?? "See caf-ts --help, and caf-ts run --help.");
}
