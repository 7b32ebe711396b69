/** @typedef {{side: number[], nodes: number[], edges: number[]}} Cut */
/** @typedef {{paths: number[][], cut: Cut | null}} Routing */

/**
 * Finds disjoint paths when a demand is picked: stored for every demand, they would outweigh the rest of the page many
 * times. Node n is the vertices 2n (in) and 2n + 1 (out). Edge e has the arcs 4e and 4e + 2, and the reverse of arc a
 * is a ^ 1. One more node, the sink, is joined to every gateway by edges that follow the real ones.
 */
class FlowNetwork {
  static #UNREACHED = -2;

  /**
   * @param {Network} network
   * @param {number} edgeCount How many of its edges, from the first, may be used.
   */
  constructor(network, edgeCount) {
    this.network = network;
    this.edgeCount = edgeCount;
    this.sink = network.nodes.length;
    this.edgeArcCount = 4 * (edgeCount + network.gateways.length);
    const arcCount = this.edgeArcCount + 2 * network.nodes.length;
    this.head = new Int32Array(arcCount);
    this.next = new Int32Array(arcCount);
    this.capacity = new Int32Array(arcCount);
    this.residual = this.capacity.slice();
    this.first = new Int32Array(2 * this.sink + 2).fill(-1);
    for (let edge = 0; edge < edgeCount; edge++) {
      this.#join(edge, network.u[edge], network.v[edge], 1);
    }
    network.gateways.forEach((gateway, i) => this.#join(edgeCount + i, gateway, this.sink, edgeCount + 1));
    network.nodes.forEach((node, n) =>
      this.#link(this.edgeArcCount + 2 * n, 2 * n, 2 * n + 1, node.carriesOnePath ? 1 : edgeCount + 1));
  }

  /**
   * Up to `limit` paths, each as its nodes from s to t. If there are fewer, also a minimum cut, from its smaller side.
   * @param {number} s
   * @param {number} t
   * @param {number} limit
   * @returns {Routing}
   */
  route(s, t, limit) {
    const [found, cut] = this.#saturate(s, t, limit);
    const paths = Array.from({ length: found }, () => this.#takePath(s, t)).sort((a, b) => a.length - b.length);
    const opposite = cut && this.#saturate(t, s, limit)[1];
    return { paths, cut: cut && opposite && opposite.side.length < cut.side.length ? opposite : cut };
  }

  /**
   * The same, for paths that each end at some gateway. The cut is seen from s.
   * @param {number} s
   * @param {number} limit
   * @returns {Routing}
   */
  routeToGateways(s, limit) {
    const [found, cut] = this.#saturate(s, this.sink, limit);
    const paths = Array.from({ length: found }, () => this.#takePath(s, this.sink).slice(0, -1));
    return { paths: paths.sort((a, b) => a.length - b.length), cut };
  }

  /**
   * @param {number} edge
   * @param {number} u
   * @param {number} v
   * @param {number} capacity
   */
  #join(edge, u, v, capacity) {
    this.#link(4 * edge, 2 * u + 1, 2 * v, capacity);
    this.#link(4 * edge + 2, 2 * v + 1, 2 * u, capacity);
  }

  /**
   * @param {number} arc
   * @param {number} from
   * @param {number} to
   * @param {number} capacity
   */
  #link(arc, from, to, capacity) {
    this.capacity[arc] = capacity;
    this.head[arc] = to;
    this.head[arc + 1] = from;
    this.next[arc] = this.first[from];
    this.next[arc + 1] = this.first[to];
    this.first[from] = arc;
    this.first[to] = arc + 1;
  }

  /**
   * @param {number} s
   * @param {number} t
   * @param {number} limit
   * @returns {[number, Cut | null]}
   */
  #saturate(s, t, limit) {
    this.residual.set(this.capacity);
    for (let found = 0; found < limit; found++) {
      const arrivedBy = this.#search(s, t);
      if (arrivedBy[2 * t] === FlowNetwork.#UNREACHED) return [found, this.#cutAround(arrivedBy)];
      for (let arc = arrivedBy[2 * t]; arc >= 0; arc = arrivedBy[this.head[arc ^ 1]]) {
        this.residual[arc]--;
        this.residual[arc ^ 1]++;
      }
    }
    return [limit, null];
  }

  /**
   * Breadth first. It gives the arc by which each vertex is reached, which is -1 at s.
   * @param {number} s
   * @param {number} t
   */
  #search(s, t) {
    const arrivedBy = new Int32Array(this.first.length).fill(FlowNetwork.#UNREACHED).fill(-1, 2 * s, 2 * s + 2);
    const queue = [2 * s, 2 * s + 1];
    for (let next = 0; next < queue.length && queue[next] !== 2 * t; next++) {
      for (let arc = this.first[queue[next]]; arc >= 0; arc = this.next[arc]) {
        if (this.residual[arc] > 0 && arrivedBy[this.head[arc]] === FlowNetwork.#UNREACHED) {
          arrivedBy[this.head[arc]] = arc;
          queue.push(this.head[arc]);
        }
      }
    }
    return arrivedBy;
  }

  /**
   * @param {Int32Array} arrivedBy
   * @returns {Cut}
   */
  #cutAround(arrivedBy) {
    /** @param {number} vertex */
    const isReached = vertex => arrivedBy[vertex] !== FlowNetwork.#UNREACHED;
    const { u, v, nodes } = this.network;
    /** @type {(from: number, to: number) => boolean} */
    const crosses = (from, to) => isReached(2 * from + 1) && !isReached(2 * to) && !isReached(2 * to + 1);
    return {
      side: [...nodes.keys()].filter(n => isReached(2 * n + 1)),
      nodes: [...nodes.keys()].filter(n => isReached(2 * n) && !isReached(2 * n + 1)),
      edges: [...Array(this.edgeCount).keys()].filter(e => crosses(u[e], v[e]) || crosses(v[e], u[e])),
    };
  }

  /**
   * Follows one unit of flow and uses it up. Flow in both directions of an edge cancels, and loops are cut out.
   * @param {number} s
   * @param {number} t
   */
  #takePath(s, t) {
    /** @param {number} arc */
    const carries = arc => arc < this.edgeArcCount && arc % 2 === 0 && this.residual[arc ^ 1] > this.residual[arc ^ 3];
    const path = [s];
    for (let node = s; node !== t;) {
      let arc = this.first[2 * node + 1];
      while (!carries(arc)) arc = this.next[arc];
      this.residual[arc ^ 1]--;
      node = this.head[arc] >> 1;
      const earlier = path.indexOf(node);
      if (earlier >= 0) path.length = earlier;
      path.push(node);
    }
    return path;
  }
}
