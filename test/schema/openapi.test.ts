import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { convert, number, object, string } from "./support.js";

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ content: { "application/json": { schema } } });
const api = (schemas, paths = {}, more = {}) => ({ openapi: "3.0.3", paths, components: { schemas }, ...more });
const open = (document, options = {}, files = {}) => convert(document, { input: "openapi", ...options }, files);

const shop = api(
  { Pet: object({ name: string }), Problem: object({ detail: string }), Order: object({ n: number }) },
  {
    "/pets": {
      post: {
        operationId: "createPet",
        tags: ["Pets"],
        requestBody: json(to("Pet")),
        responses: { 201: json(to("Pet")), 204: {}, 400: json(to("Problem")), default: json(string) },
      },
    },
    "/orders/{orderId}": { get: { responses: { default: json({ type: "array", items: to("Order") }) } } },
  },
);

test("components and bodies are roots, from JSON and from YAML", async () => {
  const expected = {
    Pet: "{name: string}",
    Problem: "{detail: string}",
    Order: "{n: number}",
    CreatePetRequest: "Pet",
    CreatePetResponse: "Pet",
    CreatePetError: "string | Problem",
    GetOrderResponse: "Order[]",
  };
  for (const document of [shop, stringify(shop)]) {
    expect(await open(document)).toMatchObject({ types: expected, rootNames: Object.keys(expected), warnings: [] });
  }
});

test("a filter keeps operations by tag or path, and the components that they use", async () => {
  expect((await open(shop, { include: "/orders/{id}" })).rootNames).toEqual(["Order", "GetOrderResponse"]);
  expect((await open(shop, { include: "pets" })).rootNames).not.toContain("Order");
  expect((await open(shop, { include: "pets, /pet" })).warnings).toEqual([
    expect.stringContaining('"/pet" selects no operation'),
  ]);
  await expect(open(shop, { include: "toys" })).rejects.toThrow(/"toys" selects no operation.*"Pets"/);
});

test("version 2.0 has its bodies elsewhere", async () => {
  const pet = { $ref: "#/definitions/Pet" };
  const put = {
    operationId: "put_pet",
    responses: { 200: { schema: { type: "file" } }, 404: { $ref: "#/responses/Gone" } },
  };
  const { types, warnings } = await open({
    swagger: "2.0",
    paths: { "/pet": { parameters: [{ in: "body", name: "pet", schema: pet }], put } },
    responses: { Gone: { schema: object({ why: string }) } },
    definitions: { Pet: object({ name: { ...string, "x-nullable": true } }) },
  });
  expect(types).toEqual({
    Pet: "{name: string | null}",
    PutPetRequest: "Pet",
    PutPetError: "Gone",
    Gone: "{why: string}",
  });
  expect(warnings).toEqual([expect.stringContaining("not JSON")]);
});

test("a shared reply that has the name of its operation's root is that root", async () => {
  const paths = { "/me": { get: { responses: { 200: { $ref: "#/components/responses/GetMeResponse" } } } } };
  const components = { responses: { GetMeResponse: json(object({ id: number })) } };
  expect((await open(api({}, paths, { components }))).types).toEqual({ GetMeResponse: "{id: number}" });
});

test("a component may be a file of its own", async () => {
  const { types } = await open(
    api({ Pet: { $ref: "schemas/pet.yaml" } }),
    {},
    { "api/schemas/pet.yaml": stringify(object({ a: string })) },
  );
  expect(types).toEqual({ Pet: "{a: string}" });
});

test("nullable holds beside a reference, allOf and enum", async () => {
  const nullable = (schema) => ({ ...schema, nullable: true });
  const { types, accepts } = await open(
    api({
      A: object({
        a: nullable(to("B")),
        b: nullable({ allOf: [to("B")] }),
        c: nullable({ enum: ["x", "y"] }),
        d: to("C"),
      }),
      B: object({ n: number }),
      C: nullable(string),
    }),
  );
  expect(types.A).toBe("{a: B | null, b: B | null, c: enum(x,y) | null, d: C}");
  expect([accepts(null, "B"), accepts(null, "C")]).toEqual([false, true]);
});

