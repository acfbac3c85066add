// The try statement that closes one resource.
import type { FileModel, Fragment } from "@lombok-ts/core";
import { causedBy, code, commas, memberAccess, only, quote, returnTypeOf, returnedValues } from "@lombok-ts/core";
import type { Resource } from "./read";
import type { Wait } from "./waiting";

function closeCall({ header }: FileModel, { method }: Resource, variable: string, wait: Wait | undefined): Fragment {
  if (method !== undefined) return code`${variable}?.${memberAccess(method).replace(/^\./, "")}()`;
  // A build has the commonest case written out, so that each call site sees only its own kind of resource.
  const direct = only(
    ["build"],
    code`${variable} != null && typeof ${variable}.close === "function" ? ${variable}.close() : `,
  );
  return code`${direct}${header.runtime("dispose")}(${variable}${wait && ", true"})`;
}

/**
 * Whether only types can show that the function does not run off its end, as after an exhaustive `switch`. TypeScript
 * loses sight of that behind a `finally` that branches.
 */
function endsByTypes({ tree }: FileModel, { call }: Resource): boolean {
  const owner = tree.enclosingFunction(call);
  if (owner?.body.type !== "BlockStatement") return false;
  const givesValue = returnedValues(owner).length > 0 || returnTypeOf(owner)?.type === "TSNeverKeyword";
  return givesValue && !/^(Return|Throw)Statement$/.test(owner.body.body.at(-1)?.type ?? "");
}

function closingUnless(
  failed: string,
  file: FileModel,
  resource: Resource,
  variable: string,
  wait: Wait | undefined,
): Fragment {
  if (file.target === "build" || !endsByTypes(file, resource)) {
    const close = closing(file, resource, variable, wait);
    return wait
      ? code`
          if (!${failed}) {
            ${close}
          }
        `
      : code`if (!${failed}) ${close}`;
  }
  const method = resource.method !== undefined && quote(resource.method);
  if (!wait) return code`${file.header.runtime("closeUnless")}(${commas([failed, variable, method])});`;
  const args = commas([failed, variable, method || (wait.returned && file.names.global("undefined")), wait.returned]);
  return code`${wait.awaiting(code`${file.header.runtime("closeUnlessAsync")}(${args})`)};`;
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
        ${wait?.resumed}
        ${closingUnless(failed, file, resource, variable, wait)}
      }
    `,
  );
}
