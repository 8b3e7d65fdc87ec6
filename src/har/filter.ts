import { segmentsOf } from "./exchanges.js";

/** Where an exchange went. `template` has a parameter where `segments` has an id. */
export interface Address {
  readonly host: string;
  readonly segments: readonly string[];
  readonly template?: readonly string[];
  readonly method?: string;
  readonly operation?: string | undefined;
}

/**
 * Reads the option `include`. Each item is a host, the start of a path, or both. With a method before it, as in
 * `GET example.com/users/{id}`, it is just that endpoint, and `#Name` after it picks a GraphQL operation.
 */
export function filterOf(include: string): (address: Address) => boolean {
  const items = include
    .split(",")
    .filter((item) => item.trim() !== "")
    .map(itemFilter);
  return (address) => items.length === 0 || items.some((matches) => matches(address));
}

function itemFilter(item: string): (address: Address) => boolean {
  const [, method, host = "", path = "", operation] =
    /^(?:([A-Za-z]+) +)?(?:https?:\/\/)?([^/#]*)([^#]*)(?:#(.*))?$/s.exec(item.trim()) ?? [];
  const wanted = segmentsOf(path);
  const isHost = (own: string): boolean => host === "" || `.${own}`.endsWith(`.${host.toLowerCase()}`);
  return (address) => {
    const { segments, template = segments } = address;
    const isSegment = (segment: string, index: number): boolean =>
      segment === template[index] || (method === undefined && segment === segments[index]);
    return (
      (isHost(address.host) || isHost(address.host.replace(/:\d+$/, ""))) &&
      wanted.every(isSegment) &&
      (method === undefined || (method.toUpperCase() === address.method && wanted.length === segments.length)) &&
      (operation === undefined
        ? method === undefined || address.operation === undefined
        : operation === address.operation)
    );
  };
}
