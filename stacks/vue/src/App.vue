<script setup lang="ts">
import { AllArgsConstructor, Getter } from "lombok-ts";
import { Order } from "./order";

@Getter
@AllArgsConstructor
class Shop {
  private name: string;
}

const shop = new Shop("Tea");
const order = Order.builder().id(1).customer("ana").build();
</script>

<template>
  <h1>{{ shop.getName() }}</h1>
  <p>{{ order.toString() }}</p>
</template>
