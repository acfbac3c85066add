import { cpSync, existsSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, delimiter, extname, join } from "node:path";
import { openPage } from "../pipelines/browser";
import { edit, filesIn, read, save } from "../support/files";
import { outputOf, run, tarball } from "../support/installed";
import { writeProject } from "../support/project";
import { root } from "../support/repository";

const TOOLS = join(root, "dependencies/tools/node_modules");
const INSTALL = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];

export const tool = (name) => ({ [name]: join(TOOLS, name) });

/** Puts Node 24 and Bun on the path of all that this test file starts. Off Linux, the machine's own have to do. */
export function useCurrentRuntimes() {
  const folder = join(writeProject({}), "bin");
  mkdirSync(folder);
  const binaries = [
    `node-linux-${process.arch}/bin/node`,
    `@oven/bun-linux-${process.arch.replace("arm", "aarch")}/bin/bun`,
  ];
  for (const path of binaries.map((each) => join(TOOLS, each)).filter(existsSync)) {
    symlinkSync(path, join(folder, basename(path)));
  }
  Object.assign(process.env, {
    PATH: folder + delimiter + process.env.PATH,
    NEXT_TELEMETRY_DISABLED: "1",
    DO_NOT_TRACK: "1",
  });
}

export const install = (project, ...packages) => outputOf(project, "npm", ["install", ...INSTALL, ...packages]);

/** A copy of a folder of stacks/, after what the README tells a user to do. A second `init` must find nothing to do. */
export function initialized(name) {
  useCurrentRuntimes();
  const project = writeProject({}, realpathSync(tmpdir()));
  cpSync(join(root, "stacks", name), project, { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  install(project, tarball());
  if (outputOf(project, "lombok-ts", ["init"]).includes("Install your dependencies again")) install(project);
  expect(outputOf(project, "lombok-ts", ["init"])).toMatch(/Nothing to change\.\n$/);
  return project;
}

export const script = (project, name, ...args) => outputOf(project, "npm", ["run", "--silent", name, "--", ...args]);

/** What a script prints, which must fail, while a file has a mistake in it. The sources must stay as they are. */
export function failureWith(project, name, [file, from, to], ...args) {
  const original = read(project, file);
  edit(project, file, from, to);
  const folder = join(project, file, "..");
  const sources = filesIn(folder);
  const { status, output } = run(project, "npm", ["run", "--silent", name, "--", ...args]);
  expect(filesIn(folder)).toEqual(sources);
  save(project, file, original);
  if (status === 0) throw new Error(`"${name}" passed:\n${output}`);
  // eslint-disable-next-line no-control-regex
  return output.replace(/\u001b\[[\d;]*m/g, "");
}

/** On line 11, below the generated members. */
export const typeMistake = (folder = "src") => [`${folder}/order.ts`, "order.getCustomer()", "order.getCustomers()"];
export const AT_TYPE_MISTAKE = /order\.ts[:(]11[:,]36\b/;
/** On line 4. */
export const markerMistake = (folder = "src") => [
  `${folder}/order.ts`,
  "@Builder\n",
  "@Builder({ tobuilder: true })\n",
];
export const AT_MARKER_MISTAKE = /^(?=[^]*order\.ts[:(]4[:,])(?=[^]*Did you mean "toBuilder")/;
export const ORDER = "Order(id=1, customer=ana)";
export const THROWN_AT_ITS_LINE = /refuse \(.*order\.ts:11:\d+\)/;

/** Waits until the page that a folder of built files makes has a text. */
export async function expectPageToShow(folder, text) {
  const server = createServer(({ url }, response) => {
    const name = url === "/" ? "index.html" : url.slice(1);
    if (!existsSync(join(folder, name))) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": extname(name) === ".js" ? "text/javascript" : "text/html" });
    response.end(read(folder, name));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    const { page, errors } = await openPage(`http://127.0.0.1:${server.address().port}/`);
    await page.getByText(text).waitFor();
    expect(errors).toEqual([]);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** A port that nothing listens on. */
export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
