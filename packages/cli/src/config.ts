import { join, resolve } from "node:path";
import type { Setting } from "@lombok-ts/config";
import { reportDiagnostics } from "@lombok-ts/syntax";
import { settingsFor } from "@lombok-ts/transform";
import { shown, statArgument } from "./paths";

/** Prints the settings for a file in the format of `lombok.config`, each with its place as a comment. */
export function showConfig(argument: string): void {
  const path = resolve(argument);
  const settings = settingsFor(statArgument(path).isDirectory() ? join(path, "index.ts") : path);
  reportDiagnostics(settings.diagnostics, (warning) => console.error(warning));
  const rows = [...settings.values]
    .sort(([a], [b]) => a.localeCompare(b, "en"))
    .flatMap(([key, entries]) =>
      entries.map((entry) => [`${key} ${entry.statement.operator} ${entry.value}`, placeOf(entry)] as const),
    );
  const width = Math.max(0, ...rows.map(([setting]) => setting.length));
  const read = settings.files.map(shown);

  console.log(`# Settings for ${shown(path)}`);
  console.log(read.length > 0 ? `# Configured by ${read.join(", ")}` : "# No lombok.config applies.");
  for (const [setting, place] of rows) console.log(`${setting.padEnd(width)}  # ${place}`);
  console.log(`# Every ${rows.length > 0 ? "other " : ""}key has its default.`);
}

function placeOf({ statement: { filename, line } }: Setting): string {
  return line > 0 ? `${shown(filename)}:${line}` : shown(filename);
}
