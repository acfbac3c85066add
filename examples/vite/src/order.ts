import { Builder, Singular, Value } from "lombok-ts";

@Value
export class Product {
  readonly name: string;
  readonly cents: number;
}

@Value
@Builder
export class Order {
  readonly customer: string;
  @Singular readonly products: readonly Product[];
}
