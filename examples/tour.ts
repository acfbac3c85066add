import { Builder, Data, Lazy, Log, Singular, Synchronized, cleanup } from "lombok-ts";

@Data
@Builder({ toBuilder: true })
class Order {
  readonly id: number;
  customer: string;
  @Singular items: readonly string[];
}

@Log
class Kitchen {
  @Lazy private readonly oven = Kitchen.heatOven();

  private static heatOven(): string {
    Kitchen.log.info("heating the oven, once");
    return "the hot oven";
  }

  @Synchronized
  async cook(order: Order): Promise<void> {
    const pan = cleanup({ name: "pan", close: () => Kitchen.log.info("pan washed") });
    Kitchen.log.info(`${pan.name} into ${this.oven} for ${order}`);
    await new Promise((done) => setTimeout(done, 10));
  }
}

const first = Order.builder().id(1).customer("ana").item("soup").item("pie").build();
const second = first.toBuilder().id(2).clearItems().item("toast").build();
console.log(first.getCustomer(), first.equals(first.toBuilder().build()), first.equals(second));

const kitchen = new Kitchen();
await Promise.all([kitchen.cook(first), kitchen.cook(second)]);
