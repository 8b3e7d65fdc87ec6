import fc from "fast-check";
import { expect, test } from "vitest";
import { keyStep } from "../../src/model/json.js";
import { ModelsmithError } from "../../src/model/problem.js";
import { covers, parsePath } from "../../src/rules/path.js";
import { compileRules } from "../../src/rules/rules.js";

test.each([
  ["$.a", '$["a"]', "$[ 'a' ]", "$.['a']"],
  ["$[*]", "$.*"],
  ["$..a", "$..['a']"],
  ["$.X-Rate-Limit.größe.@id.$ref", "$['X-Rate-Limit']['größe']['@id']['$ref']"],
  ["$[?@.a=='b']", '$[?(@.a == "b")]', "$[? @['a']==='b' ]"],
  ["$[?@.a==1]", "$[?@.a==1.0]"],
])("%s has other spellings", (path, ...others) => {
  for (const other of others) expect(parsePath(other)).toEqual(parsePath(path));
});

test("a filter keeps the type of its value", () => {
  const values = ["'1'", "1", "true", "'true'", "-2.5"].map((text) => parsePath(`$[?@.a==${text}]`)[0].value);
  expect(values).toEqual(["1", 1, true, "true", -2.5]);
});

test("any key can be written in a path", () => {
  const key = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."'\"\\]. \na") }));
  const readsBack = (text) => expect(parsePath(`$${keyStep(text)}`)).toEqual([{ kind: "key", key: text, deep: false }]);
  fc.assert(
    fc.property(key, (text) => void readsBack(text)),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["a.b", "expected $, the root, at character 1"],
  ["$.", "expected a key or * at its end"],
  ["$.a b", "at character 4"],
  ["$['a", "a key in quotes"],
  ["$[-1]", "at character 3"],
  ["$[0:2]", "expected ] at character 4"],
  ["$[?@.a!='b']", "compare one key with =="],
  ["$[?@.a==b]", "text in quotes"],
  ["$['\\q']", "escapes of JSON"],
])("%s is refused", (path, cause) => {
  expect(() => parsePath(path)).toThrow(ModelsmithError);
  expect(() => parsePath(path)).toThrow(cause);
});

test.each([
  ["$..id", "$.id", true],
  ["$..id", "$.a..b.id", true],
  ["$.*.id", "$.a.id", true],
  ["$[*].id", "$[?@.a==1].id", true],
  ["$.pet.id", "$.pet[?@.a==1].id", true],
  ["$..*", "$..id", true],
  ["$.*.id", "$..id", false],
  ["$.*.id", "$.a.*", false],
  ["$.id", "$.a.id", false],
])("whether %s covers %s", (wide, narrow, expected) => {
  expect(covers(parsePath(wide), parsePath(narrow))).toBe(expected);
});

test("inference gets hints only where it needs them", () => {
  expect(compileRules({ "$..a": { nullable: true, as: "number" } }).hints).toBeUndefined();
  const { hints } = compileRules({
    "$.a.x": { as: "enum" },
    "$.b.x": { as: "enum" },
    "$.c[?@.k==1].y": { omit: true },
  });
  expect(hints.member("a").member("x").as).toBe("enum");
  expect(hints.member("a").id).toBe(hints.member("b").id);
  expect(hints.member("d")).toBeUndefined();
  expect(hints.member("c").item().filters).toEqual([{ key: "k", value: 1 }]);
  expect(hints.member("c").item().variant("k", 1)).toBeUndefined();
});
