import { FeatureSet } from "@lombok-ts/core";
import { accessors } from "@lombok-ts/plugin-accessors";
import { builder } from "@lombok-ts/plugin-builder";
import { cleanup } from "@lombok-ts/plugin-cleanup";
import { constructors } from "@lombok-ts/plugin-constructors";
import { data } from "@lombok-ts/plugin-data";
import { delegate } from "@lombok-ts/plugin-delegate";
import { equals } from "@lombok-ts/plugin-equals";
import { fieldNameConstants } from "@lombok-ts/plugin-field-name-constants";
import { lazy } from "@lombok-ts/plugin-lazy";
import { log } from "@lombok-ts/plugin-log";
import { nonNull } from "@lombok-ts/plugin-non-null";
import { sneakyThrows } from "@lombok-ts/plugin-sneaky-throws";
import { standardException } from "@lombok-ts/plugin-standard-exception";
import { synchronized } from "@lombok-ts/plugin-synchronized";
import { toString } from "@lombok-ts/plugin-to-string";
import { utilityClass } from "@lombok-ts/plugin-utility-class";
import { withers } from "@lombok-ts/plugin-with";

export const features: FeatureSet = new FeatureSet(
  [
    accessors,
    builder,
    cleanup,
    constructors,
    data,
    delegate,
    equals,
    fieldNameConstants,
    lazy,
    log,
    nonNull,
    sneakyThrows,
    standardException,
    synchronized,
    toString,
    utilityClass,
    withers,
  ],
  true,
);
