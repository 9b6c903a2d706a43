import { expect, test } from "vitest";
import { bytesOf, textOf } from "../bytes.js";
import { STANDARD_INPUT, STANDARD_OUTPUT } from "./messages.js";
import { createFileService } from "./service.js";

/** Asks as an image on another thread would. */
function remote(options) {
  const service = createFileService(options);
  return async (operation, request, image = 1) =>
    structuredClone(await service.handle(structuredClone({ operation, request }), image));
}

const attendance = (specifiers) => ({
  leader: 1,
  size: 2,
  specifiers,
  rule: "tr-io/same-open",
  opening: { name: "shared", creation: "new", append: false },
});
const OUTCOME = { leader: 1, rule: "tr-io/same-open" };

test("standard input is asked for only as far as the program reads", async () => {
  const pieces = ["one\n", "two\n"];
  const ask = remote({ stdin: async () => (pieces.length ? bytesOf(pieces.shift()) : undefined) });
  const read = async (position) => textOf((await ask("read", { handle: STANDARD_INPUT, position, count: 100 })).value);
  expect([await read(0), pieces.length]).toEqual(["one\n", 1]);
  expect([await read(4), await read(8), await read(0)]).toEqual(["two\n", "", "one\ntwo\n"]);
});

test("one image's record does not continue another's prompt", async () => {
  const output = [];
  const ask = remote({ stdout: (bytes) => output.push(textOf(bytes)) });
  const write = (text, image) => ask("change", { handle: STANDARD_OUTPUT, changes: [{ bytes: bytesOf(text) }] }, image);
  await write("name? ", 1);
  await write("working\n", 2);
  expect(output.join("")).toBe("name? \nworking\n");
});

test("a team's OPEN happens once, and gives every image the same handle", async () => {
  const ask = remote();
  await ask("attend", { ...attendance({ recl: 4 }), freeUnit: -10 }, 2);
  await ask("attend", { ...attendance({ recl: 4 }), freeUnit: -12 }, 1);
  const first = await ask("outcome", OUTCOME, 1);
  expect(first.value).toMatchObject({ opened: { path: "shared" }, freeUnit: -12 });
  expect(await ask("outcome", OUTCOME, 2)).toEqual(first);
});

test("a team that disagrees opens nothing", async () => {
  const ask = remote();
  await ask("attend", attendance({ recl: 4 }), 1);
  await ask("attend", attendance({}), 2);
  expect((await ask("outcome", OUTCOME, 1)).failure.message).toContain("RECL= is '4' on image 1 but absent on image 2");
  expect((await ask("status", { name: "shared" })).value.status).toBeUndefined();
});
