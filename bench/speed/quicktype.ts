/** TypeScript from quicktype-core, with its defaults. It loads on the first call. */
export async function quicktypeCode(text: string, output: "types" | "converters"): Promise<string> {
  const { InputData, jsonInputForTargetLanguage, quicktype } = await import("quicktype-core");
  const input = jsonInputForTargetLanguage("typescript");
  await input.addSource({ name: "Root", samples: [text] });
  const inputData = new InputData();
  inputData.addInput(input);
  const rendererOptions = { "just-types": output === "types" };
  return (await quicktype({ inputData, lang: "typescript", rendererOptions })).lines.join("\n");
}
