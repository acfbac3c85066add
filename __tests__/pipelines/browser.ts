import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { nativeRequire } from "../support/repository";

const executablePath =
  process.env.CHROMIUM_PATH ||
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

// In CI a missing browser is a failure.
const isSkipped = !executablePath && !process.env.CI;
if (isSkipped) {
  process.stderr.write("Skipping the browser tests: no Chromium is on the PATH, and CHROMIUM_PATH is not set.\n");
}

export const describeInBrowser = isSkipped ? describe.skip : describe;

let browser;
afterAll(() => browser?.close());
afterEach(() => Promise.all(browser?.contexts().map((context) => context.close()) ?? []));

/** Opens a page, in a new profile or as another tab of `context`. `errors` fills with what it throws. */
export async function openPage(url, context) {
  browser ??= await nativeRequire("playwright-core").chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
  const page = await (context ?? (await browser.newContext())).newPage();
  const errors = [];
  const logs = [];
  page.on("pageerror", (error) => errors.push(error.stack));
  page.on("console", (message) => logs.push(message.text()));
  await page.goto(url);
  return { page, errors, logs };
}
