import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";
import { chunked, outcome, read } from "./support.js";

const book = { title: "a * b", price: "5 $", note: "{ [5 bytes data]" };
const json = JSON.stringify(book);
const pretty = JSON.stringify(book, null, 2);

const meter =
  "  % Total    % Received % Xferd  Average Speed   Time    Time     Time  Current\n" +
  "                                 Dload  Upload   Total   Spent    Left  Speed\n" +
  "\r  0     0    0     0    0     0      0      0 --:--:-- --:--:-- --:--:--     0";
const lastRow = "\r100  288k  100  288k    0     0  12.1M      0  0:00:01  0:00:01 --:--:-- 19000\n";
const request =
  '*   Trying 127.0.0.1:443...\n} [5 bytes data]\n*  subjectAltName: host "books" matched\n  CApath: none\n' +
  "> GET /books HTTP/2\r\n> accept: */*\r\n> \r\n";
const reply = '< HTTP/2 200 \r\n< etag: "7"\r\n<\r\n';
const closing = "* Connection #0 to host books left intact\n";

describe("a copy of a terminal", () => {
  test.each([
    ["curl -v", `${request}${reply}${closing}${json}`],
    ["a message on the body's line", `${request}${reply}${json}${closing}`],
    ["messages below the body", `${request}${reply}${pretty}\n${closing}* Closing connection 0\n`],
    ["the reply alone", `${reply}${json}`],
    ["a redirect", `${request}< HTTP/2 302\n<\n* Ignoring the response-body\n${request}${reply}${json}`],
    ["curl -iv", `${request}< HTTP/2 200\r\nHTTP/2 200\r\n< a: b\r\na: b\r\n\r\n< \r\n${json}`],
    ["a note", `Note: Unnecessary use of -X or --request, GET is already inferred.\n${request}${reply}${json}`],
    ["the progress meter", `${meter}${lastRow}${pretty}`],
    ["the meter around the body", `${meter}\n${json}${lastRow}`],
    ["the meter above headers", `${meter}${lastRow}HTTP/2 200\na: b\n\n${json}`],
    ["everything in one file", `${meter}${request}${reply}{ [19 bytes data]\n${lastRow}${closing}${json}`],
    ["a bare prompt", `$ curl books\n${json}\n$ `],
    ["bash", `(env) me@box:~/a b$ curl -v books\n${request}${reply}${closing}${json}(env) me@box:~/a b$ `],
    ["bash with brackets", `[me@box ~]$ cat book.json\n${pretty}\n[me@box ~]$`],
    ["zsh", `me@box ~ % curl books\n${json}%\nme@box ~ % `],
    ["zsh without a next prompt", `% curl books\n${json}%`],
    ["Python", `>>> reply.json()\n${json}\n>>> `],
    ["a code block", `It gives:\n\`\`\`\n$ curl -v books\n${request}${reply}${json}${closing}\`\`\`\nWhy?`],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({ samples: [book], warnings: [] });
    expect((await read(chunked(text, [3]))).samples).toEqual([book]);
    expect(readDocument(text).samples).toEqual([book]);
  });

  test.each([
    [reply, /^in:1:1: .*body is empty/],
    [`${reply}{"a": [1${closing}`, /cut off/],
    [`${reply}{"a": "b${closing}`, /cut off/],
    [`${reply}{"a": x}${closing}`, /^in:4:7: /],
    [`${reply}{}${closing}${request}${reply}{}`, /^in:4:3: curl's own messages/],
    ["* a list\n> a quotation\n{}", /^in:1:1: expected a JSON value/],
    ["$ cat a\n{}\n$ cat b\n{}", /^in:3:1: /],
  ])("%j is refused", async (text, message) => {
    expect(await outcome(text)).toMatch(message);
  });

  test.each([closing, lastRow, "{ [5 bytes data]\n"])("%j inside the data is never read as data", async (message) => {
    const body = '[10, "a b", {"c": 2.5}]';
    for (let at = 1; at < body.length; at++) {
      expect(await outcome(`${reply}${body.slice(0, at)}${message}${body.slice(at)}`)).toMatch(/curl's own messages/);
    }
  });

  test("data that only looks like a prompt is data", async () => {
    expect((await read('["me@box $ ls"]')).samples).toEqual([["me@box $ ls"]]);
    expect((await read('Note: "a", b: 1')).samples).toEqual([{ Note: "a", b: 1 }]);
    expect((await read("$ = [1]")).samples).toEqual([[1]]);
  });
});
