"use client";
import { Value, With } from "lombok-ts";
import { useState } from "react";

@Value
@With
class Count {
  items: number;
}

export function Basket() {
  const [count, setCount] = useState(new Count(0));
  return <button onClick={() => setCount(count.withItems(count.items + 1))}>{String(count)}</button>;
}
