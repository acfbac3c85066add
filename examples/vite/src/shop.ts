import { type ExclusiveLock, Lazy, Log, RequiredArgsConstructor, Synchronized, cleanup } from "lombok-ts";
import type { Order } from "./order";

export interface Till {
  /** Shows that a payment is under way, until the result is closed. */
  showBusy(): { close(): void };
  charge(cents: number): Promise<void>;
}

@Log
@RequiredArgsConstructor
export class Shop {
  private readonly till: Till;
  private readonly storage: Pick<Storage, "getItem" | "setItem">;
  private readonly lock: ExclusiveLock;

  @Lazy private readonly euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });

  /** Without the lock, a second click or another tab would read the stock before this call has lowered it. */
  @Synchronized("lock")
  async buy(order: Order): Promise<string> {
    const left = Number(this.storage.getItem("stock") ?? 3) - order.products.length;
    if (left < 0) return "Sold out";
    const busy = cleanup(this.till.showBusy());
    const cents = order.products.reduce((sum, product) => sum + product.cents, 0);
    await this.till.charge(cents);
    this.storage.setItem("stock", String(left));
    Shop.log.info(`sold ${order}`);
    return `Paid ${this.euros.format(cents / 100)}, ${left} left`;
  }
}
