import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { babel, compile, preset } from "./support/babel";
import { filesIn, save } from "./support/files";
import { capturing } from "./support/load";
import { writeProject } from "./support/project";
import { nativeRequire, root } from "./support/repository";
import { expanded, typeErrors } from "./support/type-check";

const ts = nativeRequire("typescript");
const all = filesIn(join(root, "fixtures/edge-cases"));

const CASES = Object.keys(all)
  .filter((path) => path.endsWith(".out"))
  .map((path) => path.slice(0, -".out".length))
  .map((name) => {
    const inFolder = Object.entries(all).filter(([path]) => path.startsWith(`${name}/`));
    const files = Object.fromEntries(inFolder.map(([path, text]) => [path.slice(name.length + 1), text]));
    return {
      name,
      files: inFolder.length > 0 ? files : { "main.mts": all[`${name}.ts`] },
      expected: all[`${name}.out`],
      words: all[`${name}.loud`]?.trim().split("\n"),
    };
  });

function printed(files, toJavaScript) {
  const directory = writeProject(files);
  for (const name of Object.keys(files).filter((each) => each.endsWith(".mts"))) {
    save(directory, name.replace(/ts$/, "js"), toJavaScript(files[name], join(directory, name)));
  }
  const { stdout, stderr } = spawnSync(process.execPath, [join(directory, "main.mjs")], { encoding: "utf8" });
  return stdout + stderr;
}

describe.each([7, 8])("on Babel %i", (major) => {
  const presets = [[babel(major).typescript[0], major === 7 ? { allowDeclareFields: true } : {}], preset];

  test.each(CASES)("$name is right or loud", ({ files, expected, words }) => {
    let output;
    const warnings = capturing(["warn"], () => {
      output = printed(files, (text, filename) => compile(text, { major, filename, presets }).code);
    }).map(([, warning]) => warning.split("\n")[0].replace(/.*: warning:/, ""));
    const isLoud = words && warnings.some((warning) => words.every((word) => warning.includes(word)));
    expect(isLoud ? expected : output).toBe(expected);
  });
});

test.each(CASES.filter(({ words }) => !words))("$name is right once delomboked", ({ files, expected }) => {
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  expect(printed(files, (text, filename) => ts.transpile(expanded(filename, "delombok", text), options))).toBe(
    expected,
  );
});

test("the cases about types pass the checker, delomboked and with their markers", () => {
  const typed = CASES.filter(({ name }) => name.startsWith("types-"));
  const files = typed.map((each) => join(writeProject(each.files), "main.mts"));
  expect(files.length).toBeGreaterThan(0);
  expect([...typeErrors(files, "check"), ...typeErrors(files, "delombok")]).toEqual([]);
});
