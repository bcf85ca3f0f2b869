import { DETACHED_ID, type Node } from '../syntax/ast';

/** A map from the nodes of one file, by their ids. */
export class NodeMap<Value> {
  private readonly values: (Value | undefined)[];
  private detached: Map<Node, Value> | null = null;

  constructor(nodeCount: number) {
    this.values = new Array<Value | undefined>(nodeCount);
  }

  get(node: Node): Value | undefined {
    const { id } = node;
    return id === DETACHED_ID ? this.detached?.get(node) : this.values[id];
  }

  set(node: Node, value: Value): void {
    const { id } = node;
    if (id === DETACHED_ID) (this.detached ??= new Map<Node, Value>()).set(node, value);
    else this.values[id] = value;
  }
}
