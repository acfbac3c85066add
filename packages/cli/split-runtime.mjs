// Cuts the runtime's source into its top-level declarations, from which delombok puts its helper file together.
import ts from "typescript";

const TARGET = ts.ScriptTarget.ES2022;

/** The `Helper`s of src/delombok/helpers.ts, in an order in which they can run. */
export function splitRuntime(entry) {
  // Without a library, a name that resolves is the runtime's own, and one that does not is a global.
  const program = ts.createProgram([entry], { target: TARGET, module: ts.ModuleKind.Preserve, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const index = program.getSourceFile(entry);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(index)).map(({ name }) => name);
  const statements = filesInRunningOrder(index, checker)
    .flatMap((file) => file.statements)
    .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement));
  const declared = new Map();
  for (const statement of statements) {
    const name = nameOf(statement);
    if (declared.has(name)) refuse(statement, `"${name}" is declared twice. Rename one.`);
    declared.set(name, statement);
  }
  const missing = exported.find((name) => !declared.has(name));
  if (missing) refuse(index, `"${missing}" is exported under another name than its own.`);
  return [...declared].map(([name, statement]) => {
    const typescript = statement.getText().replace(/^export /, "");
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    return {
      name,
      isExported: exported.includes(name),
      uses: namesUsedBy(statement, declared, checker),
      comment: commentOf(statement),
      typescript,
      javascript: isType ? undefined : withoutTypes(typescript),
    };
  });
}

function refuse(node, problem) {
  throw new Error(`${node.getSourceFile().fileName}: delombok joins the runtime into one file, but ${problem}`);
}

/** Each file after those that it imports values from, as a module loader runs them. */
function filesInRunningOrder(index, checker) {
  const seen = new Set();
  const forTypes = [index];
  const ordered = [];
  const visit = (file) => {
    if (seen.has(file)) return;
    seen.add(file);
    for (const { moduleSpecifier, importClause, isTypeOnly } of file.statements) {
      if (!moduleSpecifier) continue;
      const imported = checker.getSymbolAtLocation(moduleSpecifier).valueDeclaration;
      if (isTypeOnly || importClause?.isTypeOnly) forTypes.push(imported);
      else visit(imported);
    }
    ordered.push(file);
  };
  for (const file of forTypes) visit(file);
  return ordered;
}

function nameOf(statement) {
  const [{ name }, ...others] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  if (!name || !ts.isIdentifier(name) || others.length > 0) {
    refuse(statement, `this statement does not declare exactly one name: ${statement.getText()}`);
  }
  return name.text;
}

function namesUsedBy(statement, declared, checker) {
  const names = new Set();
  const visit = (node) => {
    ts.forEachChild(node, visit);
    if (!ts.isIdentifier(node)) return;
    const { parent, text } = node;
    if ((parent.name === node && !ts.isShorthandPropertyAssignment(parent)) || parent.propertyName === node) return;
    const [declaration] = checker.resolveName(text, node, ts.SymbolFlags.All, true)?.declarations ?? [];
    if (!declaration) {
      if (declared.has(text)) refuse(statement, `the global "${text}" would be hidden by a declaration. Rename that.`);
    } else if (ts.isImportSpecifier(declaration) || ts.isNamespaceImport(declaration)) {
      if (declaration.propertyName || !declared.has(text)) refuse(statement, `"${text}" is a renamed import.`);
      names.add(text);
    } else if (
      declared.get(text) === (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration)
    ) {
      names.add(text);
    }
  };
  visit(statement);
  return [...names];
}

/** The comments directly above a statement. One that a blank line sets apart is about the whole file. */
function commentOf(statement) {
  return statement
    .getFullText()
    .slice(0, statement.getLeadingTriviaWidth())
    .split(/\n\s*\n/)
    .at(-1)
    .replace(/^ *\/\/ eslint-disable.*\n/gm, "")
    .trimStart();
}

function withoutTypes(typescript) {
  const { outputText } = ts.transpileModule(`${typescript}\nexport {};`, {
    compilerOptions: { target: TARGET, module: ts.ModuleKind.ESNext, newLine: ts.NewLineKind.LineFeed },
  });
  // TypeScript prints four spaces where the source has two.
  return outputText.replace(/\nexport \{\};\n$/, "").replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}
