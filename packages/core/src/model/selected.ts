import type { Keys } from "@lombok-ts/config";
import { Misuse, functionLiteral } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, quote } from "../code/code";
import { memberAccess } from "../code/spelling";
import type { Marker, MarkerDefinition } from "../markers/marker";
import { writtenAccessor } from "./accessor-names";
import type { ClassModel } from "./class";
import { Field } from "./field";
import type { Method } from "./method";
import type { Shape } from "./shape";

/** The options of a marker that works on a choice of the class's members. */
export const SELECTION_OPTIONS: NonNullable<MarkerDefinition["options"]> = {
  callSuper: "boolean",
  of: "strings",
  exclude: "strings",
  onlyExplicitlyIncluded: "boolean",
  doNotUseGetters: "boolean",
};

/** The keys that give those options their defaults. */
export function selectionKeys(prefix: string): Keys {
  return {
    [`${prefix}.callSuper`]: ["call", "skip", "warn"],
    [`${prefix}.doNotUseGetters`]: "boolean",
    [`${prefix}.onlyExplicitlyIncluded`]: "boolean",
  };
}

/** Throws for a marker such as `@ToString.Include` in a class that lacks the marker it refines. */
export function requireClassMarker(owner: ClassModel, names: readonly string[], refining: readonly string[]): void {
  if (names.some((name) => owner.marker(name))) return;
  const stray = owner.allMarkers.find(({ name }) => refining.includes(name));
  if (stray) {
    const [main = ""] = names;
    throw new Misuse(
      stray.node,
      `${stray.label} has no effect, because ${owner.name} has no @${main}. Add that, or remove ${stray.label}.`,
    );
  }
}

export interface Selected {
  readonly member: Field | Method;
  readonly include: Marker | undefined;
  /** Of the value, which may come through a getter. */
  readonly shape: Shape;
  /** The same, but the field's if its getter has no return type. Only a guess then, fit for ordering and hashing. */
  readonly likelyShape: Shape;
  /** Whether reading it runs none of the user's code. */
  readonly isStored: boolean;
  /** Its value in `receiver`. */
  valueIn(receiver: Fragment): Fragment;
}

/** Reads `of`, `exclude`, `.Include` and `.Exclude`, and the like, for `@ToString` and its kin. */
export class MemberSelection {
  constructor(
    private readonly owner: ClassModel,
    private readonly marker: Marker,
    private readonly keyPrefix: string,
  ) {}

