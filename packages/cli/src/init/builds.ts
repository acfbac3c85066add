// The config files of Babel and of bundlers.
import type { Project } from "./project";

const configsOf = (tool: string): RegExp => new RegExp(`^${tool}\\.config(\\.[\\w-]+)?\\.[cm]?[jt]s$`);

function lacksUs(project: Project, name: string): boolean {
  return !/["']lombok-ts\//.test(project.read(name) ?? "");
}

/** Those under the usual names, and those that a script gives the tool with `--config`. */
function allConfigs(project: Project, tool: string): string[] {
  const flag = new RegExp(
    `\\b${tool}\\s(?:[^&|;]*\\s)?(?:-c|--config)[ =]["']?(?:\\./)?([^\\s"'&|;]+\\.[cm]?[jt]s)\\b`,
    "g",
  );
  const named = Object.values(project.manifest.scripts ?? {})
    .flatMap((script) => [...String(script).matchAll(flag)].map(([, name = ""]) => name))
    .filter((name) => project.read(name) !== undefined);
  return [...new Set([...project.files(configsOf(tool)), ...named])];
}

/** Adds `lombok()` to a list in each config of a tool, or writes a config if it `needsConfig`. */
function addPlugin(project: Project, tool: string, key: string, entry: string, needsConfig: boolean): void {
  const names = allConfigs(project, tool);
  const importing = `import lombok from "lombok-ts/${entry}";`;
  if (names.length === 0 && needsConfig) {
    project.write(`${tool}.config.mjs`, `${importing}\n\nexport default { ${key}: [lombok()] };\n`);
  }
  for (const name of names.filter((each) => lacksUs(project, each))) {
    // It gets the plugin from the config that it builds on.
    if (/from ["']\.\/vite(st)?\.config/.test(project.read(name) ?? "")) continue;
    project.edit(name, `${importing}\n${key}: [lombok()]`, (file) => {
      file.include([key], `${file.import("lombok", `lombok-ts/${entry}`)}()`);
    });
  }
}

function setUpVite(project: Project): void {
  // Angular's own build runs Vitest, and Nest has Vite only for it.
  if (project.has("@angular/cli")) return;
  const hasConfig = project.files(configsOf("vite")).length > 0;
  const isBuild = hasConfig || project.runs(/\bvite(\s|$)/);
  if (isBuild) project.stacks.add("Vite");
  if (project.has("vitest")) project.stacks.add("Vitest");
  addPlugin(project, "vite", "plugins", "vite", isBuild);
  addPlugin(project, "vitest", "plugins", "vite", project.has("vitest") && !isBuild);
}

function setUpLibrary(project: Project, tool: string, key: string, entry: string): void {
  if (!project.has(tool)) return;
  project.stacks.add(tool);
  // A new file would hide a config in JSON.
  const isInJson = tool in project.manifest || project.read(`${tool}.config.json`) !== undefined;
  if (isInJson) project.ask(`Move the config of ${tool} to ${tool}.config.ts, and run this again.`);
  else addPlugin(project, tool, key, entry, true);
}

function setUpNext(project: Project): void {
  if (!project.has("next")) return;
  project.stacks.add("Next");
  const [name = "next.config.mjs"] = project.files(configsOf("next"));
  const isOld = /^\D?(\d|1[0-5])\b/.test(project.manifest.dependencies?.next ?? "");
  if ((isOld || project.runs(/\bnext\b.*--webpack/)) && lacksUs(project, name)) {
    const lines = `webpack(config) {\n  config.module.rules.push(${webpackRule('"pre"', '"lombok-ts/loader"')});\n  return config;\n}`;
    project.ask(`For Next's webpack, add this to ${name}${isOld ? ". Its Turbopack needs Next 16" : ""}:`, lines);
  }
  if (isOld) return;
  if (project.read(name) === undefined) project.write(name, "export default {};\n");
  if (!lacksUs(project, name)) return;
  const files = "*.{ts,tsx,mts,js,jsx,mjs}";
  const rule = (loader: string): string => `{ condition: { content: /lombok-ts/ }, loaders: [${loader}] }`;
  project.edit(name, `turbopack: { rules: { "${files}": ${rule('"lombok-ts/loader"')} } }`, (file) => {
    file.add(["turbopack", "rules", files], rule(file.quote("lombok-ts/loader")));
  });
}

function webpackRule(pre: string, loader: string): string {
  return `{ test: /\\.[cm]?[jt]sx?$/, enforce: ${pre}, loader: ${loader} }`;
}

function setUpWebpack(project: Project, hasBabel: boolean): void {
  for (const name of new Set(["webpack", "rspack"].flatMap((tool) => allConfigs(project, tool)))) {
    project.stacks.add(name.includes("rspack") ? "Rspack" : "webpack");
    if (!lacksUs(project, name) || (hasBabel && project.read(name)?.includes("babel-loader"))) continue;
    project.edit(name, `module: { rules: [${webpackRule('"pre"', '"lombok-ts/loader"')}] }`, (file) => {
      file.include(["module", "rules"], webpackRule(file.quote("pre"), file.quote("lombok-ts/loader")));
    });
  }
}

function setUpBabel(project: Project): boolean {
  const names = project.files(/^(babel\.config|\.babelrc)(\.json|\.[cm]?[jt]s)?$/);
  const places = [...names.map((name) => [name]), ...("babel" in project.manifest ? [["package.json", "babel"]] : [])];
  for (const [name = "", ...path] of places) {
    project.stacks.add("Babel");
    if (/["']lombok-ts\/(preset|plugin-)/.test(project.read(name) ?? "")) continue;
    project.edit(name, 'presets: ["lombok-ts/preset"]', (file) => {
      file.include([...path, "presets"], file.quote("lombok-ts/preset"));
    });
  }
  return places.length > 0;
}

export function setUpBuilds(project: Project): void {
  setUpVite(project);
  setUpNext(project);
  setUpLibrary(project, "tsdown", "plugins", "vite");
  setUpLibrary(project, "tsup", "esbuildPlugins", "esbuild");
  setUpWebpack(project, setUpBabel(project));
  if (project.files(configsOf("rollup")).length > 0) project.stacks.add("Rollup");
  addPlugin(project, "rollup", "plugins", "vite", false);
  if (project.runs(/(^|[&|;]\s*)(esbuild|bun build)\s/)) {
    const lines = 'import lombok from "lombok-ts/esbuild";\nplugins: [lombok()]';
    project.ask("The commands of esbuild and bun build take no plugins. Build from a script that has:", lines);
  }
}
