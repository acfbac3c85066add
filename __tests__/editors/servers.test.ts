import { join } from "node:path";
import { eventually } from "../support/eventually";
import { read } from "../support/files";
import { root } from "../support/repository";
import { FILES, MAIN, USER } from "../types/editor-project";
import { withEditor } from "../types/lsp-client";
import { projectWith, tsconfig } from "../types/projects";
import { Tsserver } from "../types/tsserver";
import { EDITORS } from "./workbench";

test("vtsls knows generated members, with the settings on the types page", async () => {
  const [, json] = /<!-- vtsls -->\s*```json\n([^]*?)```/.exec(read(root, "docs/types.md"));
  const settings = JSON.parse(json);
  settings.typescript = { ...settings.typescript, disableAutomaticTypeAcquisition: true };
  const command = [process.execPath, join(EDITORS, "@vtsls/language-server/bin/vtsls.js"), "--stdio"];
  const capabilities = { workspace: { configuration: true }, textDocument: { publishDiagnostics: {} } };
  await withEditor(
    projectWith("typescript", FILES),
    { command, settings, capabilities },
    async ({ connection, type }) => {
      let messages;
      connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => {
        messages = diagnostics.map(({ message }) => message);
      });
      await type("src/main.ts", `${MAIN}User.builder().build();`);
      await eventually(() => expect(messages).toEqual(["build() is missing name. Set it before build()."]));
    },
  );
});

test("the plugin says that TypeScript 5.5 is too old", async () => {
  const files = { ...FILES, "tsconfig.json": tsconfig({ plugins: [{ name: "lombok-ts/ts-plugin" }] }) };
  const server = new Tsserver(projectWith(join(EDITORS, "typescript5.5"), files), files);
  try {
    await server.type("src/user.ts", USER);
    const [first] = await server.request("semanticDiagnosticsSync", { file: server.path("src/user.ts") });
    expect(first.text).toMatch(/runs TypeScript 5\.5\.\d+, and lombok-ts needs 5\.8 or later/);
    expect(server.describe(server.path("src/user.ts"), first)).toBe('src/user.ts:1 "lombok-ts"');
  } finally {
    server.stop();
  }
});