  /**
   * In source order. An included method puts out the field that `replaced` names, and keeps its own position.
   *
   * @param alsoIncluding A further marker that opts in a field which class-level markers skip.
   */
  members(replaced: (method: Method, include: Marker) => string, alsoIncluding = ""): Selected[] {
    const { owner, marker } = this;
    if (marker.has("of") && marker.has("exclude")) {
      throw new Misuse(marker.placeOf("exclude"), `${marker.label} takes "of" or "exclude", not both. Keep one.`);
    }
    const instanceFields = owner.fields.filter(({ isStatic }) => !isStatic);
    const named = (option: string): Set<Field> =>
      new Set(marker.list(option)?.map((name) => owner.fieldNamed(name, marker, option, instanceFields)));
    const [listed, excluded] = [named("of"), named("exclude")];
    const isExplicit = marker.has("of") || this.flag("onlyExplicitlyIncluded");
    const [undeclared] = isExplicit || owner.hasSuperclass ? [] : owner.undeclaredFields;
    if (undeclared !== undefined) {
      const cause = `${marker.label} leaves out "${undeclared}", which the constructor of ${owner.name} sets but the class does not declare.`;
      owner.file.reporter.warn(marker.node, `${cause} Declare it as a field.`);
    }
    const chosen = owner.written.filter((member) => {
      if (this.#includeOn(member)) return true;
      if (!(member instanceof Field) || member.marker(`${marker.name}.Exclude`) || excluded.has(member)) return false;
      return listed.has(member) || (!isExplicit && (member.isEligible || member.marker(alsoIncluding) !== undefined));
    });
    const replacedNames = chosen.flatMap((member) => {
      const include = this.#includeOn(member);
      return member instanceof Field || !include ? [] : replaced(member, include);
    });
    const isReplaced = (member: Field | Method): boolean =>
      !this.#includeOn(member) && (replacedNames.includes(member.name) || replacedNames.includes(member.declaredName));
    return chosen.filter((member) => !isReplaced(member)).map((member) => this.#select(member));
  }

  /**
   * Warns of a field that holds data, but that class-level markers skip, if the user has not said what becomes of it.
   *
   * @param matters Whether it does so even though `members` are used.
   */
  checkSkipped(members: readonly Selected[], effect: string, matters: (field: Field) => boolean): void {
    const { owner, marker } = this;
    if (marker.has("of") || this.flag("onlyExplicitlyIncluded")) return;
    const excluded = marker.list("exclude") ?? [];
    const isSettled = (field: Field): boolean =>
      members.some(({ member }) => member === field) ||
      field.marker(`${marker.name}.Exclude`) !== undefined ||
      excluded.includes(field.name) ||
      excluded.includes(field.declaredName);
    const skipped = owner.fields.filter(
      (field) =>
        !field.isEligible &&
        !field.isStatic &&
        !functionLiteral(field.initializer) &&
        !isSettled(field) &&
        matters(field),
    );
    const [first] = skipped;
    if (!first) return;
    const used = [...members.map(({ member }) => member).filter((member) => member instanceof Field), ...skipped];
    const list = (fields: readonly Field[]): string => `[${fields.map(({ name }) => quote(name)).join(", ")}]`;
    const fix = skipped.some(({ isComputed }) => isComputed)
      ? `Put @${marker.name}.Include or @${marker.name}.Exclude on it.`
      : `Write @${marker.name}({ of: ${list(used)} }), or { exclude: ${list(skipped)} } if that is what you mean.`;
    owner.file.reporter.warn(
      marker.node,
      `${marker.label} skips ${first.title}, ${whySkipped(first)}, so ${effect}. ${fix}`,
    );
  }

  /** Whether to take in the superclass's result. */
  callsSuper(byDefault: "skip" | "warn", what: string): boolean {
    const { owner, marker } = this;
    const chosen = marker.flag("callSuper");
    if (chosen && !owner.hasSuperclass) {
      throw new Misuse(
        marker.placeOf("callSuper"),
        `${marker.label} cannot call super, because ${owner.name} extends nothing. Remove callSuper.`,
      );
    }
    if (chosen !== undefined || !owner.hasSuperclass) return chosen ?? false;
    const setting = owner.file.settings.text(`${this.keyPrefix}.callSuper`) ?? byDefault;
    if (setting === "warn") {
      const fix = `Write @${marker.name}({ callSuper: true }), or false if that is what you mean.`;
      owner.file.reporter.warn(
        marker.node,
        `The ${what} of ${owner.name} leaves out the fields of its superclass. ${fix}`,
      );
    }
    return setting === "call";
  }

  /** An option, or else the key of the same name. */
  flag(option: string): boolean | undefined {
    return this.marker.flag(option) ?? this.owner.file.settings.flag(`${this.keyPrefix}.${option}`);
  }

  #includeOn(member: Field | Method): Marker | undefined {
    const include = member.marker(`${this.marker.name}.Include`);
    if (!include) return undefined;
    if (member.marker(`${this.marker.name}.Exclude`)) {
      throw new Misuse(include.node, `${member.title} is both included and excluded. Keep one of the two markers.`);
    }
    if (!(member instanceof Field) && member.needsArguments) {
      throw new Misuse(
        include.node,
        `${include.label} cannot call ${member.title}, which needs arguments. Put it on a method that takes none.`,
      );
    }
    return include;
  }

  #select(member: Field | Method): Selected {
    const usesGetter = member instanceof Field && !this.flag("doNotUseGetters");
    const written = usesGetter ? writtenAccessor(member, "get") : undefined;
    const generated = usesGetter && !written ? member.getterName : undefined;
    const reader = written ?? member;
    const shapeOf = (each: Field | Method): Shape => ({
      ...each.shape,
      hasUndefined: each.shape.hasUndefined || (each instanceof Field && each.isOptional),
    });
    return {
      member,
      include: this.#includeOn(member),
      shape: shapeOf(reader),
      likelyShape: shapeOf(written?.returnType ? written : member),
      isStored: reader instanceof Field && !reader.isLazy && !reader.isAmbient && !reader.isDecorated,
      valueIn: (instance) => {
        const receiver = member.isStatic ? this.owner.self : instance;
        if (generated !== undefined) return code`${receiver}${memberAccess(generated)}()`;
        return code`${reader.on(receiver)}${!(reader instanceof Field) && reader.kind === "method" && "()"}`;
      },
    };
  }
}

function whySkipped({ isAmbient, isLazy, isComputed, node }: Field): string {
  if (isAmbient) return "abstract" in node && node.abstract ? "which is abstract" : 'which is a "declare" field';
  return isLazy ? "which is lazy" : isComputed ? "whose name is computed" : "whose name starts with $";
}
