/**
 * The strongly connected components of a graph, each after those that it leads to (Tarjan's algorithm). It keeps its
 * own stack, because a chain of types can be longer than the call stack allows.
 */
export function components<Node>(nodes: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Node[][] {
  const found: Node[][] = [];
  const order = new Map<Node, number>();
  const open: Node[] = [];
  const frames: { node: Node; index: number; low: number; base: number; next: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    const index = order.size;
    order.set(node, index);
    frames.push({ node, index, low: index, base: open.length, next: successors(node)[Symbol.iterator]() });
    open.push(node);
  };

  for (const start of nodes) {
    if (!order.has(start)) enter(start);
    for (let frame = frames.at(-1); frame !== undefined; frame = frames.at(-1)) {
      const step = frame.next.next();
      if (!step.done) {
        const seen = order.get(step.value);
        if (seen === undefined) enter(step.value);
        else frame.low = Math.min(frame.low, seen);
        continue;
      }
      frames.pop();
      const parent = frames.at(-1);
      if (parent !== undefined) parent.low = Math.min(parent.low, frame.low);
      if (frame.low < frame.index) continue;
      const component = open.splice(frame.base);
      for (const node of component) order.set(node, Number.POSITIVE_INFINITY);
      found.push(component);
    }
  }
  return found;
}
