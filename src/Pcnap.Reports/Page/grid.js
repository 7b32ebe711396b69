/** @typedef {{west: number, east: number, south: number, north: number}} Extent A part of the map. */

/**
 * Groups the numbers from 0 by a key, in a counting sort. Group k is the members from `start[k]` up to `start[k + 1]`.
 * @param {Int32Array} keys
 * @param {number} groupCount
 */
function grouped(keys, groupCount) {
  const start = new Int32Array(groupCount + 2);
  const members = new Int32Array(keys.length);
  for (let member = 0; member < keys.length; member++) start[keys[member] + 2]++;
  for (let group = 2; group < start.length; group++) start[group] += start[group - 1];
  for (let member = 0; member < keys.length; member++) members[start[keys[member] + 1]++] = member;
  return { start, members };
}

/**
 * Finds the edges, or the nodes, in a part of the map without a look at the others. Each belongs to the cell of its
 * first end, and a cell knows how far its members reach.
 */
class SpatialGrid {
  static #PER_CELL = 200;

  /**
   * @param {Float64Array} places Each node's x and y, which lie in or near the unit square.
   * @param {number} first The members are the numbers from this one on.
   * @param {number} end They stop short of this one.
   * @param {(member: number) => number} from A member's first end.
   * @param {(member: number) => number} to Its other end, which for a node is the same.
   */
  constructor(places, first, end, from, to) {
    const side = Math.max(1, Math.ceil(Math.sqrt((end - first) / SpatialGrid.#PER_CELL)));
    /** @param {number} coordinate */
    const lineOf = coordinate => Math.min(side - 1, Math.max(0, Math.floor(coordinate * side)));
    const cells = new Int32Array(end - first)
      .map((_, i) => side * lineOf(places[2 * from(first + i) + 1]) + lineOf(places[2 * from(first + i)]));
    const { start, members } = grouped(cells, side * side);
    this.start = start;
    this.members = members.map(member => first + member);

    /** The x and y of both ends of each member, in the order of the cells. */
    this.ends = new Float64Array(4 * members.length);
    this.extents = Array.from({ length: side * side }, (_, cell) => {
      const extent = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
      for (let i = 2 * start[cell]; i < 2 * start[cell + 1]; i++) {
        const node = (i % 2 === 0 ? from : to)(this.members[i >> 1]);
        const x = this.ends[2 * i] = places[2 * node];
        const y = this.ends[2 * i + 1] = places[2 * node + 1];
        extent.west = Math.min(extent.west, x);
        extent.east = Math.max(extent.east, x);
        extent.south = Math.min(extent.south, y);
        extent.north = Math.max(extent.north, y);
      }
      return extent;
    });
    this.found = new Int32Array(members.length);
  }

  /**
   * The members that are not wholly beyond one side of the extent.
   * @param {Extent} extent
   */
  within({ west, east, south, north }) {
    const { start, members, ends, found } = this;
    let count = 0;
    this.extents.forEach((cell, c) => {
      if (cell.east < west || cell.west > east || cell.north < south || cell.south > north) return;
      if (cell.west >= west && cell.east <= east && cell.south >= south && cell.north <= north) {
        found.set(members.subarray(start[c], start[c + 1]), count);
        count += start[c + 1] - start[c];
        return;
      }
      for (let i = start[c]; i < start[c + 1]; i++) {
        const [x1, y1, x2, y2] = [ends[4 * i], ends[4 * i + 1], ends[4 * i + 2], ends[4 * i + 3]];
        const isAcross = Math.max(x1, x2) >= west && Math.min(x1, x2) <= east;
        if (isAcross && Math.max(y1, y2) >= south && Math.min(y1, y2) <= north) found[count++] = members[i];
      }
    });
    return found.slice(0, count);
  }
}
