/** The built-in objects that stand for one primitive, or for a list of simple values. */
const CONTENTS = {
  URL: (value: { href: string }) => value.href,
  URLSearchParams: (value: Iterable<unknown>) => Array.from(value),
  Headers: (value: Iterable<unknown>) => Array.from(value),
  RegExp: (value: RegExp) => `/${value.source}/${value.flags}`,
  ArrayBuffer: bytesOf,
  SharedArrayBuffer: bytesOf,
  DataView: (value: DataView) => new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
  String: unboxed,
  Number: unboxed,
  Boolean: unboxed,
  BigInt: unboxed,
  Symbol: unboxed,
};

/** No view can be made of a buffer that has been transferred. */
function bytesOf(buffer: ArrayBuffer): Uint8Array {
  return buffer.byteLength === 0 ? new Uint8Array() : new Uint8Array(buffer);
}

function unboxed(value: object): unknown {
  return value.valueOf();
}

/** What such an object is compared and hashed by: its kind and its content. Nothing for any other object. */
export function contentOf(value: object): [kind: string, content: unknown] | undefined {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (!Object.prototype.hasOwnProperty.call(CONTENTS, tag)) return undefined;
  const content = CONTENTS[tag as keyof typeof CONTENTS](value as never);
  // A class of the user's may only have borrowed the tag.
  return content === undefined || content === value ? undefined : [tag, content];
}
