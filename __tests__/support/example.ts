import { readFileSync, readdirSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installedProject } from "./installed";
import { writeProject } from "./project";
import { root } from "./repository";

/** A parent folder for a project, with a name that tools must quote and escape. */
export const folderWithSpaces = () => join(writeProject({}, realpathSync(tmpdir())), "my projects é");

/** The files of a folder of examples/, less what running it there leaves behind. */
export function exampleFiles(name, folder = "") {
  const entries = readdirSync(join(root, "examples", name, folder), { withFileTypes: true })
    .filter((entry) => !["node_modules", "dist", "coverage", "package-lock.json"].includes(entry.name))
    .map((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory()
        ? exampleFiles(name, path)
        : { [path]: readFileSync(join(root, "examples", name, path), "utf8") };
    });
  return Object.assign({}, ...entries);
}

/** A copy of an example with the packages that it names, and no others but `packages`. */
export function installedExample(name, { files = {}, packages = [] } = {}) {
  const own = exampleFiles(name);
  const { dependencies, devDependencies } = JSON.parse(own["package.json"]);
  const named = Object.keys({ ...dependencies, ...devDependencies }).filter((each) => each !== "lombok-ts");
  return installedProject({ ...own, ...files }, [...named, ...packages], folderWithSpaces());
}

export const WEBPACK_OUTPUT = `\
[Ledger] booked 1: Invoice(customer=ana, iban=***, country=DE, lines=[Line(product=tea, cents=400)])
[Ledger] booked 2: Invoice(customer=ana, iban=***, country=DE, lines=[Line(product=tea, cents=400)])
[Ledger] booked 3: Invoice(customer=ben, iban=***, country=IE, lines=[Line(product=tea, cents=400), Line(product=scone, cents=300)])
1;ana;476
2;ana;476
3;ben;861
`;
