// The sources that the build benchmarks compile.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { libraries, root } from "./babel.mjs";

function filesIn(folder, accepts) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter(accepts).map((filename) => ({ filename, text: readFileSync(filename, "utf8") }));
}

/** A real library that has never heard of us. */
export function unmarkedFiles() {
  return filesIn(join(libraries, "rxjs/src/internal"), (path) => path.endsWith(".ts"));
}

/** Programs that use every feature. */
export function markedFiles() {
  return filesIn(join(root, "fixtures/cases"), (path) => path.endsWith(".ts") && !path.includes("wrong-"));
}

/** The library's classes with one marker each: the most hand-written code for the least generated. */
export function lightlyMarkedFiles() {
  return unmarkedFiles()
    .filter(({ text }) => /^export class /m.test(text))
    .map(({ filename, text }) => ({
      filename,
      text: `import { Log } from "lombok-ts";\n${text.replace(/^export class /m, "@Log\n$&")}`,
    }));
}

export function generatedFiles({ files, classes, fields }) {
  const types = ["number", "string", "boolean", "Date[]"];
  const body = Array.from({ length: fields }, (_, n) => `  field${n}: ${types[n % types.length]};`).join("\n");
  const text = Array.from(
    { length: classes },
    (_, n) => `@Data @Builder({ toBuilder: true }) @With\nexport class Class${n} {\n${body}\n}`,
  );
  return Array.from({ length: files }, (_, n) => ({
    filename: join(root, `.scratch/bench/file${n}.ts`),
    text: `import { Builder, Data, With } from "lombok-ts";\n${text.join("\n")}\n`,
  }));
}
