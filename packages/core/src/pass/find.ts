import type { Decorator, Identifier, Node } from "@babel/types";
import type { Settings } from "@lombok-ts/config";
import type { Tree } from "@lombok-ts/syntax";
import { Misuse, either, isFunction, isWrapper, keyName, nearest, startOf } from "@lombok-ts/syntax";
import type { Feature } from "../feature";
import { usageKey } from "../feature";
import type { ImportedName, MarkerImport } from "../markers/imports";
import { PACKAGE } from "../markers/imports";
import type { MarkerDefinition, Option, Site } from "../markers/marker";
import { Marker } from "../markers/marker";
import { OptionReader } from "../markers/options";
import type { Reporter } from "../model/reporter";
import type { FeatureSet } from "./feature-set";

/** A marker, and what it stands on: a class, a member, a parameter, or for a call the call itself. */
export interface MarkerUse {
  readonly marker: Marker;
  readonly feature: Feature;
  readonly target: Node;
}

/** The markers that may stand on an abstract method or getter. */
const NEED_NO_BODY = new Set(["Delegate"]);

/** Follows each imported name to its uses, and makes markers of those that are. */
export class MarkerFinder {
  readonly uses: MarkerUse[] = [];
  /** Every decorator and call that is a marker, wrongly used ones included. */
  readonly nodes = new Set<Node>();
  /** The imported names that the output still needs, each with the exports that are reached through it. */
  readonly kept = new Map<ImportedName, Set<string>>();
  readonly #byTarget = new Map<Node, Marker[]>();

  constructor(
    private readonly tree: Tree,
    private readonly features: FeatureSet,
    private readonly settings: Settings,
    private readonly reporter: Reporter,
    imports: readonly MarkerImport[],
  ) {
    for (const declaration of imports) for (const name of declaration.names) this.#follow(name, declaration);
    this.uses.sort((a, b) => startOf(a.marker.node) - startOf(b.marker.node));
    for (const markers of this.#byTarget.values()) markers.sort((a, b) => startOf(a.node) - startOf(b.node));
    for (const use of [...this.uses]) this.#addImplied(use);
  }

  markersOn(target: Node): readonly Marker[] {
    return this.#byTarget.get(target) ?? [];
  }

  /** Whether an export of the package is a marker, or only holds markers. */
  isMarkerName(name: string): boolean {
    return this.features.markers.has(name);
  }

  #follow(name: ImportedName, declaration: MarkerImport): void {
    const declarer = declaration.style === "import" ? name.node : declaration.node;
    if (name.imported !== undefined && !this.isMarkerName(name.imported)) this.#keep(name, name.imported);
    for (const identifier of this.tree.identifiersNamed(name.local.name)) {
      if (identifier === name.local || this.tree.valueNamed(identifier.name, identifier) !== declarer) continue;
      this.reporter.attempt(() => this.#readUse(identifier, name, declaration.module.value === PACKAGE));
    }
  }

  #keep(name: ImportedName, exported: string): void {
    this.kept.set(name, (this.kept.get(name) ?? new Set<string>()).add(exported));
  }

  #readUse(identifier: Identifier, imported: ImportedName, fromPackage: boolean): void {
    const path = imported.imported === undefined ? [] : [imported.imported];
    let node: Node = identifier;
    let parent = this.tree.parentOf(node) as Node;
    for (; ; node = parent, parent = this.tree.parentOf(node) as Node) {
      const isMember = parent.type === "MemberExpression" && parent.object === node;
      const step =
        isMember && parent.type === "MemberExpression" ? keyName(parent.property, parent.computed) : undefined;
      if (step !== undefined) path.push(step);
      else if (parent.type === "TSQualifiedName") path.push(parent.right.name);
      else if (!isWrapper(parent)) break;
    }
    const call = parent.type === "CallExpression" && parent.callee === node ? parent : undefined;
    const holder = call ? this.tree.parentOf(call) : parent;
    const decorator = holder?.type === "Decorator" ? holder : undefined;
    const name = path.join(".");
    const known = this.features.markers.get(name);
    const [root = "*"] = path;

    if (!known && decorator && (this.isMarkerName(root) || (fromPackage && this.features.isComplete))) {
      const names = [...this.features.markers.keys()].filter(
        (candidate) => !this.isMarkerName(root) || candidate.startsWith(root),
      );
      throw new Misuse(node, `There is no marker @${name}. ${fixForUnknown(name, names, this.isMarkerName(root))}`);
    }
    if (!this.isMarkerName(root) || parent.type === "ExportSpecifier" || parent.type === "TSTypeQuery") {
      return this.#keep(imported, root);
    }
    if (this.#isInType(node)) return;
    const isCall = known?.definition.on.includes("call") ?? false;
    if (!known || (isCall ? !call || decorator : !decorator)) {
      const fix = isCall
        ? `Call it directly: const resource = ${name}(…).`
        : `Write @${name} directly on a class or member.`;
      throw new Misuse(node, `${name} is a marker, which is read at build time and cannot be used as a value. ${fix}`);
    }
    if (decorator) this.#readDecorator(decorator, call?.arguments ?? [], known.definition, known.feature);
    else if (call) this.#addWritten(new Marker(name, call, new Map()), known.definition, known.feature, call);
  }

