import { installDependencies } from "../../scripts/install.mjs";

/** Runs before any test, however Jest is started. */
export default function setup() {
  installDependencies("babel8");
  installDependencies("integration", { usedIn: ".scratch" });
}
