// For refactorings that move or rewrite the user's code, and would take generated code along.
import type { Segment } from "@lombok-ts/core/pass";
import type { Range } from "@lombok-ts/syntax";
import { endOf, startOf } from "@lombok-ts/syntax";
import { VirtualCode } from "./virtual-code";

export interface AsWritten {
  /** The source, with an empty class after each class that has a generated builder, so that imports of that follow it. */
  readonly code: VirtualCode;
  /** A selection of the source, with the stand-ins of the classes that it touches. */
  select(range: Range): Range;
  withoutStandIns(text: string): string;
  /** The name of the class that a stand-in belongs to. */
  ownerOf(name: string): string | undefined;
}

export function asWritten(full: VirtualCode): AsWritten {
  const { source, filename, markers, configPaths } = full;
  const statements = full.model?.tree.program.body ?? [];
  const standIns = full.names().flatMap(({ start, end, origin }) => {
    const head = /^(export )?class $/.exec(full.text.slice(full.text.lastIndexOf("\n", start) + 1, start))?.[0];
    const owner = statements.find((each) => endOf(each) >= origin.end);
    return head && owner ? { head, name: full.text.slice(start, end), owner } : [];
  });
  const segments: Segment[] = [];
  let [text, read] = ["", 0];
  const append = (kind: Segment["kind"], piece: string, origin: Range): void => {
    if (piece !== "") segments.push({ kind, start: text.length, end: text.length + piece.length, origin });
    text += piece;
  };
  const copyUpTo = (end: number): void => {
    append("source", source.slice(read, end), { start: read, end });
    read = end;
  };
  for (const { head, name, owner } of standIns.toSorted((a, b) => endOf(a.owner) - endOf(b.owner))) {
    copyUpTo(endOf(owner));
    append("generated", `\n${head}${name} {}`, { start: read, end: read });
  }
  copyUpTo(source.length);
  const code = new VirtualCode(filename, source, { text, segments, markers, configPaths, diagnostics: [] }, undefined);
  return {
    code,
    select({ start, end }) {
      const last = standIns.find(({ owner }) => startOf(owner) < end + Number(start === end) && end <= endOf(owner));
      const range = code.toVirtualRange({ start, end });
      if (!last) return range;
      const own = segments.findLast(({ kind, origin }) => kind === "generated" && origin.end === endOf(last.owner));
      return { start: range.start, end: own?.end ?? range.end };
    },
    ownerOf(name) {
      const statement = standIns.find((each) => each.name === name)?.owner;
      return full.model?.classes.find((each) => each.statement === statement)?.name;
    },
    withoutStandIns: (moved) =>
      standIns.reduce(
        (rest, { name }) =>
          rest.replace(new RegExp(`\\r?\\n(export )?class ${name.replaceAll("$", "\\$")} \\{\\s*\\}`), ""),
        moved,
      ),
  };
}
