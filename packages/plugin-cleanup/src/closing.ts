// The try statement that closes one resource.
import type { FileModel, Fragment } from "@lombok-ts/core";
import { causedBy, code, commas, memberAccess, quote } from "@lombok-ts/core";
import type { Resource } from "./read";
import type { Wait } from "./waiting";

/** Written out here, not in the runtime, so that each call site sees only its own kind of resource. */
function closeCall({ header }: FileModel, { method }: Resource, variable: string, wait: Wait | undefined): Fragment {
  if (method !== undefined) return code`${variable}?.${memberAccess(method).replace(/^\./, "")}()`;
  const typed = code`«(»${variable}« as unknown as ${header.runtime("Resource", "type")})»`;
  return code`${variable} != null && typeof ${typed}.close === "function" ? ${typed}.close«!»() : ${header.runtime("dispose")}(${variable}${wait && ", true"})`;
}

/** Closes a resource whose block has ended without an error. */
export function closing(file: FileModel, resource: Resource, variable: string, wait: Wait | undefined): Fragment {
  const call = closeCall(file, resource, variable, wait);
  if (!wait) return code`${call};`;
  const result = file.names.unique("closing");
  const method = resource.method !== undefined && quote(resource.method);
  const late =
    wait.returned &&
    code`${wait.returned} ? ${file.header.runtime("closeAfterReturn")}(${commas([wait.returned, variable, method])}) : `;
  return code`
    const ${result}«: unknown» = ${late}${call};
    if (${result}) ${wait.awaiting(result)};
  `;
}

export function guarded(
  file: FileModel,
  resource: Resource,
  variable: string,
  wait: Wait | undefined,
  body: Fragment,
): Fragment {
  const { names, header } = file;
  const [failed, error] = [names.unique("failed"), names.local("error")];
  const args = commas([error, variable, resource.method !== undefined && quote(resource.method)]);
  const thrown = wait
    ? wait.awaiting(code`${header.runtime("closeAfterErrorAsync")}(${args})`)
    : code`${header.runtime("closeAfterError")}(${args})`;
  return causedBy(
    resource.call,
    code`
      let ${failed} = false;
      try {
        ${body}
      } catch (${error}) {
        ${wait?.resumed}
        ${failed} = true;
        throw ${thrown};
      } finally {
        if (!${failed}) {
          ${closing(file, resource, variable, wait)}
        }
      }
    `,
  );
}
