// What the tests of the tsserver plugin and of the language server both work on.
import { tsconfig } from "./projects";

export const USER = `import { Builder, Data, ToString, With } from "lombok-ts";
import { unused, shout } from "./words.js";

@Data
@With
@Builder
@ToString({ exclude: ["secret"] })
export class User {
  /** What to call them 😀. */
  private name: string;
  secret = [1];

  greet(): string {
    return shout(this.getName());
  }
}

export const guest = /* 😀 */ new User("guest", undefined);
`;

export const MAIN = `import { User, type UserBuilder } from "./user.js";

export const builder: UserBuilder = User.builder();
export const user = builder.name("ana").build();
export const name = user.withName("bo").getName();
`;

export const FILES = {
  "package.json": '{ "type": "module", "dependencies": { "lombok-ts": "*" } }',
  "tsconfig.json": tsconfig({ noEmit: true, plugins: [{ name: "lombok-ts/ts-plugin" }] }),
  "src/user.ts": USER,
  "src/main.ts": MAIN,
  "src/words.ts": "export const unused = 1;\nexport const shout = (text: string) => text;\n",
  "src/whisper.ts": "export const whisper = (text: string) => text;\n",
};

/** The zero-based line and character of `|` in `needle`, or of its start. */
export function positionIn(text, needle) {
  const start = text.indexOf(needle.replace("|", ""));
  if (start < 0) throw new Error(`${needle} is not in the text.`);
  const lines = text.slice(0, start + Math.max(0, needle.indexOf("|"))).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function offsetIn(text, { line, character }) {
  return text.split("\n", line).reduce((sum, each) => sum + each.length + 1, character);
}

export function textIn(text, { start, end }) {
  return text.slice(offsetIn(text, start), offsetIn(text, end));
}

export function edited(text, edits) {
  return edits
    .map(({ range, newText }) => ({ start: offsetIn(text, range.start), end: offsetIn(text, range.end), newText }))
    .reverse()
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end), text);
}

/** The sources once the field `name` is called `title`. */
export const RENAMED = {
  "src/user.ts": USER.replace("name:", "title:").replace("getName", "getTitle"),
  "src/main.ts": MAIN.replace(".name(", ".title(").replace("withName", "withTitle").replace("getName", "getTitle"),
};
