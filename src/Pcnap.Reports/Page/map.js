/**
 * What a selection marks on the map. With `isLoss` the cut is a failure, and its side is what that cuts off.
 * @typedef {{
 *   ends: number[], paths: number[][], cut: Cut | null, candidates: number[], link?: number, isLoss?: boolean
 * }} Marks
 */

/** @typedef {{node: number | null, link: number | null}} Target What the pointer is on. */

/** @type {Target} */
const NO_TARGET = { node: null, link: null };
const PATH_DASHES = [[], [11, 7], [1, 8], [16, 7, 1, 7]];

/** Draws the network on a canvas. */
class NetworkMap {
  /** A path of very many segments takes far longer to rasterize than the same segments in small batches. */
  static #BATCH = 200;
  /** With more links in view there is no room between them for other edges. */
  static #MOST_LINKS_FOR_OTHERS = 40000;
  static #MOST_LABELS = 250;
  /** With less of the screen for each node, names go without their figures. */
  static #PIXELS_PER_LABEL = 7000;

  /** @type {Marks | null} */
  marks = null;
  /** @type {Target} */
  hovered = NO_TARGET;
  showsCandidates = true;
  #isFrameDue = false;
  #isMoving = false;
  #settling = 0;
  /** Whether the view is still the one that shows everything. */
  #isFitted = true;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Network} network
   * @param {number | null} kmPerUnit
   */
  constructor(canvas, network, kmPerUnit) {
    this.canvas = canvas;
    this.network = network;
    this.kmPerUnit = kmPerUnit;
    this.viewport = new Viewport(network);
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.style = getComputedStyle(canvas);
    this.density = new DensityLayer(this.context, this.viewport);
    this.symbols = new Symbols(this.context, this.viewport, network, this.#colour, this.density);
    this.relief = network.terrain && new Relief(network.terrain.relief);
    this.unpacked = this.relief?.unpack().then(() => this.redraw());
    this.#resize();
    // Resizing clears the canvas after this frame's drawing, so to wait for the next frame would flicker.
    new ResizeObserver(() => {
      this.#resize();
      this.#draw();
    }).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
  }

  /**
   * Shows another plan of the same nodes, and keeps the view.
   * @param {Network} network
   */
  show(network) {
    this.network = this.symbols.network = network;
    this.hovered = NO_TARGET;
    this.redraw();
  }

  fit() {
    this.viewport.frame(this.network.nodes.keys(), 0.01);
    this.#isFitted = true;
    this.redraw();
  }

  /**
   * Moves only if some of the nodes are off the screen, or they are too close together to be seen well.
   * @param {number[]} nodes
   */
  reveal(nodes) {
    this.#resize();
    const { viewport, network } = this;
    if (this.#spacing < 35 || !nodes.every(node => viewport.shows(node))) {
      // So much of the map leaves some 60 pixels between neighbours, on a screen of any size.
      viewport.frame(nodes, Math.min(1, network.spacing * Math.min(viewport.width, viewport.height) / 70));
      this.#isFitted = false;
    }
    this.redraw();
  }

  /** While a large map moves it is drawn without its candidate edges and nodes, and whole again once it stops. */
  moved() {
    this.#isMoving = true;
    this.#isFitted = false;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#isMoving = false;
      this.redraw();
    }, 150);
    this.redraw();
  }

  redraw() {
    if (this.#isFrameDue) return;
    this.#isFrameDue = true;
    requestAnimationFrame(() => {
      this.#isFrameDue = false;
      this.#draw();
    });
  }

  /**
   * What lies under a point of the screen. Only a link that has a profile can be picked.
   * @param {number} x
   * @param {number} y
   * @param {number} reach By how many pixels the point may miss.
   * @returns {Target}
   */
  targetAt(x, y, reach) {
    const { network, viewport, symbols } = this;
    const most = reach + Symbols.LARGEST_RADIUS;
    const around = viewport.extentOf({ x: x - most, y: y - most, width: 2 * most, height: 2 * most });
    const node = nearest(network.nodesIn(around).sort(), reach, n =>
      Math.hypot(viewport.xOf(n) - x, viewport.yOf(n) - y) - symbols.radiusOf(n));
    if (node !== null || !network.terrain) return { node, link: null };
    const links = network.edgesIn(around, 0, network.linkCount).sort();
    const link = nearest(links, reach, e => viewport.distanceTo(network.u[e], network.v[e], x, y));
    return { node, link };
  }

  get #spacing() {
    return this.symbols.spacing;
  }

  /** @param {string} name */
  #colour = name => this.style.getPropertyValue(`--${name}`);

  #resize() {
    const { canvas, viewport } = this;
    if (viewport.width === canvas.clientWidth && viewport.height === canvas.clientHeight) return;
    viewport.resize(canvas.clientWidth, canvas.clientHeight);
    canvas.width = viewport.width * devicePixelRatio;
    canvas.height = viewport.height * devicePixelRatio;
    if (this.#isFitted) this.fit();
    this.redraw();
  }

  #draw() {
    const { context, viewport, network, marks } = this;
    if (viewport.width === 0 || viewport.height === 0) return;
    context.reset();
    context.scale(this.canvas.width / viewport.width, this.canvas.height / viewport.height);
    context.lineCap = context.lineJoin = "round";
    this.relief?.draw(context, viewport, this.#colour);
    if (this.kmPerUnit !== null) showScaleBar(this.kmPerUnit / viewport.scale);
    this.#drawNetwork();
    if (this.hovered.link !== null) this.#drawEdges([this.hovered.link], "active", 4);
    if (marks) this.#drawMarks(marks);
    const inView = network.nodesIn(viewport.extent);
    const isCrowd = inView.length > DensityLayer.CROWD;
    const visible = isCrowd ? network.gateways.filter(node => viewport.shows(node)) : network.byFallingWeight(inView);
    if (isCrowd && !this.#isMoving) this.symbols.drawCrowd(inView);
    if (!(this.#isMoving && visible.length > 2000)) this.symbols.draw(visible);
    if (marks) this.#drawRings(marks);
    this.#drawLabels(visible, inView.length);
  }

  #drawNetwork() {
    const { network, viewport: { extent } } = this;
    const { linkCount, firstCandidate, edgeCount, builtLinks } = network;
    const links = network.edgesIn(extent, 0, linkCount);
    const isTooDense = links.length > NetworkMap.#MOST_LINKS_FOR_OTHERS;
    if (this.showsCandidates && !isTooDense && !(this.#isMoving && edgeCount > 5000)) {
      const width = edgeCount > 5000 ? Math.min(1, this.#spacing / 30) : 1;
      this.#drawEdges(network.edgesIn(extent, firstCandidate, edgeCount), "candidate", width);
    }
    // In a crowd the lines thin out with the room between them.
    const least = links.length > DensityLayer.CROWD ? Math.min(1, this.#spacing / 2.5) : 1;
    const linkWidth = Math.min(2.25, Math.max(least, this.#spacing / 20));
    if (!isTooDense) this.#drawEdges(network.edgesIn(extent, linkCount, firstCandidate), "faded", linkWidth / 2);
    this.#drawEdges([...builtLinks], "built", 2.25 * linkWidth);
    const newLinks = builtLinks.size === 0 ? links : links.filter(link => !builtLinks.has(link));
    this.#drawEdges(newLinks, this.marks ? "faded" : "active", linkWidth);
  }

  /**
   * @param {Int32Array | number[]} edges A typed array holds only edges that are in view.
   * @param {string} colour
   * @param {number} width
   */
  #drawEdges(edges, colour, width) {
    const { context, viewport, network: { u, v } } = this;
    const visible = Array.isArray(edges) ? edges.filter(edge => viewport.mayShow(u[edge], v[edge])) : edges;
    if (visible.length > DensityLayer.CROWD) {
      return this.density.drawEdges(visible, this.network, this.#colour(colour), width, this.#isMoving);
    }
    Object.assign(context, { strokeStyle: this.#colour(colour), lineWidth: width });
    for (let start = 0; start < visible.length; start += NetworkMap.#BATCH) {
      context.beginPath();
      for (const edge of visible.slice(start, start + NetworkMap.#BATCH)) {
        context.moveTo(viewport.xOf(u[edge]), viewport.yOf(u[edge]));
        context.lineTo(viewport.xOf(v[edge]), viewport.yOf(v[edge]));
      }
      context.stroke();
    }
  }

  /** @param {Marks} marks */
  #drawMarks({ paths, cut, candidates, link, isLoss }) {
    const { context, viewport } = this;
    const halo = Math.min(isLoss ? 7 : 12, 4 + this.#spacing / 3);
    if (cut) {
      context.globalAlpha = isLoss ? 0.4 : 0.16;
      this.symbols.drawDiscs(cut.side, halo, "trouble", null);
      context.globalAlpha = 0.35;
      this.#drawEdges(cut.edges, "trouble", 16);
      context.globalAlpha = 1;
    }
    context.setLineDash([3, 5]);
    this.#drawEdges(candidates.slice(0, 2000), "muted", 1);
    paths.forEach((path, i) => {
      context.setLineDash(PATH_DASHES[i % PATH_DASHES.length]);
      context.strokeStyle = this.#colour(`path-${i % PATH_DASHES.length}`);
      context.lineWidth = this.#spacing < 25 ? 3 : 4.5;
      context.beginPath();
      path.forEach(node => context.lineTo(viewport.xOf(node), viewport.yOf(node)));
      context.stroke();
    });
    context.setLineDash([]);
    if (link !== undefined) {
      this.#drawEdges([link], "ground", 7.5);
      this.#drawEdges([link], "path-0", 4.5);
    }
  }

  /** @param {Marks} marks */
  #drawRings({ ends, cut }) {
    this.context.lineWidth = 4;
    this.symbols.drawDiscs(cut?.nodes ?? [], 7, null, "trouble");
    this.context.lineWidth = 2;
    this.symbols.drawDiscs(ends, 4, "ground", "ink");
    this.symbols.draw(ends);
  }

  /**
   * @param {number[]} nodes
   * @param {number} inView How many nodes are on the screen, with or without a symbol.
   */
  #drawLabels(nodes, inView) {
    const { network, marks, symbols } = this;
    const labels = new Labels(this.context, this.viewport, this.#colour);
    const stressed = new Set([
      ...this.hovered.node === null ? [] : [this.hovered.node],
      ...marks?.ends ?? [],
      ...marks?.cut?.nodes ?? [],
    ]);
    const others = inView > NetworkMap.#MOST_LABELS ? [] : nodes;
    const gateways = nodes.filter(node => network.roles[node] === "gateway").slice(0, NetworkMap.#MOST_LABELS);
    labels.isCrowd = inView > this.viewport.width * this.viewport.height / NetworkMap.#PIXELS_PER_LABEL;
    labels.links = [...new Set(others.flatMap(node => network.linksAt(node)))].map(e => [network.u[e], network.v[e]]);
    others.forEach(node => labels.keepClear(symbols.boxOf(node)));
    for (const { offsetLeft, offsetTop, offsetWidth, offsetHeight } of [byId("scale"), byId("zoom")]) {
      labels.keepClear({ x: offsetLeft, y: offsetTop, width: offsetWidth, height: offsetHeight });
    }
    const unserved = others.filter(node => network.roles[node] === "unserved");
    const isAllNamed = !labels.isCrowd && !network.terrain;
    const named = others.filter(node => isAllNamed || network.roles[node] !== "unused");
    for (const node of new Set([...stressed, ...gateways, ...unserved, ...named])) {
      const neighbours = network.linksAt(node).map(edge => network.otherEnd(edge, node));
      const radius = symbols.radiusOf(node) + (marks?.ends.includes(node) ? 4 : 0);
      const figure = labels.isCrowd && !stressed.has(node) ? "" : network.figureOf(node);
      labels.write(node, figure, radius, neighbours, stressed.has(node) || network.roles[node] === "gateway");
    }
  }
}

/**
 * Which of some things is nearest, if any is within reach.
 * @param {Int32Array} things
 * @param {number} reach
 * @param {(index: number) => number} distanceOf
 */
function nearest(things, reach, distanceOf) {
  let best = null;
  let least = reach;
  for (const index of things) {
    const distance = distanceOf(index);
    if (distance < least) {
      best = index;
      least = distance;
    }
  }
  return best;
}
