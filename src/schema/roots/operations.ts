import { isObject } from "../../model/json.js";
import type { SchemaFiles } from "../load/files.js";
import type { JsonNode } from "../load/nodes.js";
import type { Warnings } from "../problems.js";

export interface Operation {
  readonly node: JsonNode;
  readonly method: string;
  /** A path such as `/pets/{id}`, or the name of a webhook or a callback. */
  readonly path: string;
  readonly tags: readonly string[];
  /** A webhook or a callback: the API sends the request, and its user the reply. */
  readonly isIncoming: boolean;
  /** The path item, whose parameters hold for each of its operations. */
  readonly item: JsonNode;
}

export interface Body {
  readonly schema: JsonNode;
  /** The name of a reply or a request body that is defined once for many operations. */
  readonly name: string | undefined;
}

/** The JSON bodies of an operation, by the ending of their root's name. */
export type Bodies = Readonly<Record<"Request" | "Response" | "Error", readonly Body[]>>;

const methods = /^(?:get|put|post|delete|options|head|patch|trace)$/;
const jsonMedia = /^[^;]*(?:[/+]json|\/\*)\s*(?:;|$)/i;

/** Reads the operations of an OpenAPI description, in any version from 2.0 to 3.1. */
export class OperationReader {
  constructor(
    private readonly files: SchemaFiles,
    private readonly warnings: Warnings,
  ) {}

  async operationsIn(document: JsonNode): Promise<Operation[]> {
    const pending = [
      ...members(document.child("paths")).map((node) => ({ node, path: String(node.step), isIncoming: false })),
      ...members(document.child("webhooks")).map((node) => ({ node, path: String(node.step), isIncoming: true })),
    ];
    const operations: Operation[] = [];
    const callbacks = new Set<JsonNode>();
    for (const { node: given, path, isIncoming } of pending) {
      const item = await this.files.follow(given);
      for (const entry of members(item).filter(({ step }) => methods.test(String(step)))) {
        const node = await this.files.follow(entry);
        const tags = node
          .child("tags")
          .entries()
          .map(({ value }) => String(value));
        operations.push({ node, item, path, tags, isIncoming, method: String(entry.step) });
        for (const named of members(node.child("callbacks"))) {
          const callback = await this.files.follow(named);
          if (callbacks.has(callback)) continue;
          callbacks.add(callback);
          pending.push(
            ...members(callback).map((one) => ({ node: one, path: String(named.step), isIncoming: !isIncoming })),
          );
        }
      }
    }
    return operations;
  }

  async bodiesOf({ node, item }: Operation): Promise<Bodies> {
    const bodies = {
      Request: await this.jsonIn(node.child("requestBody")),
      Response: [] as Body[],
      Error: [] as Body[],
    };
    if (node.root.get("openapi") === undefined) {
      for (const given of [node, item].flatMap((holder) => holder.child("parameters").entries())) {
        const isBody = bodies.Request.length === 0 && (await this.files.follow(given)).get("in") === "body";
        if (isBody) bodies.Request = await this.jsonIn(given);
      }
    }
    const replies = members(node.child("responses"));
    const isSuccess = ({ step }: JsonNode): boolean => /^[123]/.test(String(step));
    const hasSuccess = replies.some(isSuccess);
    for (const reply of replies) {
      const isError = reply.step === "default" ? hasSuccess : !isSuccess(reply);
      bodies[isError ? "Error" : "Response"].push(...(await this.jsonIn(reply)));
    }
    return bodies;
  }

  /** The schemas of the JSON that a request body or a reply may hold. */
  private async jsonIn(given: JsonNode): Promise<Body[]> {
    const holder = await this.files.follow(given);
    const isShared =
      holder !== given &&
      /^(?:responses|requestBodies|parameters)$/.test(String(holder.parent?.step)) &&
      holder.path.length <= 3;
    const name = isShared ? String(holder.step) : undefined;
    // OpenAPI 2.0 has one schema for all media types.
    const media = holder.get("schema") === undefined ? members(holder.child("content")) : [holder];
    const described = media.filter((one) => one.get("schema") !== undefined);
    const json = described.filter(
      (one) => (one === holder || jsonMedia.test(String(one.step))) && !isFile(one.child("schema")),
    );
    if (json.length === 0 && described.length > 0)
      this.warnings.add("skipped-input", holder, "a body that is not JSON gets no type");
    return json.map((one) => ({ schema: one.child("schema"), name: json.length === 1 ? name : undefined }));
  }
}

function isFile(schema: JsonNode): boolean {
  return schema.get("type") === "file" || schema.get("format") === "binary";
}

/** The members of a map, less the extensions. */
function members(node: JsonNode): JsonNode[] {
  return node.entries().filter(({ step, value }) => isObject(value) && !String(step).startsWith("x-"));
}
