import { AllArgsConstructor } from "lombok-ts";

@AllArgsConstructor
export class Receipt {
  text: string;
  total: number;
}
