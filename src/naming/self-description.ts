/** Keys by which APIs say what an object is, the surest first. */
const typeKeys = ["__typename", "object", "resourceType", "@type", "$type", "__type", "_type", "kind", "type"];

/** Whether the value under this key may name the type of its object. */
export function isTypeKey(key: string): boolean {
  return typeKeys.includes(key);
}
