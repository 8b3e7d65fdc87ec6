import { generate, inferModel } from "../../src/generate.js";
import { ModelsmithError } from "../../src/model/problem.js";

export function request(samples, rules, options = {}) {
  return { name: "Root", samples: samples.map((sample) => JSON.stringify(sample)), rules, options };
}

export async function modelOf(samples, rules, options = {}) {
  return (await inferModel(request(samples, rules, options))).model;
}

export async function warningsOf(samples, rules, options = {}) {
  return (await generate(request(samples, rules, options))).warnings.map(({ message }) => message);
}

/** The message with which rules are refused. Any other error, and no error, fails the test. */
export async function refusalOf(samples, rules, options = {}) {
  try {
    await generate(request(samples, rules, options));
  } catch (error) {
    if (error instanceof ModelsmithError) return error.message;
    throw error;
  }
  throw new Error("The rules were not refused");
}

export function accepts(module, value) {
  try {
    module.decodeRoot(value);
    return true;
  } catch {
    return false;
  }
}

/** What goes over the wire for a value of the program. */
export function written(module, value) {
  return JSON.parse(module.stringifyRoot(value));
}
