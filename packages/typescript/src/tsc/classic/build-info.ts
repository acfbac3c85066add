import { relative, resolve } from "node:path";
import type { VirtualFiles } from "@lombok-ts/checker";
import { generatorStamp } from "@lombok-ts/config";
import type { BuildInfo, Seams } from "./compiler";

interface Stamped extends BuildInfo {
  readonly lombok?: { readonly generator: string; readonly configs: Record<string, string> };
}

/**
 * TypeScript calls a project up to date if its sources are. So a `.tsbuildinfo` also records the generator and the
 * configuration, and one written with others, or by stock `tsc`, is passed off as that of another version.
 */
export function stampBuildInfo(seams: Pick<Seams, "getBuildInfo" | "getBuildInfoText">, files: VirtualFiles): void {
  const { getBuildInfo, getBuildInfoText } = seams;
  let stamp: string | undefined;
  const generator = (): string => (stamp ??= generatorStamp());
  seams.getBuildInfoText = (info) => {
    const configs = Object.fromEntries([...files.configStamps].map(([path, each]) => [relative(".", path), each]));
    const stamped: Stamped = { ...info, lombok: { generator: generator(), configs } };
    return getBuildInfoText(stamped);
  };
  seams.getBuildInfo = (path, text) => {
    const info: Stamped | undefined = getBuildInfo(path, text);
    if (!info) return undefined;
    const configs = Object.entries(info.lombok?.configs ?? {});
    // The sources of a project that is up to date are never read, but its configuration must be watched.
    for (const [config] of configs) files.dependOn(resolve(config));
    const isCurrent =
      info.lombok?.generator === generator() &&
      configs.every(([config, each]) => files.configStamps.get(resolve(config)) === each);
    return isCurrent ? info : { ...info, version: `${info.version} with other lombok-ts settings` };
  };
}
