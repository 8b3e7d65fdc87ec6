/** A file system in memory, with only what a browser can supply. What is not text is stored as JSON. */
export function memoryFiles(contents = {}) {
  const texts = new Map();
  const put = (name, content) =>
    texts.set(`/${name}`, typeof content === "string" ? content : JSON.stringify(content, undefined, 2));
  for (const [name, content] of Object.entries(contents)) put(name, content);
  const below = (folder) => {
    const start = folder.replace(/\/?$/, "/");
    return [...texts.keys()].filter((file) => file.startsWith(start)).map((file) => file.slice(start.length));
  };
  return {
    put,
    text: (name) => texts.get(`/${name}`),
    names: () => below("/").sort(),
    async stat(path) {
      if (texts.has(path)) return { kind: "file", size: texts.get(path).length, modified: 0 };
      return below(path).length > 0 ? { kind: "folder", size: 0, modified: 0 } : undefined;
    },
    async list(folder) {
      const names = new Set(below(folder).map((way) => way.replace(/\/.*/, "/")));
      return [...names].map((name) => ({ name: name.replace("/", ""), kind: name.endsWith("/") ? "folder" : "file" }));
    },
    read: async (file) => (texts.has(file) ? new TextEncoder().encode(texts.get(file)) : undefined),
    async write(writes) {
      for (const { file, text } of writes) text === undefined ? texts.delete(file) : texts.set(file, text);
    },
  };
}
