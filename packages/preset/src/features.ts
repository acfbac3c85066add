import { FeatureSet } from "@lombok-ts/core/pass";
import { accessors } from "@lombok-ts/plugin-accessors";
import { builder } from "@lombok-ts/plugin-builder";
import { cleanup } from "@lombok-ts/plugin-cleanup";
import { constructors } from "@lombok-ts/plugin-constructors";
import { copy } from "@lombok-ts/plugin-copy";
import { data } from "@lombok-ts/plugin-data";
import { delegate } from "@lombok-ts/plugin-delegate";
import { equals } from "@lombok-ts/plugin-equals";
import { fieldNameConstants } from "@lombok-ts/plugin-field-name-constants";
import { json } from "@lombok-ts/plugin-json";
import { lazy } from "@lombok-ts/plugin-lazy";
import { log } from "@lombok-ts/plugin-log";
import { nonNull } from "@lombok-ts/plugin-non-null";
import { sneakyThrows } from "@lombok-ts/plugin-sneaky-throws";
import { standardException } from "@lombok-ts/plugin-standard-exception";
import { synchronized } from "@lombok-ts/plugin-synchronized";
import { toString } from "@lombok-ts/plugin-to-string";
import { utilityClass } from "@lombok-ts/plugin-utility-class";
import { withers } from "@lombok-ts/plugin-with";

/** Within each step of the pass the features run in this order. */
export const features: FeatureSet = new FeatureSet([
  // These change what a member is (static, readonly, an accessor), so they come before all that look at one.
  utilityClass,
  data,
  lazy,

  // These add members, which stand in the class in this order.
  constructors,
  standardException,
  accessors,
  fieldNameConstants,
  builder,
  withers,
  copy,
  equals,
  toString,

  // It reads what those have planned: the constructor, and which fields are secret.
  json,

  // It forwards what the others have generated, and gives way to it.
  delegate,

  // These wrap the user's code, and a later one ends up outside an earlier one. So a resource is closed while the lock
  // is still held, and a call with a missing argument fails without waiting for the lock.
  log,
  cleanup,
  synchronized,
  nonNull,

  // It generates nothing.
  sneakyThrows,
]);
