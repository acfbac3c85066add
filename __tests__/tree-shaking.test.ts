import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "./support/load";
import { writeProject } from "./support/project";
import { nativeRequire } from "./support/repository";

const BUNDLERS = {
  esbuild: async (entry) =>
    nativeRequire("esbuild").buildSync({
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text,
  async Vite(entry) {
    const options = {
      logLevel: "silent",
      configFile: false,
      build: { write: false, modulePreload: false, rollupOptions: { input: entry } },
    };
    return (await nativeRequire("vite").build(options)).output[0].code;
  },
  async webpack(entry) {
    const path = join(entry, "../out");
    const compiler = nativeRequire("webpack")({ mode: "production", entry, output: { path } });
    await new Promise((resolve, reject) => compiler.run((error) => (error ? reject(error) : compiler.close(resolve))));
    return readFileSync(join(path, "main.js"), "utf8");
  },
};

const MODELS = `
  @Data @Builder({ toBuilder: true }) @Log export class UnusedData { unusedTags: string[]; unusedSize = 1; }
  @Value @With export class UnusedValue { unusedName: string; @PostConstruct check() {} }
  export class UnusedService { @Lazy unusedCache = [1]; @Synchronized async unusedRun() {} }
  @FieldNameConstants @SuperBuilder export class UnusedRoot { unusedId: number; }
  @StandardException export class UnusedError extends Error {}
  export class UnusedProxy { @Delegate({ methods: ["get"] }) unusedMap = new Map<string, number>(); }
  export class UnusedBus { @Delegate unusedEvents: Map<string, number> = new Map(); }
  @Data @Builder export class UnusedLogin { @ToString.Mask unusedPassword: string; }
  @Value @Json @Copy export class UnusedWire { unusedDay: Date; @Json.Using({ fromJSON: String }) unusedCode: string; }
  @Json @AllArgsConstructor export class UnusedPoint { unusedX: number; }
  @ToString export class Used { list = [1]; }`;

test.each(Object.keys(BUNDLERS))(
  "%s drops unused marked classes, and the helpers that only they need",
  async (bundler) => {
    const directory = writeProject({
      "models.mjs": build(MODELS),
      "main.mjs": `import { Used } from "./models.mjs"; console.log(String(new Used()));`,
    });
    const code = await BUNDLERS[bundler](join(directory, "main.mjs"));
    expect(code).toContain("[Circular]");
    const left = [...new Set(code.match(/unused\w+|hashCode|lombok-ts\.\w+|LOG_LEVEL|lazy value|ISO 8601/gi))];
    // webpack keeps any class that extends a global, marked or not.
    expect(left).toEqual(bundler === "webpack" ? ["UnusedError"] : []);
  },
);

test.each(Object.keys(BUNDLERS))(
  "%s keeps the set-up of a class in use, and the static code of any",
  async (bundler) => {
    const directory = writeProject({
      "models.mjs": build(`
      export class Bus { @Delegate events: Map<string, number> = new Map([["a", 1]]); }
      @Data @Builder export class Login { @ToString.Mask password: string; }
      @ToString export class Announced { static count = console.log("field"); @ToString.Mask pin = 1; }
      @ToString export class Greeting { static { console.log("block"); } @ToString.Mask pin = 1; }`),
      "main.mjs": `import { Bus, Login } from "./models.mjs";
      console.log(new Bus().get("a"), new Login("secret"), Login.builder().password("secret"));`,
    });
    const input = await BUNDLERS[bundler](join(directory, "main.mjs"));
    expect(execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" })).toBe(
      "field\nblock\n1 Login(password=***) LoginBuilder(password=***)\n",
    );
  },
);
