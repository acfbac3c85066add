// A snapshot of what markers become, so that a review shows what an upgrade or a new setting changes.
import { join } from "node:path";
import { transformSync } from "@babel/core";

/** The file need not exist: its name decides the syntax, and which lombok.config applies. */
function transform(source: string) {
  const presets = ["@babel/preset-typescript", "lombok-ts/preset"];
  return transformSync(source, { filename: join(__dirname, "sample.ts"), presets, configFile: false, comments: false });
}

test("accessors and a constructor", () => {
  const result = transform(`
    import { AllArgsConstructor, Getter, Setter } from "lombok-ts";

    @Getter @Setter @AllArgsConstructor
    export class Address {
      readonly city: string;
      verified: boolean;
    }`);
  expect(result?.code).toMatchSnapshot();
});
