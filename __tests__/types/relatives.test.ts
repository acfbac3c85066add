// What the build has to assume about other files, the checker verifies.
import { COMPILERS, lombokTsc, projectWith, tsconfig } from "./projects";

/** A line that must be reported ends in `// error` or `// warning`, and words of the message. */
const RELATIVES = {
  "src/bases.ts": `
    export class Hidden { #id = 1; id() { return this.#id; } }
    export class Bound { count = 0; add = () => this.count++; }
    export class Listed extends Array<string> {}
    export class Checking { constructor() { console.log(this); } }
    export class Stored { id?: number; constructor(readonly kind = "") {} }
    export default class Plain { private secret = 1; tell() { return this.secret; } }
    export type Maybe<T> = T | undefined;
    export type Note = Maybe<string>;
    export type Name = string;`,
  "src/index.ts": `export * from "./bases.js"; export { default as Plain } from "./bases.js";`,
  "src/marked.ts": `import { Lazy, NoArgsConstructor, PostConstruct, ToString, With } from "lombok-ts";
    @With export class Copied { #n = 1; name = "a"; n() { return this.#n; } }
    @ToString export class Login { @Lazy size = 1; @ToString.Mask password: string; constructor(password: string) { this.password = password; } }
    @NoArgsConstructor export class Hooked { @PostConstruct check() {} }
    @NoArgsConstructor export class Staged { @PostConstruct open() {} @PostConstruct warm() {} }`,
  "src/mixins.ts": `export const Timed = <Base extends new (...args: any[]) => object>(base: Base) =>
    class extends base { #start = 1; start() { return this.#start; } };`,
  "src/heirs.ts": `import { NoArgsConstructor, PostConstruct, ToString, With } from "lombok-ts";
    import { Plain } from "./index.js";
    import { Login, Staged } from "./marked.js";
    import { Timed } from "./mixins.js";
    @With export class T extends Timed(Plain) { n = 1; } // error would lack .*#start
    @ToString export class U extends Login { constructor(readonly token: string) { super(token); } } // warning U.token holds the same value
    export class V extends Login { override size = 2; } // warning takes the place of the lazy Login.size
    @NoArgsConstructor export class W extends Staged { n = 1; @PostConstruct override open() { this.n++; } } // warning runs after Staged.warm`,
  "src/main.ts": `import { AllArgsConstructor, Builder, Lazy, NonNull, Synchronized, With } from "lombok-ts";
    import { Bound, Checking, Listed, Plain, Stored, type Maybe, type Name, type Note } from "./index.js";
    import * as bases from "@/bases.js";
    import { Copied, Login } from "./marked.js";
    @With export class A extends bases.Hidden { n = 1; } // error would lack Hidden.#id
    @With export class B extends Bound { n = 1; } // error would lack Bound.add
    @With export class C extends Listed { n = 1; } // error the content of Array
    @With export class D extends Checking { n = 1; } // warning skips the constructor of Checking
    @With({ construct: false }) export class E extends Checking { n = 1; }
    @With({ construct: true }) export class F extends bases.Hidden { n = 1; } // warning starts Hidden.#id anew
    @With export class G extends Plain { n = 1; }
    @With export class H extends Copied { m = 1; }
    @Builder({ toBuilder: true }) export class I extends Stored { constructor(kind: string) { super(kind); } } // warning leaves Stored.id behind
    export class O extends Bound { @Lazy override count = 5; } // error Bound.count would take the place of the lazy O.count
    export class P extends Login { @Lazy override size = 5; }
    @Builder export class Q extends Login { constructor(pin: string) { super(pin); } } // warning would print "pin"
    @Builder export class R extends Login { constructor(password: string) { super(password); } }
    export class S { private lock = new Plain(); @Synchronized("lock") async run() {} } // error @Synchronized: .*ExclusiveLock
    @AllArgsConstructor export class J {
      name: Name;
      note: Note; // warning Note allows undefined
      size: Maybe<number>; // warning Maybe<number> allows undefined
      said: Note | undefined;
      @NonNull needed: Note;
    }`,
  "src/unmarked.ts": `import { Copied, Hooked } from "./marked.js";
    export class K extends Copied { #extra = 1; extra() { return this.#extra; } } // error would lack K.#extra
    export class L extends Copied { readonly loud = this.name + "!"; } // warning would keep the L.loud
    export class M extends Copied { other = 1; }
    export class N extends Hooked { steps = [1]; override check() { this.steps.push(2); } } // warning before N.steps is set`,
};

const expected = Object.entries(RELATIVES).flatMap(([name, text]) =>
  text.split("\n").flatMap((line, index) => {
    const [, severity, words] = /\/\/ (error|warning) (.*)/.exec(line) ?? [];
    return severity ? expect.stringMatching(`^${name}\\(${index + 1},\\d+\\): ${severity} TS\\d+: .*${words}`) : [];
  }),
);

const config = (options = {}) =>
  tsconfig({ noEmit: true, lib: ["es2022", "dom"], paths: { "@/*": ["./src/*"] }, ...options });
const byPlace = (a, b) => a.localeCompare(b, "en", { numeric: true });

describe.each(COMPILERS)("on TypeScript %s", (_, typescript) => {
  test("exactly the marked lines are reported, at a second incremental run too", () => {
    const directory = projectWith(typescript, { ...RELATIVES, "tsconfig.json": config({ incremental: true }) });
    for (const args of [["--build"], ["--build"]]) {
      const { status, output } = lombokTsc(directory, ...args);
      expect(
        output
          .split(/\n(?! )/)
          .filter(Boolean)
          .toSorted(byPlace),
      ).toEqual(expected);
      expect(status).not.toBe(0);
    }
  });
});
