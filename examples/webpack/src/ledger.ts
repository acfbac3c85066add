import { open, readFile } from "node:fs/promises";
import { Lazy, Log, RequiredArgsConstructor, Synchronized, cleanup } from "lombok-ts";
import type { Invoice } from "./invoice";

/** A file of invoices, numbered without gaps. */
@Log
@RequiredArgsConstructor
export class Ledger {
  private readonly path: string;

  @Lazy private readonly taxRates: Promise<Record<string, number>> = readFile("tax-rates.json", "utf8").then(
    JSON.parse,
  );

  /** Without the lock, two calls at once would count the same lines and take the same number. */
  @Synchronized
  async book(invoice: Invoice): Promise<number> {
    const rate = (await this.taxRates)[invoice.getCountry()];
    const file = cleanup(await open(this.path, "a+"));
    const number = (await file.readFile("utf8")).split("\n").length;
    await file.write(`${number};${invoice.getCustomer()};${Math.round(invoice.netCents * (1 + rate))}\n`);
    Ledger.log.info(`booked ${number}: ${invoice}`);
    return number;
  }

  /** Gives the invoices consecutive numbers. Its own calls to `book` do not wait for the lock that it holds. */
  @Synchronized
  async bookAll(invoices: readonly Invoice[]): Promise<void> {
    for (const invoice of invoices) await this.book(invoice);
  }
}
