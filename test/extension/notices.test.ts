import { describe, expect, it } from "vitest";
import { withRules } from "../../extension/rule-changes.js";
import { generateCode } from "../../extension/tasks/generate.js";
import { locatePaths } from "../../extension/tasks/inspect/places.js";
import { job } from "./job.js";

const content = JSON.stringify({
  note: null,
  "odd key": { tags: [], extra: {} },
  total: "n/a",
  events: [
    { type: "click", x: 1, y: 2 },
    { type: "click", x: 3, y: 4 },
    { type: "click", x: 5, y: 6 },
    { type: "key", code: "a", repeat: null },
    { type: "scroll", top: 10, smooth: true },
  ],
});
const text = { name: "/feed.json", content };
const rules = { "$.total": { as: "number" }, "$.gone": { optional: true } };
const noticesWith = async (own) => (await generateCode({ samples: [text], options: {}, rules: own }, job)).notices;

describe("notices", () => {
  it("are short, and each of their fixes ends its own", async () => {
    const notices = await noticesWith(rules);
    expect([...new Set(notices.map(({ code }) => code))].sort()).toEqual([
      "forecast",
      "rejected-sample",
      "unknown-type",
      "unmatched-rule",
    ]);
    for (const { summary, fixes } of notices) {
      expect(summary.length).toBeLessThanOrEqual(140);
      expect(fixes, summary).not.toEqual([]);
      for (const { offer } of fixes) {
        const left = await noticesWith(withRules(rules, offer.path, offer.set ?? offer.choices?.[0].set, offer.unset));
        expect(left.map((one) => one.summary)).not.toContain(summary);
      }
    }
  });

  it.each([
    ["$.note", '"note"'],
    ["$['odd key'].tags[*]", '"tags"'],
    ["$['odd key'].extra.*", '"extra"'],
    ["$.events[?@.type=='key'].repeat", '"repeat"'],
    ["$..top", '"top"'],
    ["$.events[*]", "{"],
    ["$.events[?@.type=='click'].code", undefined],
  ])("find %s at %s", async (path, expected) => {
    const [place] = await locatePaths({ text, paths: [path] });
    expect(place && content.slice(place.offset, place.offset + place.length)).toBe(expected);
  });
});
