import type { ClassModel, Feature, Marker } from "@lombok-ts/core";
import { ACCESS, Misuse, NOT_COVERED, RUNNING, code, only, quote } from "@lombok-ts/core";

export const standardException: Feature = {
  name: "standard-exception",
  markers: [
    {
      name: "StandardException",
      on: ["class"],
      options: { access: ACCESS },
      usage: ["standardException", "experimental"],
    },
  ],

  describe(owner: ClassModel): void {
    const marker = owner.marker("StandardException") as Marker;
    if (!owner.hasUnseenAncestor) {
      throw new Misuse(
        marker.node,
        `@StandardException needs an error class, and ${owner.name} does not extend one. Write "extends Error".`,
      );
    }
    owner.construction.ownedBy = marker;
  },

  generate(owner: ClassModel): void {
    const marker = owner.marker("StandardException") as Marker;
    const { names } = owner.file;
    const object = names.global("Object");
    const overloads = ["(message?: string, cause?: unknown)", "(cause: unknown)"];
    // `{ cause }` is how JavaScript passes a cause, so it means that here too.
    owner.members.add(
      { name: "constructor", marker, access: marker.access(), overloads },
      code`
        (message«?: unknown», cause«?: unknown») {
          const isCause = arguments.length === 1 && typeof message === "object" && message !== null;
          super(«(»(isCause ? «(»message« as { message?: unknown })».message : message) ?? ${names.global("undefined")}«) as string»);
          const isOptions = ${object}.keys(cause ?? {}).join() === "cause" && !("stack" in ${object}(cause));
          const value = isCause ? message : isOptions ? «(»cause« as { cause: unknown })».cause : cause;
          if (value !== ${names.global("undefined")}) ${object}.defineProperty(this, "cause", { value, writable: true, configurable: true });
        }
      `,
    );
    if (owner.members.isWritten("name")) return;
    // On the prototype, like the built-in errors' names: there it is in the stack trace, and not among the keys. An
    // accessor needs no code to run, so an unused class can be shaken out. The checker must not see it as one, or no
    // subclass could declare `name` as a field.
    const key = owner.file.selection.keepsTypes ? `["name" as string]` : "name";
    const accessors = code`
      ${NOT_COVERED}
      get ${key}()«: string» {
        return ${quote(owner.name)};
      }

      ${NOT_COVERED}
      set ${key}(value«: string») {
        ${object}.defineProperty(this, "name", { value, writable: true, enumerable: true, configurable: true });
      }
    `;
    owner.members.addPlain(marker.node, only(RUNNING, accessors));
  },
};
