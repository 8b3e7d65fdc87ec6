import { ModelsmithError } from "../../model/problem.js";
import { hasSeveralRoots } from "../../project/config/groups.js";
import type { Project } from "../../project/config/project.js";
import { nodeFiles } from "../../project/files/node.js";
import { inferSavedModel, type SavedInference } from "../../project/sync/engine.js";

/** What `check` compares its input with. */
export interface Target extends SavedInference {
  /** The name of the saved model. */
  readonly name: string;
  /** The root that is meant. Undefined for a whole model that has several. */
  readonly root?: SavedInference["own"][number];
}

const mostListed = 20;

export function listed(named: readonly { readonly name: string }[]): string {
  const names = [...new Set(named.map(({ name }) => name))];
  const more = names.length > mostListed ? ` and ${names.length - mostListed} more` : "";
  return names.slice(0, mostListed).join(", ") + more;
}

/** A name is a model's, or a root's in a model that has several: `GetUserResponse`, or `Api.GetUserResponse`. */
export async function targetNamed(project: Project, name: string): Promise<Target> {
  const refusal = (message: string): ModelsmithError =>
    new ModelsmithError({ code: "invalid-project", file: project.file, message });
  const whole = project.models.find((one) => one.name === name);
  if (whole !== undefined) {
    const inference = await inferSavedModel(nodeFiles, project, whole);
    return { ...inference, name, root: inference.own.length === 1 ? inference.own[0] : undefined };
  }

  const holders = project.models.filter(({ also, options }) => also === undefined && hasSeveralRoots(options));
  const prefixed = holders.find((one) => name.startsWith(`${one.name}.`));
  const rootName = prefixed ? name.slice(prefixed.name.length + 1) : name;
  const searched: Target[] = [];
  for (const saved of prefixed ? [prefixed] : holders) {
    const inference = await inferSavedModel(nodeFiles, project, saved);
    searched.push({ ...inference, name: saved.name, root: inference.own.find((one) => one.name === rootName) });
  }
  const [target, ...others] = searched.filter(({ root }) => root !== undefined);
  const rival = others.find((other) => other.name !== target?.name);
  if (target && rival)
    throw refusal(`${target.name} and ${rival.name} both have this root; write ${target.name}.${name}`);
  if (target) return target;
  const models = project.models.length === 0 ? "it has no models" : `the models are ${listed(project.models)}`;
  const roots = searched.length === 0 ? "" : `, with the roots ${listed(searched.flatMap(({ own }) => own))}`;
  throw refusal(`there is no model named ${JSON.stringify(name)}; ${models}${roots}`);
}
