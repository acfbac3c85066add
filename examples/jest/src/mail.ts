import { Builder, Data, Singular } from "lombok-ts";

@Data
@Builder
export class Mail {
  readonly subject: string;
  @Singular readonly recipients: readonly string[];
  urgent = false;
}
