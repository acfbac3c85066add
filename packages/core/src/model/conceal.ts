import { NOT_COVERED, RUNNING, code, only } from "../code/code";
import type { Marker } from "../markers/marker";
import type { FileModel } from "./file";
import type { Members } from "./members";

/**
 * Has Node's `console.log` print an object's `toString()`, and not its properties, some of which are secret. The method
 * is optional, so that a stand-in for the class needs none.
 */
export function concealWithToString(file: FileModel, members: Members, marker: Marker): void {
  const key = file.header.sharedSymbol("inspect", "nodejs.util.inspect.custom", marker.node);
  members.lookImpure = true;
  members.addPlain(
    marker.node,
    only(
      RUNNING,
      code`
        ${NOT_COVERED}
        ${members.override("[inspect]")}[${key}]«?»()«: string» {
          return this.toString();
        }
      `,
    ),
  );
}
