// Jackson's naming strategies, which differ in where a run of capitals ends.

export const NAMINGS: readonly string[] = ["snake_case", "kebab-case", "none"];

export function spelled(name: string, naming: string | undefined): string {
  if (naming === "snake_case") {
    return (
      name
        .replace(/^_/, "")
        .replace(/(?<=[^\p{Lu}_])(?=\p{Lu})/gu, "_")
        .toLowerCase() || name
    );
  }
  if (naming === "kebab-case") {
    return name.replace(/(?<=\P{Lu})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "-").toLowerCase();
  }
  return name;
}
