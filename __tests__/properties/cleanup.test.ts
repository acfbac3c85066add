import { babel } from "../support/babel";
import { load } from "../support/load";
import { fc, runs } from "../support/seed";

const { block } = fc.letrec((tie) => ({
  block: fc.array(
    fc.oneof(
      { maxDepth: 3, depthIdentifier: "block" },
      {
        arbitrary: fc.record({
          open: fc.constantFrom("fine", "fine", "failsToClose", "failsToClose", "failsToOpen", "null"),
          keyword: fc.constantFrom("const", "const", "let"),
        }),
        weight: 5,
      },
      fc.record({ leave: fc.constantFrom("throw", "return", "break", "continue", "hoist") }),
      { arbitrary: fc.record({ nested: fc.constantFrom("block", "loop", "try"), body: tie("block") }), weight: 2 },
    ),
    { maxLength: 4 },
  ),
}));

function print(statements, declare, state, inLoop) {
  return statements
    .map(({ open, keyword, leave, nested, body }) => {
      const id = state.next++;
      if (open) return declare(keyword, `r${id}`, `open(${id}, "${open}")`);
      if (leave === "hoist") return `note(typeof f${id + 1}); function f${id}() {}`;
      if (leave === "throw") return `throw new Error("body ${id}");`;
      if (leave) return leave === "return" || !inLoop ? `return ${id};` : `${leave};`;
      const inner = `{ ${print(body, declare, state, inLoop || nested === "loop")} }`;
      if (nested === "try") return `try ${inner} catch (error) { note(describe(error)); }`;
      return `${nested === "loop" ? "for (const _ of [1, 2]) " : ""}${inner} note(${id});`;
    })
    .join("\n");
}

async function outcome(main, isAsync) {
  const events = [];
  const describe = (error) =>
    error.name === "SuppressedError" ? [describe(error.error), describe(error.suppressed)] : error.message;
  const open = (id, kind) => {
    if (kind === "failsToOpen") throw new Error(`open ${id}`);
    const close = () => {
      events.push(`close ${id}`);
      if (kind === "failsToClose") throw new Error(`close ${id}`);
    };
    return kind === "null"
      ? null
      : isAsync
        ? { [Symbol.asyncDispose]: () => Promise.resolve().then(close) }
        : { [Symbol.dispose]: close };
  };
  try {
    return [await main(open, (event) => events.push(event), describe), events];
  } catch (error) {
    return [{ threw: describe(error) }, events];
  }
}

test("cleanup() closes in the same order, and throws the same errors, as Babel's lowering of using", async () => {
  const plugins = [babel().module("@babel/plugin-transform-explicit-resource-management")];
  await fc.assert(
    fc.asyncProperty(block, fc.boolean(), async (statements, isAsync) => {
      const define = (name, declare) =>
        `export ${isAsync ? "async " : ""}function ${name}(open, note, describe) { ${print(statements, declare, { next: 0 }, false)} }`;
      const { ours, theirs } = load(
        define("ours", (keyword, name, value) => `${keyword} ${name} = cleanup(${value});`) +
          define("theirs", (_, name, value) => `${isAsync ? "await " : ""}using ${name} = ${value};`),
        { main: "main.js", plugins },
      );
      expect(await outcome(ours, isAsync)).toEqual(await outcome(theirs, isAsync));
    }),
    runs(150),
  );
});
