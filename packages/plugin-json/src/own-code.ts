// What the class's hand-written code would make of a value that JSON takes straight from, or puts straight into, a field.
import type { Node } from "@babel/types";
import type { Method, Parameter } from "@lombok-ts/core";
import { Field, Misuse, assignmentsIn, functionLiteral, readsOf, walkOwnCode } from "@lombok-ts/core";
import { givenFields, otherFields, parameterFor } from "./creation";
import { accessorOf, returnsField } from "./exposure";
import { isComputedByInitializer } from "./fixed";
import type { JsonModel, Property } from "./model";
import { isCopyOf, isNormalFormOf, isUseOf, mentions } from "./same-value";

const READ_WRITE = '@Json.Property({ access: "readWrite" })';

const isNamed = (node: Node, parameters: readonly Parameter[]): boolean =>
  node.type === "Identifier" && parameters.some(({ id }) => id?.name === node.name);

function onlyAssigns({ node, parameters, owner }: Method, { declaredName }: Field): boolean {
  const [assignment] = assignmentsIn(node.body);
  const others = node.body.body.filter(({ type }) => type !== "ReturnStatement");
  return (
    others.length === 1 &&
    others[0]?.type === "ExpressionStatement" &&
    assignment?.name === declaredName &&
    isCopyOf(assignment.value, (each) => isNamed(each, parameters), owner.file)
  );
}

/** A field with a marker of its own is in JSON by that, and not by its accessors. */
function checkAccessors(field: Field, { isRead, isWritten }: Property): void {
  if (field.access === "public" || field.markers.some(({ name }) => name.startsWith("Json"))) return;
  const [getter, setter] = [accessorOf(field, "get"), accessorOf(field, "set")];
  if (isWritten && getter?.access === "public" && !returnsField(getter, field)) {
    const cause = `${getter.title} does more than return ${field.title}, and JSON would have the stored value.`;
    const fix =
      "For that, put @Json.Property on the field. Otherwise put @Json.Ignore on it, and @Json.Property on a getter.";
    throw new Misuse(field.key, `${cause} ${fix}`);
  }
  if (isRead && setter && !parameterFor(field) && !onlyAssigns(setter, field)) {
    const cause = `fromJSON sets ${field.title} without ${setter.title}, which does more than assign.`;
    field.owner.file.reporter.warn(
      field.key,
      `${cause} Check with @Json.Using on the field, or put @Json.Property there to leave it so.`,
    );
  }
}

/** The first place where a constructor, or a method that it calls, makes of a field's own value another one. */
function conversionOf(field: Field, written: Method, parameter: Parameter): Node | undefined {
  const { owner } = field;
  const setsField = (method: Method): boolean => readsOf(owner, method.node.body).written.has(field);
  const setters = [...readsOf(owner, written.node.body).methods].filter(
    (each) => each.owner === owner && setsField(each),
  );
  const found: Node[] = [];
  for (const method of [written, ...setters]) {
    const parameters = method === written ? [parameter] : method.parameters;
    const isSource = (node: Node): boolean => isNamed(node, parameters) || isUseOf(node, field);
    const converts = (value: Node): boolean =>
      mentions(value, isSource, owner.file) && !isNormalFormOf(value, isSource, owner.file);
    walkOwnCode(method.node.body, (node) => {
      if (node.type === "UpdateExpression" && isSource(node.argument)) found.push(node);
      if (node.type === "AssignmentExpression" && isSource(node.left)) {
        if (!/^(\?\?|\|\|)?=$/.test(node.operator) || converts(node.right)) found.push(node);
      }
      const isCall = node.type === "CallExpression" && setters.some((each) => isUseOf(node.callee, each));
      if (isCall) found.push(...node.arguments.filter(converts));
    });
  }
  return found[0];
}

function checkField(field: Field, property: Property): void {
  const { owner, initializer, title } = field;
  const { reporter } = owner.file;
  checkAccessors(field, property);
  if (property.markers?.options?.has("access") || !property.isWritten) return;
  const [written, parameter] = [owner.writtenConstructor, parameterFor(field)];
  const conversion = written && parameter && conversionOf(field, written, parameter);
  if (conversion) {
    const cause = `fromJSON passes the ${title} that toJSON wrote to the constructor, which converts it again here.`;
    reporter.warn(
      conversion,
      `${cause} Convert in a static method, or mark the field ${READ_WRITE} if that changes nothing.`,
    );
  }
  if (initializer && isComputedByInitializer(field) && readsOf(owner, initializer).callsOut) {
    const cause = `fromJSON computes ${title} again, with code outside the class that may give another value.`;
    reporter.warn(field.key, `${cause} Mark it ${READ_WRITE} to take it from JSON, or "readOnly" to leave it so.`);
  }
}

function checkGetter({ owner, name, key, title }: Method, { markers }: Property): void {
  if (markers?.options?.has("access") || !owner.methods.some((each) => each.kind === "set" && each.name === name)) {
    return;
  }
  const fix = 'Mark the field that holds its value, or write access: "readOnly".';
  owner.file.reporter.warn(key, `toJSON writes ${title}, but fromJSON does not call its setter. ${fix}`);
}

/** Beside a hand-written constructor, initializers run before any field has its value from JSON. */
function checkInitializers(model: JsonModel): void {
  const { owner } = model;
  const late = owner.writtenConstructor ? otherFields(model) : [];
  const given = givenFields(model);
  for (const field of late.length > 0 ? owner.fields : []) {
    const { isStored, initializer } = field;
    if (!isStored || !initializer || functionLiteral(initializer) || given.includes(field)) continue;
    const unset = late.find((each) => readsOf(owner, initializer).fields.has(each));
    if (!unset) continue;
    const cause = `${field.title} is computed before fromJSON has set ${unset.title}.`;
    owner.file.reporter.warn(field.key, `${cause} Compute it in the constructor, or make it a getter.`);
  }
}

export function checkOwnCode(model: JsonModel): void {
  for (const property of model.properties) {
    const { member } = property;
    if (member instanceof Field) checkField(member, property);
    else checkGetter(member, property);
  }
  checkInitializers(model);
}
