// ts-node checks types and makes its own source maps, so there the TypeScript that it loads has to see the markers.
import { hosted } from "./hosted";

interface Service {
  compile(...args: unknown[]): string;
}

const hooked = new WeakSet<Service>();

export function isLeftToTsNode(): boolean {
  const service = Reflect.get(process, Symbol.for("ts-node.register.instance")) as Service | undefined;
  if (service && !hooked.has(service)) {
    hooked.add(service);
    // With --transpileOnly it parses each file outside any program.
    const compile = service.compile.bind(service);
    service.compile = (...args) => hosted().expanding(() => compile(...args));
  }
  return service !== undefined;
}
