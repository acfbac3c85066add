// The scripts of package.json.
import type { Project } from "./project";

/** A command up to the next operator of the shell. */
const COMMAND = /(?:"(?:\\.|[^"\\])*"|'[^']*'|[^&|;()"'])+/g;
/** What may stand before the name of the program. */
const LEAD = /^\s*(?:(?:cross-env|npx|\w+=(?:"[^"]*"|'[^']*'|\S)*)\s+)*/;
const UNDER_EXEC =
  /^(nest (build|start)|ng( (build|serve|test)|\s*$)|next build|vue-tsc|tsx|ts-node(-dev|-esm)?|tsdown|tsup)(?![\w-])/;
const IN_QUOTES = /["'](tsc|tsx|nest|ng|next build|vue-tsc|ts-node|tsdown|tsup)[\s"']/;

/** These start a compiler that `exec` reaches. */
const STARTING =
  /^(tsc-watch|typeorm-ts-node-\w+|swc)\s|^(dotenvx?|env-cmd|c8|nyc|pnpm|yarn|node)\b.*[\s/](vue-)?tsc(\s|$)|^(dotenvx?|env-cmd|c8|nyc|pnpm|yarn)\b.*\s(tsx|ts-node|nest|tsdown|tsup)(\s|$)/;

/** @param lead What stands before it. A loader in `NODE_OPTIONS` would come before one of its own. */
function adapted(command: string, lead: string, project: Project): string {
  const needsExec =
    UNDER_EXEC.test(command) ||
    STARTING.test(command) ||
    (/NODE_OPTIONS=.*\b(tsx|ts-node)\b/.test(lead) && !command.startsWith("lombok-ts")) ||
    /^(node|mocha)\s.*\bts-node\b/.test(command) ||
    (/^nodemon\b/.test(command) && project.has("tsx", "ts-node")) ||
    (/^webpack\b/.test(command) && project.has("ts-loader"));
  if (needsExec) return `lombok-ts exec ${command}`;
  if (/^tsc(\s|$)/.test(command)) return `lombok-${command}`;
  const runsTypeScript =
    /^node\s.*(\btsx\b|\.[cm]?ts\b|--test\b)/.test(command) && !command.includes("lombok-ts/register");
  return runsTypeScript ? command.replace("node", "node --import lombok-ts/register") : command;
}

function adaptedScript(script: string, project: Project): string {
  return script.replace(COMMAND, (command) => {
    const [lead = ""] = LEAD.exec(command) ?? [];
    return lead + adapted(command.slice(lead.length), lead, project);
  });
}

export function setUpScripts(project: Project): void {
  for (const [name, script] of Object.entries(project.manifest.scripts ?? {})) {
    if (typeof script !== "string") continue;
    const changed = adaptedScript(script, project);
    if (/\blombok-tsc\b/.test(changed)) project.stacks.add("tsc");
    if (changed.includes("lombok-ts/register")) project.stacks.add("Node");
    if (IN_QUOTES.test(changed) && !changed.includes("lombok-ts exec")) {
      project.ask(`The script "${name}" starts a compiler through another program. Put "lombok-ts exec" before that.`);
    }
    if (changed === script) continue;
    project.edit("package.json", `"${name}": ${JSON.stringify(changed)}`, (file) => {
      const node = file.get(["scripts", name]);
      if (node) file.replace(node, JSON.stringify(changed));
    });
  }
}
