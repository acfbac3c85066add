import { cpSync } from "node:fs";
import { join } from "node:path";
import { installedProject, outputOf, run } from "../support/installed";
import * as stack from "./support";

const { failureWith, script } = stack;

let project;
beforeAll(() => (project = stack.initialized("tsdown")), 600_000);

test("a library from tsdown serves a consumer with stock tsc", () => {
  script(project, "build");
  const consumer = installedProject(
    {
      "tsconfig.json": JSON.stringify({ compilerOptions: { module: "nodenext", strict: true } }),
      "main.mts": `import { Order } from "orders";
        const customer: string = Order.builder().id(1).customer("ana").build().getCustomer();
        console.log(customer);
        // @ts-expect-error the customer is missing
        export const incomplete = () => Order.builder().id(1).build();`,
    },
    ["typescript"],
  );
  for (const name of ["dist", "package.json"]) {
    cpSync(join(project, name), join(consumer, "node_modules/orders", name), { recursive: true });
  }
  expect(outputOf(consumer, "tsc")).toBe("");
  expect(outputOf(consumer, "node", ["main.mjs"])).toBe("ana\n");
});

test("it passes its check, and its tests on Vitest 5 without a warning", () => {
  expect(script(project, "typecheck")).toBe("");
  const { status, stdout, stderr } = run(project, "npm", ["run", "--silent", "test"]);
  expect([status, stderr, /deprecat/i.test(stdout)]).toEqual([0, "", false]);
});

test("it reports mistakes at their lines", () => {
  expect(failureWith(project, "typecheck", stack.typeMistake())).toMatch(stack.AT_TYPE_MISTAKE);
  expect(failureWith(project, "build", stack.markerMistake())).toMatch(stack.AT_MARKER_MISTAKE);
});

test("without exec, the build refuses declarations that lack the generated members", () => {
  expect(run(project, "tsdown")).toMatchObject({ status: 1, output: expect.stringContaining('Put "lombok-ts exec"') });
});
