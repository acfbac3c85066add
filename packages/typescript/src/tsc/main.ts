// The command lombok-tsc.
import { UsageError, findTypeScript } from "../installation";
import { runClassic } from "./classic/run";
import { runNative } from "./native/run";

try {
  const installation = findTypeScript(process.cwd());
  (installation.isNative ? runNative : runClassic)(installation, process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`lombok-tsc: error: ${error.message}`);
  process.exit(1);
}
