import type { Node } from "@babel/types";
import type { Feature, FileModel } from "@lombok-ts/core";
import { closeAtEndOfScope } from "./block";
import { closeAtEndOfModule, isModuleOnly } from "./module";
import type { Resource } from "./read";
import { readResource } from "./read";
import { Waiting } from "./waiting";

export const cleanup: Feature = {
  name: "cleanup",
  markers: [{ name: "cleanup", on: ["call"], usage: ["cleanup"] }],

  generateFile(file: FileModel): void {
    const scopes = new Map<Node, Resource[]>();
    for (const marker of file.markersNamed("cleanup")) {
      file.reporter.attempt(() => {
        const resource = readResource(file, marker);
        scopes.set(resource.scope, [...(scopes.get(resource.scope) ?? []), resource]);
      });
    }
    const waiting = new Waiting(file, [...scopes.values()].flat());
    // Inner scopes first, so that where two wrap the same statement the outer one ends up outside.
    for (const [scope, resources] of [...scopes].sort(([a], [b]) => (b.start ?? 0) - (a.start ?? 0))) {
      if (scope.type === "Program" && isModuleOnly(file)) closeAtEndOfModule(file, resources, waiting);
      else closeAtEndOfScope(file, scope, resources, waiting);
    }
  },
};
