/** One entry of a log. A reply that is no string is written as JSON. */
export function entry(request, reply, { status = 200, body, content = {}, host = "api.example.com", ...more } = {}) {
  const [method, path] = request.split(" ");
  const textOf = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  return {
    request: {
      method,
      url: `https://${host}${path}`,
      headers: [{ name: "Authorization", value: "Bearer hush" }],
      cookies: [{ name: "session", value: "hush" }],
      postData: body && { mimeType: "application/json", text: textOf(body) },
    },
    response: { status, headers: [], content: { mimeType: "application/json", text: textOf(reply), ...content } },
    ...more,
  };
}

export function logOf(entries) {
  return { name: "visit.har", content: JSON.stringify({ log: { version: "1.2", entries } }) };
}
