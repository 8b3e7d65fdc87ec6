import { expect, test } from "vitest";
import { inferModel } from "../../src/index.js";
import { withComments } from "../../src/read/comments/attach.js";
import { collectComments } from "../../src/read/comments/collect.js";

async function commentsOf(content, name?) {
  const { comments } = await collectComments({ content, name });
  return comments.map(({ path, text }) => `${path.join(".")}: ${text}`);
}

test("a comment is about the key below it, or the member before it on its line", async () => {
  const text = `// A picture
{
  // Of no key

  // In pixels,
  // borders included
  "width": 1, // Never 0
  /**
   * Where it is
   */
  "url": "https://a/#b", /* Light */ "tone": 2,
  // "old": 3,
  "sizes": [ // Smallest first
    1, // Of an element
    { "dpi": 72 } // Of an element
  ],
  "owner": { "id": 1 } # Who made it
}`;
  expect(await commentsOf(text)).toEqual([
    ": A picture",
    "width: In pixels,\nborders included",
    "width: Never 0",
    "url: Where it is",
    "tone: Light",
    "sizes: Smallest first",
    "owner: Who made it",
  ]);
});

test("so it is in YAML", async () => {
  const text =
    "# First\nname: a#b # Short\nbox: # Outer\n  # Inner\n  size: 1 # Last\nnote: |\n  # text\n# Pets\npets:\n  - id: 1 # Id\n";
  expect(await commentsOf(text, "a.yml")).toEqual([
    "name: First",
    "name: Short",
    "box: Outer",
    "box.size: Inner",
    "box.size: Last",
    "pets: Pets",
    "pets.0.id: Id",
  ]);
});

test.each(["\n", "\r\n", "\r"])("lines may end in %j", async (end) => {
  expect(await commentsOf(`# A${end}a: 1${end}# B${end}b: 2`, "a.yml")).toEqual(["a: A", "b: B"]);
});

test("a comment reaches the property of its own variant", async () => {
  const content = `[{"type": "a", /* Of a */ "size": 1, "x": 1}, {"type": "b", /* Of b */ "size": "L", "y": 1}]`;
  const { model } = await inferModel({ samples: [content], rules: { "$[*]": { tag: "type" } } });
  const { declarations } = withComments(model, model.declarations[0].id, (await collectComments({ content })).comments);
  const sizes = declarations.flatMap(({ type }) => type.properties?.filter(({ key }) => key === "size") ?? []);
  expect(sizes.map(({ type, doc }) => [type.kind, doc.text])).toEqual([
    ["number", "Of a"],
    ["string", "Of b"],
  ]);
});
