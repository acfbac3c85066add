import { Builder, Data, NonNull } from "lombok-ts";

@Data
@Builder
export class Order {
  readonly id: number;
  @NonNull customer: string;
}

export function refuse(order: Order): never {
  throw new Error(`Refused ${order.getCustomer()}`);
}
