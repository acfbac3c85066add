// How a file gets hold of lombok-ts: `import`, `import =` and `require`.
import type { Identifier, Node, StringLiteral, VariableDeclarator } from "@babel/types";
import type { Settings } from "@lombok-ts/config";
import { isSameModule } from "@lombok-ts/config";
import type { Tree } from "@lombok-ts/syntax";
import { keyName, unwrap } from "@lombok-ts/syntax";

export const PACKAGE = "lombok-ts";

export type ImportStyle = "import" | "import-equals" | "require";

/** One local name for something of the package. */
export interface ImportedName {
  readonly local: Identifier;
  /** What the package calls it; nothing for the package as a whole. */
  readonly imported: string | undefined;
  /** The specifier, property or declarator that binds it. */
  readonly node: Node;
}

export interface MarkerImport {
  readonly style: ImportStyle;
  /** What declares the names: an import declaration or a variable declarator. */
  readonly node: Node;
  readonly module: StringLiteral;
  readonly names: readonly ImportedName[];
}

export function isMarkerSource(specifier: string, filename: string, settings: Settings): boolean {
  const sources = settings.values.get("lombok.importSources") ?? [];
  return specifier === PACKAGE || sources.some((source) => isSameModule(filename, specifier, source));
}

/** Not the tags that fill doc comments. */
const DECORATOR = /@(?<!\* @|\{@(?=link ))[^\s/]/;

/** A test on the text alone, so that most files are neither parsed nor walked. It errs towards yes. */
export function mayHaveMarkers(text: string, filename: string, settings: () => Settings): boolean {
  if (text.includes(PACKAGE) && /["']lombok-ts["']/.test(text)) return true;
  const looksMarked = DECORATOR.test(text) || text.includes("cleanup");
  if (!looksMarked || settings().list("lombok.importSources").length === 0) return false;
  for (const [, specifier = ""] of text.matchAll(/(?:from|require\s*\()\s*["']([^"'\n]+)["']/g)) {
    if (isMarkerSource(specifier, filename, settings())) return true;
  }
  return false;
}

export function findImports(tree: Tree, isSource: (specifier: string) => boolean): MarkerImport[] {
  const found: MarkerImport[] = [];
  for (const node of tree.program.body) {
    if (node.type === "ImportDeclaration" && isSource(node.source.value)) {
      const names = node.specifiers.map((specifier) => ({
        local: specifier.local,
        imported: specifier.type === "ImportSpecifier" ? keyName(specifier.imported, false) : undefined,
        node: specifier,
      }));
      found.push({ style: "import", node, module: node.source, names });
    } else if (node.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference") {
      const module = node.moduleReference.expression;
      const names = [{ local: node.id, imported: undefined, node }];
      if (isSource(module.value)) found.push({ style: "import-equals", node, module, names });
    }
  }
  for (const callee of tree.identifiersNamed("require")) {
    const call = tree.parentOf(callee);
    const module = call?.type === "CallExpression" && call.callee === callee ? call.arguments[0] : undefined;
    if (!call || module?.type !== "StringLiteral" || !isSource(module.value)) continue;
    const node = tree.enclosing(call, (parent): parent is VariableDeclarator => parent.type === "VariableDeclarator");
    if (node?.init) found.push({ style: "require", node, module, names: requiredNames(node, unwrap(node.init), call) });
  }
  return found;
}

function requiredNames(node: VariableDeclarator, value: Node, call: Node): ImportedName[] {
  const { id } = node;
  if (id.type === "Identifier") {
    if (value === call) return [{ local: id, imported: undefined, node }];
    const imported =
      value.type === "MemberExpression" && value.object === call && keyName(value.property, value.computed);
    return imported ? [{ local: id, imported, node }] : [];
  }
  if (id.type !== "ObjectPattern" || value !== call) return [];
  return id.properties.flatMap((property) => {
    if (property.type !== "ObjectProperty" || property.value.type !== "Identifier") return [];
    const imported = keyName(property.key, property.computed);
    return imported === undefined ? [] : [{ local: property.value, imported, node: property }];
  });
}