test("a request lacks what is readOnly, requires what is writeOnly, and leaves defaults to the server", async () => {
  const user = object(
    { id: { ...number, readOnly: true }, secret: { ...string, writeOnly: true }, size: { ...number, default: 1 } },
    ["id", "secret"],
  );
  const post = (request) => ({ post: { requestBody: json(to(request)), responses: { 200: json(to("User")) } } });
  const { types } = await open(api({ User: user, Login: user }, { "/users": post("User"), "/login": post("Login") }));
  expect(types).toMatchObject({
    User: "{decode id: number, encode secret?: string, size: number = 1}",
    "User Input": "{secret: string, size?: number}",
    Login: "{secret: string, size?: number}",
    PostUsersRequest: "User Input",
    PostUsersResponse: "User",
  });
});

test("so it is with schemas in other files", async () => {
  const paths = { "/pet": { put: { requestBody: json(to("Pet")), responses: { 200: json(to("Pet")) } } } };
  const files = {
    "api/pet.json": object({ owner: { $ref: "owner.json" } }),
    "api/owner.json": object({ id: { ...number, readOnly: true }, name: string }),
  };
  const { types } = await open(api({ Pet: { $ref: "pet.json" } }, paths), {}, files);
  expect(types).toMatchObject({
    Pet: "{owner: owner}",
    "Pet Input": "{owner: owner Input}",
    "owner Input": "{name: string}",
  });
});

test("the request of a webhook is received", async () => {
  const webhooks = { newPet: { post: { requestBody: json(object({ id: { ...number, readOnly: true } })) } } };
  expect((await open(api({}, {}, { openapi: "3.1.0", webhooks }))).types).toEqual({
    NewPetRequest: "{decode id: number}",
  });
});

describe("discriminator", () => {
  const pet = object({ kind: string, name: string });
  const extending = (base, properties) => ({ allOf: [to(base), object(properties)] });

  test("gives variants their tags, by mapping or by name", async () => {
    const discriminator = { propertyName: "kind", mapping: { cat: "#/components/schemas/Cat", kitten: "Cat" } };
    const { types, accepts } = await open(
      api({ Pet: { oneOf: [to("Cat"), to("Dog")], discriminator }, Cat: pet, Dog: pet }),
    );
    expect(types).toMatchObject({
      Pet: "by kind: CatVariant | DogVariant",
      CatVariant: 'Cat + {kind: "kitten"|"cat", name: string}',
      DogVariant: 'Dog + {kind: "Dog", name: string}',
    });
    expect(accepts({ kind: "any", name: "" }, "Cat")).toBe(true);
  });

  test("leaves variants that have their own tags as they are", async () => {
    const tagged = (kind) => object({ kind: { enum: [kind] } });
    const union = {
      ...object({ kind: string }),
      oneOf: [to("Cat"), to("Dog")],
      discriminator: { propertyName: "kind" },
    };
    expect((await open(api({ Pet: union, Cat: tagged("c"), Dog: tagged("d") }))).types.Pet).toBe("by kind: Cat | Dog");
  });

  test("makes a base the union of those that extend it, at any depth", async () => {
    const schemas = {
      Pet: { ...pet, discriminator: { propertyName: "kind" } },
      Cat: extending("Pet", { lives: number }),
      Lion: extending("Cat", { mane: number }),
    };
    const { types, accepts } = await open(api(schemas));
    expect(types).toMatchObject({ Pet: "by kind: Cat | PlainPet", Cat: "by kind: Lion | PlainCat" });
    expect(types.Lion).toBe('Cat Base + {kind: "Lion", name: string, lives: number, mane: number}');
    expect([accepts({ kind: "Pet", name: "" }), accepts({ kind: "Lion", name: "", lives: 1 })]).toEqual([true, false]);
  });

  test("reads a union whose variants extend it", async () => {
    const union = { ...pet, oneOf: [to("Cat"), to("Dog")], discriminator: { propertyName: "kind" } };
    const { types } = await open(
      api({ Pet: union, Cat: extending("Pet", { lives: number }), Dog: { allOf: [to("Pet")] } }),
    );
    expect(types).toMatchObject({ Pet: "by kind: Cat | Dog", Dog: 'Pet Base + {kind: "Dog", name: string}' });
  });
});

test.each([
  [object({ a: string }), /not an OpenAPI description.*input to json-schema/],
  [{ openapi: "4.0.0", paths: {} }, /"4.0.0" is not read/],
  [api({}, { "/a": { $ref: "#/paths/~1a" } }), /leads back to itself/],
])("%j is refused", async (document, message) => {
  await expect(open(document)).rejects.toThrow(message);
});
