/**
 * Draws a crowd of edges or nodes as the ink that falls on each pixel. The canvas would take seconds for a million
 * shapes, and they would run together into one blot.
 */
class DensityLayer {
  /** More shapes than this are a crowd. */
  static CROWD = 12000;

  /** While the map moves, a sample of about so many edges stands for all. */
  static #SAMPLE = 150000;

  #sheet = document.createElement("canvas");
  #ink = new Float32Array();
  #image = new ImageData(1, 1);

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Viewport} viewport
   */
  constructor(context, viewport) {
    this.context = context;
    this.viewport = viewport;
  }

  /**
   * @param {Int32Array | number[]} edges
   * @param {Network} network
   * @param {string} colour
   * @param {number} lineWidth
   * @param {boolean} isMoving
   */
  drawEdges(edges, { u, v }, colour, lineWidth, isMoving) {
    const { viewport } = this;
    const { width, height } = viewport;
    const ink = this.#blank();
    const stride = isMoving ? Math.ceil(edges.length / DensityLayer.#SAMPLE) : 1;
    for (let i = 0; i < edges.length; i += stride) {
      const x = viewport.xOf(u[edges[i]]);
      const y = viewport.yOf(u[edges[i]]);
      const dx = viewport.xOf(v[edges[i]]) - x;
      const dy = viewport.yOf(v[edges[i]]) - y;
      const length = Math.sqrt(dx * dx + dy * dy);
      const steps = Math.min(Math.ceil(length), width + height);
      for (let step = 0.5; step < steps; step++) {
        const column = x + dx * step / steps;
        const row = y + dy * step / steps;
        if (column >= 0 && column < width && row >= 0 && row < height) {
          ink[(row | 0) * width + (column | 0)] += stride * lineWidth * length / steps;
        }
      }
    }
    this.#print(colour);
  }

  /**
   * @param {Int32Array | number[]} nodes
   * @param {string} colour
   * @param {number} size The side of each node's square. Below a pixel, that gets a share of the ink.
   */
  drawNodes(nodes, colour, size) {
    const { viewport } = this;
    const { width, height } = viewport;
    const ink = this.#blank();
    const side = Math.ceil(size);
    const share = (size / side) ** 2;
    for (let i = 0; i < nodes.length; i++) {
      const left = Math.round(viewport.xOf(nodes[i]) - side / 2);
      const top = Math.round(viewport.yOf(nodes[i]) - side / 2);
      for (let row = Math.max(0, top); row < Math.min(height, top + side); row++) {
        for (let column = Math.max(0, left); column < Math.min(width, left + side); column++) {
          ink[row * width + column] += share;
        }
      }
    }
    this.#print(colour);
  }

  #blank() {
    const { width, height } = this.viewport;
    if (this.#image.width !== width || this.#image.height !== height) {
      Object.assign(this.#sheet, { width, height });
      this.#image = new ImageData(width, height);
      this.#ink = new Float32Array(width * height);
    }
    return this.#ink.fill(0);
  }

  /** @param {string} colour */
  #print(colour) {
    const { data, width, height } = this.#image;
    const ink = this.#ink;
    for (let pixel = 0; pixel < ink.length; pixel++) data[4 * pixel + 3] = 255 * ink[pixel];
    const sheet = /** @type {CanvasRenderingContext2D} */ (this.#sheet.getContext("2d"));
    sheet.putImageData(this.#image, 0, 0);
    Object.assign(sheet, { globalCompositeOperation: "source-in", fillStyle: colour });
    sheet.fillRect(0, 0, width, height);
    this.context.drawImage(this.#sheet, 0, 0);
  }
}
