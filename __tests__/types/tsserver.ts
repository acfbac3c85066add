import { spawn } from "node:child_process";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { edited, positionIn, textIn } from "./editor-project";

const toPosition = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const toRange = ({ start, end }) => ({ start: toPosition(start), end: toPosition(end) });

/** A real tsserver, and the buffers of an editor that talks to it. */
export class Tsserver {
  #child;
  #pending = new Map();
  #sequence = 0;

  constructor(directory, texts) {
    this.directory = directory;
    this.texts = { ...texts };
    const script = join(directory, "node_modules/typescript/lib/tsserver.js");
    // tsserver looks for plugins beside itself, and here it is only a link.
    const args = [script, "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", directory];
    this.#child = spawn(process.execPath, args, { cwd: directory, stdio: ["pipe", "pipe", "inherit"] });
    createInterface(this.#child.stdout).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message.type === "response") this.#pending.get(message.request_seq)?.(message);
    });
  }

  async request(command, args) {
    const seq = ++this.#sequence;
    this.#child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => this.#pending.set(seq, resolve));
    if (!success) throw new Error(message);
    return body;
  }

  path = (name) => join(this.directory, name);

  /** Sets the text of a buffer, without saving it. */
  async type(name, text) {
    this.texts[name] = text;
    await this.request("updateOpen", { openFiles: [{ file: this.path(name), fileContent: text }] });
  }

  place(name, needle) {
    const { line, character } = positionIn(this.texts[name], needle);
    return { file: this.path(name), line: line + 1, offset: character + 1 };
  }

  /** The text that `needle` matches, as the range of a request. */
  selection(name, needle) {
    const [start, end] = [this.place(name, needle), this.place(name, `${needle}|`)];
    return {
      file: start.file,
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
  }

  at(command, name, needle, rest) {
    return this.request(command, { ...this.place(name, needle), ...rest });
  }

  /** A span as `file:line text`. */
  describe(file, span) {
    const name = relative(this.directory, file);
    return `${name}:${span.start.line} ${textIn(this.texts[name], toRange(span))}`;
  }

  async errors(name) {
    const file = this.path(name);
    const all = [
      ...(await this.request("syntacticDiagnosticsSync", { file })),
      ...(await this.request("semanticDiagnosticsSync", { file })),
    ];
    return all.map((each) => `${each.code} ${this.describe(file, each)}`);
  }

  /** What the files would be after the changes. */
  after(changes) {
    return Object.fromEntries(
      changes.map(({ fileName, textChanges }) => {
        const name = relative(this.directory, fileName);
        const edits = textChanges.map((change) => ({ range: toRange(change), newText: change.newText }));
        return [name, edited(this.texts[name] ?? "", edits)];
      }),
    );
  }

  /** Renames as an editor does. Gives the changed files, or the refusal. */
  async rename(name, needle, newName) {
    const { info, locs } = await this.at("rename", name, needle);
    if (!info.canRename) return info.localizedErrorMessage;
    const change = ({ prefixText = "", suffixText = "", ...span }) => ({
      ...span,
      newText: prefixText + newName + suffixText,
    });
    return this.after(locs.map(({ file, locs }) => ({ fileName: file, textChanges: locs.map(change) })));
  }

  stop() {
    this.#child.kill();
  }
}
