import { checkValue, explain, generate, inferModel } from "../../src/index.js";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const keyed = (keys, value) => Object.fromEntries(keys.map((key, index) => [key, value(key, index)]));

/** Infers from samples, and answers questions about the model. Every sample must be accepted by its own model. */
export async function infer(samples, request = {}) {
  const text = samples.map((sample) => JSON.stringify(sample)).join("\n");
  const { model, options, warnings, forecast } = await inferModel({ samples: [text], name: "Root", ...request });
  const problems = (value) => checkValue(model, value, options);
  for (const sample of samples) {
    const [problem] = problems(sample);
    if (problem) throw new Error(`A sample is rejected at ${problem.path.join(".")}: ${problem.message}`);
  }
  return {
    model,
    forecast,
    warnings: warnings.map(({ message }) => message),
    names: model.declarations.map(({ name }) => name),
    accepts: (value) => problems(value).length === 0,
    evidence: (sample, ...path) => explain(model, sample, path).evidence.map(({ text }) => text),
  };
}

/** The declared types, with white space folded so that a test can quote them on one line. */
export async function typesOf(samples, request = {}) {
  const text = samples.map((sample) => JSON.stringify(sample)).join("\n");
  const { code } = await generate({
    samples: [text],
    name: "Root",
    ...request,
    options: { codec: "types", ...request.options },
  });
  return code.replace(/\s+/g, " ").replaceAll("= | ", "= ").replaceAll("export ", "");
}
