// Every class of two real libraries gets markers, and the build, the checker and delombok must agree on each.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile } from "./support/babel";
import { filesIn, save } from "./support/files";
import { capturing } from "./support/load";
import { writeProject } from "./support/project";
import { nativeRequire } from "./support/repository";

const ts = nativeRequire("typescript");
const { expandSource, features, placeFinding, virtualCode } = nativeRequire("./dist/compiler.js");

const isAsync = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
const hasSetter = (getter) =>
  getter.parent.members.some((each) => ts.isSetAccessor(each) && each.name.getText() === getter.name.getText());

/** Where each marker can stand. Those that are not listed stand on classes. */
const SITES = {
  Synchronized: (node) => ts.isMethodDeclaration(node) && node.body && (isAsync(node) || !node.asteriskToken),
  Lazy: (node) =>
    (ts.isGetAccessor(node) && node.body && !hasSetter(node)) ||
    (ts.isPropertyDeclaration(node) && node.initializer && !ts.isLiteralExpression(node.initializer)),
};

const SETS = [
  ["Data", "With", "Log"],
  ["Value", "Builder({ toBuilder: true })", "FieldNameConstants"],
  ["SuperBuilder({ toBuilder: true })", "WithBy({ construct: true })", "ToString"],
  ["AllArgsConstructor({ staticName: 'of' })", "Lazy", "Synchronized"],
];

/** Each place that can take a marker of the set, with that marker. */
function placesIn(name, text, markers) {
  const places = [];
  const visit = (node) => {
    const isAmbient = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient;
    const fits = (marker) =>
      SITES[marker] ? node.parent && ts.isClassLike(node.parent) && SITES[marker](node) : ts.isClassDeclaration(node);
    if (isAmbient) return;
    for (const marker of markers.filter(fits)) places.push({ at: node.getStart(), end: node.end, marker });
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  return places;
}

/** The markers go on the lines of what they mark, and their import at the end, so that no line moves. */
function withMarkers(text, places) {
  const marked = places
    .toSorted((a, b) => b.at - a.at)
    .reduce((result, { at, marker }) => `${result.slice(0, at)}@L$.${marker} ${result.slice(at)}`, text);
  return places.length > 0 ? `${marked}\nimport * as L$ from "lombok-ts";\n` : text;
}

const describeAll = (diagnostics) =>
  diagnostics.filter(({ severity }) => severity === "error").map(({ start, message }) => `${start} ${message}`);

function buildErrors(text, filename) {
  let errors = [];
  capturing(["warn"], () => {
    try {
      compile(text, { filename, major: 8 });
    } catch (error) {
      if (!error.diagnostics) throw error;
      errors = describeAll(error.diagnostics);
    }
  });
  return errors;
}

/** Adds the markers one at a time and keeps those that are accepted, which all three must agree on. */
function markAccepted(filename, text, markers, tally) {
  const errorsOf = (marked, target) =>
    describeAll(expandSource({ text: marked, filename, target }, features)?.diagnostics ?? []);
  const agreed = (places) => {
    const marked = withMarkers(text, places);
    const errors = buildErrors(marked, filename);
    expect([filename, errorsOf(marked, "check"), errorsOf(marked, "delombok")]).toEqual([filename, errors, errors]);
    return errors.length === 0;
  };
  const all = placesIn(filename, text, markers);
  const kept =
    all.length === 0 || agreed(all)
      ? all
      : all.reduce((accepted, place) => (agreed([...accepted, place]) ? [...accepted, place] : accepted), []);
  tally.accepted += kept.length;
  tally.refused += all.length - kept.length;
  return withMarkers(text, kept);
}

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  types: [],
};
const libraries = new Map();

function typeErrorsOf(texts) {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);
  return (name) => [
    ...program.getSyntacticDiagnostics(program.getSourceFile(name)),
    ...program.getSemanticDiagnostics(program.getSourceFile(name)),
  ];
}

const show = ({ file, start, code, messageText }) =>
  `${file.fileName.replace(/.*project-\w+/, "")}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")} AT ${file.text.slice(start, start + 80).split("\n")[0]}`;

describe.each(["rxjs", "mobx"])("the sources of %s", (library) => {
  const sources = Object.entries(
    filesIn(join(dirname(nativeRequire.resolve(`${library}/package.json`)), "src")),
  ).filter(([name]) => name.endsWith(".ts"));

  test.each(SETS)("with @%s, @%s and @%s", (...markers) => {
    const directory = writeProject({});
    const tally = { accepted: 0, refused: 0 };
    const paths = sources.map(([name, text]) => {
      save(directory, name, name.endsWith(".d.ts") ? text : markAccepted(join(directory, name), text, markers, tally));
      return join(directory, name);
    });
    expect(tally.accepted).toBeGreaterThan(Math.max(10, tally.refused));

    const written = new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
    const virtual = new Map(paths.map((path) => [path, virtualCode(written.get(path), path, features)]));
    const textsFor = (textOf) =>
      new Map(paths.map((path) => [path, virtual.get(path) ? textOf(path) : written.get(path)]));
    const checked = typeErrorsOf(textsFor((path) => virtual.get(path).text));
    const delomboked = typeErrorsOf(
      textsFor(
        (filename) => expandSource({ text: written.get(filename), filename, target: "delombok" }, features).text,
      ),
    );

    const faults = paths.flatMap((path) => {
      const code = virtual.get(path);
      const found = checked(path).map((each) => ({
        each,
        place: code
          ? placeFinding(code, { start: each.start, end: each.start + each.length, code: each.code })
          : { prefix: "" },
      }));
      const reported = found.filter(({ place }) => place);
      // What the build accepts, the markers' types accept. What the checker accepts, so does stock TypeScript afterwards.
      const aboutMarkers = reported
        .filter(({ place }) => place.prefix === "" && code?.markerAt(place.start))
        .map(({ each }) => each);
      return [...aboutMarkers, ...(reported.length === 0 ? delomboked(path) : [])].map(show);
    });
    expect(faults).toEqual([]);
  });
});
