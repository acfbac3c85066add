import type { KeyTable, KeyType, Keys } from "@lombok-ts/config";
import { CORE_KEYS, FLAG_USAGE } from "@lombok-ts/config";
import type { Feature } from "../feature";
import { usageKey } from "../feature";
import type { MarkerDefinition } from "../markers/marker";

/** The features of one run, with their markers and keys ready to look up. */
export class FeatureSet implements KeyTable {
  readonly features: readonly Feature[];
  readonly isComplete: boolean;
  readonly markers = new Map<string, { definition: MarkerDefinition; feature: Feature }>();
  readonly keys = new Map<string, { key: string; type: KeyType }>();

  /**
   * @param all Every feature there is, in the order in which they run.
   * @param names Those that take part, if not all do.
   */
  constructor(
    private readonly all: readonly Feature[],
    names?: ReadonlySet<string>,
  ) {
    this.features = all.filter(({ name }) => names?.has(name) ?? true);
    this.isComplete = names === undefined;
    this.#addKeys(CORE_KEYS);
    for (const feature of this.features) {
      this.#addKeys(feature.keys ?? {});
      for (const definition of feature.markers) {
        this.markers.set(definition.name, { definition, feature });
        if (definition.alias) this.markers.set(definition.alias, { definition, feature });
        for (const name of definition.usage ?? []) this.#addKeys({ [usageKey(name)]: FLAG_USAGE });
      }
    }
  }

  /** The named features and those that they need. */
  only(wanted: readonly string[]): FeatureSet {
    const names = new Set(wanted);
    for (const name of names) {
      for (const needed of this.all.find((feature) => feature.name === name)?.needs ?? []) names.add(needed);
    }
    return new FeatureSet(this.all, names);
  }

  #addKeys(keys: Keys): void {
    for (const [key, type] of Object.entries(keys)) this.keys.set(key.toLowerCase(), { key, type });
  }
}
