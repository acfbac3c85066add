import type { ClassModel, Feature, FileModel, Fragment, Marker, Method, Parameter } from "@lombok-ts/core";
import { Misuse, causedBy, code, nullCheck, suggestion } from "@lombok-ts/core";

export const nonNull: Feature = {
  name: "non-null",
  markers: [
    {
      name: "NonNull",
      on: ["field", "parameter", "method", "setter"],
      options: { value: "strings" },
      main: "value",
      usage: ["nonNull"],
    },
  ],

  describe(owner: ClassModel): void {
    for (const holder of [...owner.fields, ...owner.methods.flatMap(({ parameters }) => parameters)]) {
      const marker = holder.marker("NonNull");
      if (marker?.has("value")) {
        throw new Misuse(marker.placeOf("value"), "@NonNull takes parameter names only on a method. Remove them here.");
      }
    }
    for (const field of owner.fields) {
      if (!field.marker("NonNull")) continue;
      field.isNonNull = true;
      field.isOptedIn ||= !field.isStatic && !field.isComputed && !field.marker("Lazy");
    }
  },

  // A generated member checks a field's value itself. This step is for the parameters that the user wrote.
  generateFile(file: FileModel): void {
    for (const method of file.classes.flatMap(({ methods }) => methods)) {
      file.reporter.attempt(() => {
        const checks = method.parameters.flatMap(checksOf(method));
        if (checks.length > 0) file.bodies.wrap(method.node, (body) => [checks, body]);
      });
    }
  },
};

function listedNames(method: Method, marker: Marker): readonly string[] {
  const declared = method.parameters.flatMap(({ id }) => id?.name ?? []);
  const listed = marker.list("value") ?? (method.kind === "set" ? declared : []);
  if (listed.length === 0) {
    throw new Misuse(
      marker.node,
      `On a method, @NonNull lists the parameters to check. Write @NonNull("${declared[0] ?? "name"}").`,
    );
  }
  const unknown = listed.find((name) => !declared.includes(name));
  if (unknown === undefined) return listed;
  throw new Misuse(
    marker.placeOf("value"),
    `@NonNull names "${unknown}", but ${method.title} has no such parameter. ${suggestion(unknown, declared)}`,
  );
}

function checksOf(method: Method): (parameter: Parameter) => Fragment[] {
  const onMethod = method.marker("NonNull");
  const listed = onMethod ? listedNames(method, onMethod) : [];
  return (parameter) => {
    const name = parameter.id?.name;
    const marker = parameter.marker("NonNull") ?? (name !== undefined && listed.includes(name) ? onMethod : undefined);
    if (!marker) return [];
    if (name === undefined) {
      throw new Misuse(marker.node, "@NonNull cannot check a parameter that is destructured. Give it a name.");
    }
    const { isCopying } = method.owner.construction;
    const when = method.kind === "constructor" && isCopying && code`!${isCopying}`;
    return [causedBy(marker.node, nullCheck(method.owner.file, { name, value: name, when }))];
  };
}
