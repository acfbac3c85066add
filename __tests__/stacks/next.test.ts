import { openPage } from "../pipelines/browser";
import { start } from "../pipelines/processes";
import { eventually } from "../support/eventually";
import { read, save } from "../support/files";
import * as stack from "./support";

const { failureWith, script } = stack;

let project;
beforeAll(() => (project = stack.initialized("next")), 600_000);

test("builds with Turbopack and its type check, and runs on the server and in the browser", async () => {
  script(project, "build");
  const port = await stack.freePort();
  const server = start(project, "npm", ["start", "--", "--hostname", "127.0.0.1", "--port", `${port}`]);
  await eventually(() => expect(server.output()).toContain("Ready"));
  const { page, errors } = await openPage(`http://127.0.0.1:${port}/`);
  await page.getByText(stack.ORDER).waitFor();
  await eventually(async () => {
    await page.getByRole("button").click();
    expect(await page.getByRole("button").textContent()).toMatch(/^Count\(items=[1-9]/);
  });
  expect(errors).toEqual([]);
});

test("notices a new lombok.config", () => {
  save(project, "lombok.config", "lombok.toString.includeFieldNames = false");
  script(project, "build");
  expect(read(project, ".next/server/app/index.html")).toContain("Order(1, ana)");
});

test("reports mistakes at their lines", () => {
  expect(failureWith(project, "build", stack.typeMistake("app"))).toMatch(stack.AT_TYPE_MISTAKE);
  expect(failureWith(project, "build", stack.markerMistake("app"))).toMatch(stack.AT_MARKER_MISTAKE);
});
