import { Delegate, Lazy } from "lombok-ts";
import type { Logger } from "pino";

/** Has every method of a pino logger, and creates that logger on the first call. */
export class LazyLogger {
  @Delegate @Lazy private readonly logger: Logger = this.create();

  constructor(private readonly create: () => Logger) {}
}