  /** No marker is a type, so there the name is another's: a type parameter, or a parameter of a signature. */
  #isInType(name: Node): boolean {
    const isPattern = ({ type }: Node): boolean => /Pattern$|^(RestElement|ObjectProperty)$/.test(type);
    const holder = this.tree.enclosing(name, (node) => !isPattern(node));
    return /^TS(?!ExportAssignment|ImportEquals|Instantiation|EnumMember|ParameterProperty)/.test(holder?.type ?? "");
  }

  #readDecorator(decorator: Decorator, args: readonly Node[], definition: MarkerDefinition, feature: Feature): void {
    this.nodes.add(decorator);
    const { target, sites } = this.#targetOf(decorator);
    const isAbstract = target.type === "TSDeclareMethod" && target.abstract === true;
    const fits = isAbstract ? NEED_NO_BODY.has(definition.name) : sites.some((site) => definition.on.includes(site));
    if (!fits) {
      const isSignature = target.type === "TSDeclareMethod" && definition.on.includes("method");
      const fix = `Move it to ${isSignature ? "the implementation" : either(definition.on.map((site) => `a ${site}`))}.`;
      throw new Misuse(decorator, `@${definition.name} cannot stand on ${describeSite(target, sites[0])}. ${fix}`);
    }
    if (this.markersOn(target).some(({ name }) => name === definition.name)) {
      throw new Misuse(decorator, `@${definition.name} stands here twice. Keep one, with all the options.`);
    }
    const options = new OptionReader(definition, this.tree).read(args);
    this.#addWritten(new Marker(definition.name, decorator, options), definition, feature, target);
  }

  #targetOf(decorator: Decorator): { target: Node; sites: Site[] } {
    let target = this.tree.parentOf(decorator) as Node;
    switch (target.type) {
      case "ClassDeclaration":
      case "ClassExpression":
        return { target, sites: target.type === "ClassDeclaration" && target.declare ? [] : ["class"] };
      case "ClassProperty":
      case "ClassPrivateProperty":
      case "ClassAccessorProperty":
        return { target, sites: ["field"] };
      case "ClassMethod":
      case "ClassPrivateMethod":
        return { target, sites: target.kind === "get" ? ["getter"] : target.kind === "set" ? ["setter"] : ["method"] };
    }
    let owner = this.tree.parentOf(target);
    while (owner?.type === "AssignmentPattern" || owner?.type === "TSParameterProperty") {
      [target, owner] = [owner, this.tree.parentOf(owner)];
    }
    if (!owner || !isFunction(owner) || this.tree.parentOf(owner)?.type !== "ClassBody") return { target, sites: [] };
    return { target, sites: target.type === "TSParameterProperty" ? ["parameter", "field"] : ["parameter"] };
  }

  #addWritten(marker: Marker, definition: MarkerDefinition, feature: Feature, target: Node): void {
    this.nodes.add(marker.node);
    this.#add({ marker, feature, target });
    this.reporter.flagUsage(marker, this.settings, (definition.usage ?? []).map(usageKey));
    if (marker.takesDecorators) this.reporter.flagUsage(marker, this.settings, [usageKey("onX")]);
  }

  #addImplied({ marker, target }: MarkerUse): void {
    for (const implied of this.features.markers.get(marker.name)?.definition.implies?.(marker) ?? []) {
      const feature = this.features.markers.get(implied.name)?.feature as Feature;
      if (this.markersOn(target).some(({ name }) => name === implied.name)) continue;
      const options = new Map<string, Option>();
      for (const [name, value] of Object.entries(implied.options ?? {})) {
        if (value !== undefined) options.set(name, { value, place: marker.node });
      }
      this.#add({ marker: new Marker(implied.name, marker.node, options, marker), feature, target });
    }
  }

  #add(use: MarkerUse): void {
    this.uses.push(use);
    this.#byTarget.set(use.target, [...this.markersOn(use.target), use.marker]);
  }
}

/** The few markers of one family are worth listing, but not all there are. */
function fixForUnknown(name: string, candidates: readonly string[], isFamily: boolean): string {
  const near = nearest(name, candidates);
  if (near !== undefined) return `Did you mean "${near}"?`;
  if (isFamily) return `Use ${either(candidates.map((candidate) => `"${candidate}"`))}.`;
  return "Import it from the library that has it, or remove it.";
}

function describeSite(target: Node, site: Site | undefined): string {
  const { id, key } = target as { id?: Node | null; key?: Node };
  const name = keyName(key ?? id ?? target, "computed" in target && target.computed);
  if (target.type === "TSDeclareMethod") return "a method without a body";
  if (!site) return "this";
  return name === undefined ? `a ${site}` : `the ${site} ${name}`;
}
