import { expect, test } from "vitest";
import { catalogueOf } from "../../src/api/catalogue";
import { EXTRA_NAMES } from "../../src/api/starfallex/extras";
import { statusLibrary } from "../../src/api/starfallex/people/status";

const catalogue = catalogueOf("starfallex");
const entry = (wanted) => catalogue.entries.find(({ name }) => name === wanted);

test("is plain data, which a worker can send", () => {
  expect(structuredClone(catalogue)).toEqual(catalogue);
});

test("describes methods without self, enums with their members, and types with their parents", () => {
  expect(entry("Vector:dot")).toMatchObject({
    kind: "method",
    owner: "Vector",
    params: [{ type: "Vector", isOptional: false }],
    returns: "number",
  });
  expect(entry("KEY").members.ENTER).toBe(64);
  expect(catalogue.types).toContainEqual({ name: "Player", parent: "Entity", fields: [] });
});

test("every name that the game is said to lack is declared", () => {
  const lacking = catalogue.entries.filter(({ isInGame }) => !isInGame).map(({ name }) => name);
  const added = statusLibrary.map(({ name }) => name);
  expect(lacking.sort()).toEqual([...EXTRA_NAMES, ...added].sort());
});
