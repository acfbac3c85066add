// lombok-ts init
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { structuredPatch } from "diff";
import { setUpBuilds } from "./builds";
import { setUpBun } from "./bun";
import { setUpJest } from "./jest";
import type { Change } from "./project";
import { Project } from "./project";
import { setUpScripts } from "./scripts";
import { setUpEditor, setUpTypeScript } from "./typescript";

const FRAMEWORKS = {
  "@nestjs/cli": "Nest",
  "@angular/cli": "Angular",
  vue: "Vue",
  svelte: "Svelte",
  react: "React",
  tsx: "tsx",
  "ts-node": "ts-node",
};

function difference({ name, before, after }: Change): string {
  const { hunks } = structuredPatch(name, name, before?.text ?? "", after, "", "", {
    context: 1,
    stripTrailingCr: true,
  });
  const lines = hunks.flatMap((hunk) => hunk.lines).filter((line) => !line.startsWith("\\"));
  return [before ? name : `${name} (new)`, ...lines.map((line) => `  ${line}`)].join("\n");
}

export function init(folder: string, isDryRun: boolean): void {
  const project = new Project(folder);
  for (const [name, title] of Object.entries(FRAMEWORKS)) if (project.has(name)) project.stacks.add(title);
  for (const setUp of [setUpTypeScript, setUpScripts, setUpBuilds, setUpJest, setUpBun, setUpEditor]) setUp(project);
  const { changes, stacks, steps } = project;
  if (stacks.size === 0) {
    project.ask("No build was found here. See docs/setup.md of lombok-ts for the one that you use.");
  }
  if (!project.has("lombok-ts")) project.ask('Add lombok-ts to "dependencies": generated code may import it.');

  if (!isDryRun) {
    for (const { name, before, after } of changes) writeFileSync(join(folder, name), before?.encode(after) ?? after);
  }
  const count = `${changes.length} ${changes.length === 1 ? "file" : "files"}`;
  const outcome =
    changes.length === 0 ? "Nothing to change." : isDryRun ? `Would change ${count}.` : `Changed ${count}.`;
  const found = stacks.size > 0 ? [`Found ${[...stacks].join(", ")}.`] : [];
  console.log([...found, ...changes.map(difference), outcome, ...steps].join("\n\n"));
}
