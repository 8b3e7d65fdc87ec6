import { isObject, type Json } from "../model/json.js";

const document = /^\s*(?:(?:query|mutation|subscription|fragment)\b[^{]*)?\{\s*[.\w]/;
const operation = /(?:^|\})\s*(?:(?:query|mutation|subscription)\b\s*(\w*)[^{]*)?\{\s*(?:\w+\s*:\s*)?(\w*)/;

/** The name of the GraphQL operation that a request asks for: its own, or else that of its first field. */
export function operationOf(request: Json | undefined): string | undefined {
  if (!isObject(request)) return undefined;
  const { query, operationName, extensions, variables } = request;
  const text = typeof query === "string" ? query.replace(/#.*/g, "") : "";
  // A persisted query is sent as a hash, without its text.
  if (!document.test(text) && extensions === undefined && variables === undefined) return undefined;
  if (typeof operationName === "string" && /^\w+$/.test(operationName)) return operationName;
  const [, name, firstField] = (document.test(text) && operation.exec(text)) || [];
  return name || firstField || undefined;
}

/** GraphQL reports a failure with the status 200, as `{"errors": [...], "data": null}`. */
export function isFailure(reply: Json | undefined): boolean {
  return isObject(reply) && Array.isArray(reply.errors) && (reply.data ?? null) === null;
}
