import { describe, expect, it } from "vitest";
import { offer, tryRecipe } from "../../extension/tasks/inspect/inspect.js";
import { job } from "./job.js";

const sample = {
  id: 7,
  price: "19.90",
  born: "03/04/1990",
  seen: 1772359200,
  title: "Lamp",
  mixed: [{ code: "12" }, { code: "ab" }],
  events: [
    { type: "click", x: 1, note: null },
    { type: "key", code: "a", note: "b" },
  ],
  wrap: { inner: { list: [1, 2], size: 2 } },
  stock: { "1001": { left: 1 }, "1002": { left: 2 }, "1003": { left: 3 } },
  blob: '{"a":1}',
  java: { date: { year: 2026, month: 3, day: 1 }, time: { hour: 1, minute: 2, second: 3, nano: 0 } },
  nothing: null,
  pair: [1, "a"],
};
const text = { name: "sample.json", content: JSON.stringify(sample) };
const recipeWith = (more) => ({ samples: [text], options: {}, ...more });

async function offersAt(needle, more = {}) {
  return (await offer({ text, offset: text.content.indexOf(needle) + 1, recipe: recipeWith(more) }, job)).offers;
}

describe("offers", () => {
  it.each([
    ['"id"', /Make nullable/, /Treat as|Discriminate|Unwrap|Skip/],
    ['"19.90"', /Treat as a number/, /date|map|enum/],
    ['"born"', /dd\/MM\/yyyy.*MM\/dd\/yyyy/, /number/],
    ['"seen"', /epochSeconds/, /enum/],
    ['"code":"12"', /enum/, /number/],
    ['"type"', /Rename property/, /nullable|optional|Omit|Discriminate/],
    ['"note"', /fallback for null/, /Make nullable/],
    ['"list"', /Skip invalid.*Unwrap/, /map|enum/],
    ['"inner"', /Unwrap/, /map/],
    ['"stock"', /object with fixed keys/, /Treat as a map/],
    ['"1002"', /Make nullable/, /optional|Rename property|Omit/],
  ])("at %s fit the value", async (needle, wanted, unwanted) => {
    const titles = (await offersAt(needle)).map(({ title }) => title).join("; ");
    expect(titles).toMatch(wanted);
    expect(titles).not.toMatch(unwanted);
  });

  it("leave out what needs adapters when the codec has none", async () => {
    const titles = (await offersAt('"price"', { options: { codec: "types" } })).map(({ title }) => title);
    expect(titles).toEqual(["Make nullable", "Make optional", "Omit from the model"]);
  });

  it("are all accepted by the engine, with the values that they propose", async () => {
    const all = new Map();
    for (let offset = 0; offset < text.content.length; offset += 2) {
      for (const one of (await offer({ text, offset, recipe: recipeWith({}) }, job)).offers)
        all.set(one.path + one.title, one);
    }
    expect(all.size).toBeGreaterThan(100);
    const refused = [];
    for (const { path, set, choices = [{ set }] } of all.values()) {
      for (const choice of choices) {
        await tryRecipe(recipeWith({ rules: { [path]: choice.set } }), job).catch((error) =>
          refused.push(error.message),
        );
      }
    }
    expect(refused).toEqual([]);
  });
});
