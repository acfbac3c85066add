import { installDependencies } from "../../scripts/install.mjs";

/** Runs only if a test of this folder does. */
export default function setup() {
  installDependencies("tools");
}
