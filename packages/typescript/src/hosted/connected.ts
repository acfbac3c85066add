// What a hosted TypeScript needs from its first file with markers on.
import { HostedFiles } from "./files";
import { locateInSource, mapToSource } from "./positions";
import type { Seams } from "./seams";

export { stampBuildInfo } from "../tsc/classic/build-info";
export { reportAtSource } from "./diagnostics";

export function connect(seams: Seams): HostedFiles {
  const files = new HostedFiles();
  mapToSource(seams, files);
  locateInSource(seams, files);
  return files;
}
