// Each command is loaded when it is called, so that `exec` does not wait for the compiler.
import { Command, Option } from "commander";
import { exec } from "./exec";
import { Failure, describe } from "./failure";
import { loadBeside } from "./installation";

interface DelombokOptions {
  readonly outDir?: string;
  readonly print?: boolean;
}

const program = new Command("lombok-ts")
  .description("Project Lombok for TypeScript.")
  .version(loadBeside<{ version: string }>("../package.json").version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see the usage.");

program
  .command("init")
  .description("set up the project in this folder: its build, its scripts and its editor")
  .option("--dry-run", "show the changes without making them")
  .action(async ({ dryRun }: { dryRun?: boolean }) =>
    (await import("./init/command")).init(process.cwd(), dryRun === true),
  );

program
  .command("exec")
  .summary("run a tool that loads TypeScript or reads the sources itself")
  .description(
    "Run a tool that loads TypeScript or reads the sources itself, with the markers compiled. No file is changed.",
  )
  .argument("<command>", "such as nest, ng, next, vue-tsc, tsx or tsdown")
  .argument("[arguments...]", "passed on as they are")
  .passThroughOptions()
  .addHelpText("after", "\nExample:\n  lombok-ts exec nest start --watch")
  .action(exec);

program
  .command("delombok")
  .summary("replace markers with the code that they stand for")
  .description(
    "Replace markers with the code that they stand for. The result needs nothing from lombok-ts: the helpers that " +
      "it calls go into a file of its own. Files without markers are copied. If any file fails, nothing is written.",
  )
  .argument("<paths...>", "files and folders; node_modules and .git inside them are left out")
  .option("-d, --out-dir <folder>", "where to write the result, outside the inputs")
  .addOption(new Option("-p, --print", "print the result for one file instead").conflicts("outDir"))
  .addHelpText(
    "after",
    "\nExamples:\n  lombok-ts delombok src --out-dir plain\n  lombok-ts delombok src/order.ts --print",
  )
  .action(async (paths: string[], { outDir, print }: DelombokOptions) => {
    const { printFile, writeTree } = await import("./delombok/command");
    if (print) printFile(paths);
    else if (outDir) writeTree(paths, outDir);
    else throw new Failure("Say where the result goes: add --out-dir <folder>, or --print for one file.");
  });

program
  .command("config")
  .description("print the settings in force for a file, and where each comes from")
  .argument("<path>", "a source file, or a folder of them")
  .action(async (path: string) => (await import("./config")).showConfig(path));

program
  .command("lsp")
  .description("run the language server for TypeScript 7 editors, on standard input and output")
  .option("--stdio", "has no effect; many editors pass it")
  .action(() => loadBeside<{ runLanguageServer(): void }>("./lsp.js").runLanguageServer());

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  console.error(describe(error));
  process.exitCode = 1;
});
