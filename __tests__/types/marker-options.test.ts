// Whatever form of a marker's arguments the build accepts, the marker's type accepts too.
import { join } from "node:path";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";
import { typeErrors } from "../support/type-check";

const { features, virtualCode } = nativeRequire("./dist/compiler.js");

const VALUES = {
  boolean: ["true", "false"],
  number: ["1"],
  string: ['"items"'],
  name: ['"other"'],
  strings: ['["items"]', '"items"'],
  expression: ["{ fromJSON: () => [] }"],
  decorators: ["decorator", "[decorator]"],
};

const valuesOf = (type) => VALUES[type] ?? type.map((value) => `"${value}"`);

function argumentsOf({ options = {}, main }) {
  const objects = Object.entries(options).flatMap(([name, type]) =>
    valuesOf(type).map((value) => `{ ${name}: ${value} }`),
  );
  const alone = main ? valuesOf(options[main]) : [];
  if (options[main] === "expression") return alone.map((each) => `(${each})`);
  return [
    "",
    "()",
    "({})",
    ...[...objects, ...alone, ...alone.map((value) => `${value}, {}`)].map((each) => `(${each})`),
  ];
}

const SITES = {
  class: (marker) => `${marker} class A extends Error { items: string[] = []; }`,
  field: (marker) =>
    `@ToString @EqualsAndHashCode @FieldNameConstants @Builder @L.Json class A { ${marker} items: string[] = []; }`,
  method: (marker) =>
    `@Data class A { items = new L.Lock(); ${marker} run(items?: object): object { return items ?? this; } }`,
  getter: (marker) => `@Data class A { items = new L.Lock(); ${marker} get run(): object { return this; } }`,
  setter: (marker) => `class A { items = new L.Lock(); ${marker} set run(items: object) { void items; } }`,
};

test.each([false, true])("with experimentalDecorators: %s", (experimentalDecorators) => {
  const directory = writeProject({ "lombok.config": "lombok.log.custom.declaration = ./log#create()(TOPIC)" });
  const header = `import * as L from "lombok-ts"; import { Builder, Data, EqualsAndHashCode, FieldNameConstants, ToString } from "lombok-ts";
    declare const decorator: (...args: unknown[]) => void;\n`;
  const isAccepted = (line) => !virtualCode(header + line, join(directory, "main.ts"), features).hasErrors;
  const lines = [...features.markers.values()].flatMap(({ definition }) =>
    definition.on.flatMap((site) =>
      SITES[site] ? argumentsOf(definition).map((args) => `{ ${SITES[site](`@L.${definition.name}${args}`)} }`) : [],
    ),
  );
  const accepted = lines.filter(isAccepted);
  expect(accepted.length).toBeGreaterThan(lines.length / 2);
  // Through a module of its own they are no markers to us, so TypeScript sees these as they are written.
  const source = (header + accepted.join("\n")).replaceAll('"lombok-ts"', '"./markers"');
  const project = writeProject({ "main.ts": source, "markers.ts": 'export * from "lombok-ts";' });
  expect(typeErrors([join(project, "main.ts")], "check", { experimentalDecorators })).toEqual([]);
});
