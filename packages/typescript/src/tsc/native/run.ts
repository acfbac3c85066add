// lombok-tsc on TypeScript 7, whose command cannot be given virtual code. Its API can, so the command is rebuilt on it.
import { spawnSync } from "node:child_process";
import { VirtualFiles, isSourceFile } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type { Installation } from "../../installation";
import { UsageError } from "../../installation";
import { readSource } from "../../project-files";
import { checkedText } from "../outputs";
import type { Api, Reader } from "./api";
import { Native } from "./api";
import { readCommand } from "./command";
import { Printer } from "./printer";
import { compileAll, readProject } from "./solution";
import { Watcher } from "./watch";

export function runNative(installation: Installation, args: readonly string[]): void {
  const native = new Native(installation);
  const files = new VirtualFiles(features);
  const watcher = new Watcher(files);
  const reader: Reader = {
    readFile(path) {
      watcher.onRead(path);
      const source = isSourceFile(path) ? readSource(path) : undefined;
      const code = source === undefined ? undefined : files.get(path, source);
      return code && checkedText(code);
    },
    onDirectory: (path) => watcher.onDirectory(path),
  };
  native.session(reader, (api) => {
    const command = readCommand(api, args);
    if (!command) {
      process.exitCode = spawnSync(process.execPath, [installation.command, ...args], { stdio: "inherit" }).status ?? 1;
      return;
    }
    const [config] = command.configs;
    const configured = config === undefined || command.build ? {} : readProject(api, config, command).options;
    const printer = new Printer(native, { ...configured, ...command.options });
    const compile = (session: Api): number => compileAll({ native, api: session, command, files, printer, watcher });
    if (!command.options.watch) {
      process.exitCode = compile(api);
      return printer.summary();
    }
    const round = (message: string, run: () => void): void => {
      printer.clearScreen();
      printer.status(message);
      try {
        run();
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        printer.fail(error.message);
      }
      watcher.wait(() =>
        round("File change detected. Starting incremental compilation...", () => native.session(reader, compile)),
      );
      printer.watchSummary();
    };
    round("Starting compilation in watch mode...", () => compile(api));
  });
}
