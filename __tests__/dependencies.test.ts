import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { read } from "./support/files";
import { root } from "./support/repository";

const FOLDERS = ["dependencies", "stacks"].flatMap((folder) =>
  readdirSync(join(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${folder}/${name}`),
);

const lockedIn = (folder) =>
  Object.entries(JSON.parse(read(join(root, folder), "package-lock.json")).packages).filter(([path]) =>
    path.includes("node_modules/"),
  );

test("the root installs at most 500 packages", () => {
  // The lockfile also lists the binaries for other systems.
  const installed = lockedIn(".").filter(([path, { optional }]) => !optional || existsSync(join(root, path)));
  expect(installed.length).toBeLessThanOrEqual(500);
});

test.each([".", ...FOLDERS])("the lockfile in %s works with any registry", (folder) => {
  const withAddress = lockedIn(folder).filter(([, { resolved, link }]) => resolved && !link);
  expect(withAddress.map(([path]) => path)).toEqual([]);
});
