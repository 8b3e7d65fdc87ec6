// Models written out, for what only a schema can say.

export const [string, number] = [{ kind: "string" }, { kind: "number" }];
export const ref = (id) => ({ kind: "ref", id });
export const object = (fields, more = {}) => ({
  kind: "object",
  properties: Object.entries(fields).map(([key, type]) => ({ key, type, optional: false, evidence: [] })),
  ...more,
});
export const modelOf = (...types) => ({
  declarations: types.map((type, id) => ({ id, name: `T${id}`, type, evidence: [] })),
});
export const anyOf = (...members) => ({ kind: "mixed", members, overlapping: true });
