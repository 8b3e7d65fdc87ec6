const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function expression(depth, seed) {
  if (depth === 0) return seed % 2 ? { type: "Number", value: seed + 0.5 } : { type: "Name", name: `n${seed}` };
  return seed % 3
    ? { type: "Sum", left: expression(depth - 1, seed + 1), right: expression(depth - 1, seed + 2) }
    : { type: "Call", callee: expression(0, 2 * seed), operands: [expression(depth - 1, seed + 1)] };
}

/** Sets of samples that between them have every kind of type that inference makes. */
export const sampleSets = {
  Shipment: times(30, (i) => ({
    id: 100 + i,
    status: ["packed", "in-transit", "delivered"][i % 3],
    sent_at: `2026-04-${10 + (i % 9)}T08:15:00Z`,
    weight: i + 0.25,
    signed_by: i % 4 ? null : `Person ${i}`,
    ...(i % 5 === 0 && { insured: i % 2 === 0 }),
    address: { street: `${i} Mill Lane`, "post-code": `AB${i}` },
    reference: i % 2 ? `R-${i}` : i + 0.5,
    stock: { [4000 + i]: { count: i }, [5000 + i]: { count: 2 } },
    route: [
      [`stop ${i}`, 1.5],
      [`end ${i}`, 2.5],
    ],
    notes: [],
    extra: null,
  })),
  Event: times(
    18,
    (i) =>
      [
        { kind: "joined", data: { member: `m${i}`, admin: i % 2 === 0 } },
        { kind: "posted", data: { text: `t${i}`, likes: i } },
        { kind: "left", reason: `r${i}` },
      ][i % 3],
  ),
  Expression: times(9, (i) => expression(3, i)),
  Readings: [times(5, (i) => ({ class: `c${i}`, 'say "hi"': i + 0.5, größe: [i, null] }))],
};

/** A request for one of the sets. */
export function requestFor(name, options, rules = {}) {
  return { name, samples: sampleSets[name].map((sample) => JSON.stringify(sample)), options, rules };
}
