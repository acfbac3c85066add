import { Builder, Data, NonNull, Singular, ToString, Value } from "lombok-ts";

@Value
export class Line {
  readonly product: string;
  readonly cents: number;
}

@Data
@Builder({ toBuilder: true })
export class Invoice {
  @NonNull customer: string;
  @ToString.Mask iban: string;
  country = "DE";
  @Singular readonly lines: readonly Line[];

  get netCents(): number {
    return this.lines.reduce((sum, line) => sum + line.cents, 0);
  }
}
