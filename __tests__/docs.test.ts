// The `ts` blocks of a page are one program. In it, a line may end in a comment that says what it does:
//   expression; // => what console.log prints for it
//   statement; // prints: text
//   statement; // throws: message
//   statement; // type error
// A block after <!-- delombok --> is the delomboked form of the page's first block.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "./support/load";
import { writeProject } from "./support/project";
import { nativeRequire, root } from "./support/repository";
import { expanded, typeErrors } from "./support/type-check";

const BLOCK = /(<!-- delombok -->\n)?```ts\n([^]*?)```/g;
const NOTE = /^(.*); \/\/ (=>|prints:|throws:|type error) ?(.*)$/gm;

const read = (page) => readFileSync(join(root, page), "utf8");
const pagesIn = (folder) =>
  readdirSync(join(root, folder)).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : []));
const examplePages = ["README.md", ...pagesIn("docs/features")];
const examplesOf = (page) =>
  [...read(page).matchAll(BLOCK)].flatMap(([, isDelomboked, text]) => (isDelomboked ? [] : text));

function programOf(page) {
  const expected = [];
  const source = examplesOf(page)
    .join("\n")
    .replace(NOTE, (_, statement, kind, text) => {
      if (kind === "type error") return `// @ts-expect-error\nvoid (() => ${statement});`;
      expected.push(`${text}\n`);
      if (kind === "throws:") return `try { ${statement}; } catch (error) { console.log((error as Error).message); }`;
      return kind === "=>" ? `console.log(${statement});` : `${statement};`;
    });
  return { source, expected: expected.join("") };
}

test.each(examplePages)("the examples in %s do what they say", (page) => {
  const { source, expected } = programOf(page);
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input: build(source),
    encoding: "utf8",
    cwd: writeProject({}),
  });
  expect(expected).not.toBe("");
  expect(stdout + stderr).toBe(expected);
});

test("the examples pass the type checker", () => {
  const files = examplePages.map((page) => join(writeProject({ "main.ts": programOf(page).source }), "main.ts"));
  expect(typeErrors(files, "check")).toEqual([]);
});

test.each(pagesIn("docs/features"))("%s shows what delombok writes", (page) => {
  const delomboked = expanded(join(root, "example.ts"), "delombok", examplesOf(page)[0]).replace(
    /^export \{\};\n+/,
    "",
  );
  const current = read(page).replace(BLOCK, (block, marker) =>
    marker ? `${marker}\`\`\`ts\n${delomboked}\`\`\`` : block,
  );
  if (process.env.UPDATE_DOCS) writeFileSync(join(root, page), current);
  expect(read(page)).toContain("<!-- delombok -->");
  expect(read(page)).toBe(current);
  const isUgly = (line) => line.length > 120 || /@ts-ignore|as (never|unknown|object)\b|arguments\[/.test(line);
  expect(delomboked.split("\n").filter(isUgly)).toEqual([]);
});

test.each([...examplePages, ...pagesIn("docs")])("the links in %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, "code");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const path = join(root, file ? join(dirname(page), file) : page);
    return !existsSync(path) || (anchor !== "" && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every marker is on a feature page, and every key on the configuration page", () => {
  const { features } = nativeRequire("./dist/compiler.js");
  const pages = pagesIn("docs/features").map(read).join();
  expect(
    [...features.markers.values()]
      .map(({ definition }) => definition.name)
      .filter((name) => !pages.includes(name) && !pages.includes(`\`.${name.split(".")[1]}\``)),
  ).toEqual([]);
  const configuration = read("docs/configuration.md");
  const lastWord = (key) =>
    key
      .replace(/\.flagUsage$/, "")
      .replace(/^lombok\.log\.\w+$(?<!backend|fieldName|fieldIsStatic|guard)/, "log")
      .split(".")
      .at(-1);
  expect(
    [...features.keys.values()].map(({ key }) => key).filter((key) => !configuration.includes(lastWord(key))),
  ).toEqual([]);
});
