// The Vite example, as a visitor sees it.
import { eventually } from "../support/eventually";
import { openPage } from "./browser";
import { start } from "./processes";

/** Starts `vite` or `vite preview` on a free port. */
export async function serve(project, ...args) {
  const vite = start(project, "vite", [...args, "--host", "127.0.0.1", "--port", "0"]);
  const [url] = await vite.next(/http:\/\/127\.0\.0\.1:\d+\//);
  return { vite, url };
}

export const offers = (page, text) => eventually(async () => expect(await page.textContent("#offer")).toBe(text));

/** Two tabs ask for four of the three items at once. Only the Web Lock keeps their counts apart. */
export async function expectStockToHold(url) {
  const first = await openPage(url);
  const tabs = [first, await openPage(url, first.page.context())];
  for (const { page } of tabs) await offers(page, "Product(name=tea, cents=400)");
  const buyTwo = () => [1, 2].forEach(() => globalThis.document.querySelector("button").click());
  await Promise.all(tabs.map(({ page }) => page.evaluate(buyTwo)));
  await eventually(async () => {
    const receipts = await Promise.all(tabs.map(({ page }) => page.locator("li").allTextContents()));
    expect(receipts.flat().sort()).toEqual([0, 1, 2].map((left) => `Paid €4.00, ${left} left`).concat("Sold out"));
  });
  expect(tabs.flatMap(({ logs }) => logs)).toContain(
    "[Shop] sold Order(customer=ana, products=[Product(name=tea, cents=400)])",
  );
  expect(tabs.flatMap(({ errors }) => errors)).toEqual([]);
}
