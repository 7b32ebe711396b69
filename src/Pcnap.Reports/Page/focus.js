/** Shows what was picked: marks on the map, a card that says the same in words, and a link's profile. */
class Focus {
  #chart = new ProfileChart();

  /**
   * @param {ReportData} data
   * @param {NetworkMap} map
   */
  constructor(data, map) {
    this.map = map;
    this.diagnosis = new Diagnosis(data, map.network);
  }

  get data() {
    return this.diagnosis.data;
  }

  get network() {
    return this.map.network;
  }

  /**
   * Starts afresh with the plan that the map now shows.
   * @param {ReportData} data
   */
  reset(data) {
    this.diagnosis = new Diagnosis(data, this.network);
    this.clear();
  }

  clear() {
    this.map.marks = null;
    this.#chart.hide();
    byId("detail").replaceChildren();
    this.map.redraw();
  }

  /** @param {number} node */
  showNode(node) {
    const { network } = this;
    const request = this.data.requests.find(asked => asked.s === node && this.#isOfOneSite(asked));
    if (request) return this.showRequest(request);
    const marks = { ends: [node], paths: [], cut: null, candidates: network.candidatesOutOf([node]) };
    this.#show(marks, network.idOf(node), this.#aboutNode(node));
  }

  /** @param {ReportRequest} request */
  showRequest(request) {
    const { marks, sentences } = this.diagnosis.of(request);
    this.#show(marks, this.network.titleOf(request), [
      ...sentences.map(paragraph),
      element("ol", "", ...marks.paths.map((path, i) =>
        element("li", "", element("i", `key path path-${i % PATH_DASHES.length}`), this.#route(path)))),
      ...this.#isOfOneSite(request) ? this.#aboutNode(request.s) : [],
    ]);
  }

  /** @param {number} link */
  showLink(link) {
    const { network } = this;
    if (!network.terrain) return;
    const { profiles, sites } = network.terrain;
    const profile = profiles[link];
    const ends = [network.u[link], network.v[link]];
    const aims = [profile.azimuth, profile.backAzimuth];
    const cost = network.activeCosts[link];
    const tightest = `${kilometres(profile.tightestShare * profile.km)} from ${network.idOf(ends[0])}`;
    this.#chart.show(profile, ends.map(end => ({ name: network.idOf(end), height: sites[end].height })));
    this.#show({ ends, paths: [], cut: null, candidates: [], link }, network.nameOf(link), [
      paragraph(`${kilometres(profile.km)} long, with ${metres(profile.clearance)} to spare at ${tightest}.`
        + (cost > 0 ? ` The link costs ${number(cost)}.` : "")
        + (network.builtLinks.has(link) ? " It is built already." : "")),
      element("ul", "", ...ends.map((end, i) => this.#choice(
        network.idOf(end), `${metres(sites[end].height)}, aimed at ${degrees(aims[i])}`, () => this.showNode(end)))),
    ]);
  }

  /** @param {ReportFailure} failure */
  showFailure(failure) {
    const { network } = this;
    const { node, link, mandatory, penalties, sites } = failure;
    const cut = { side: sites, nodes: node === null ? [] : [node], edges: link === null ? [] : [link] };
    const ends = link === null ? cut.nodes : [network.u[link], network.v[link]];
    const rest = mandatory > 0 ? `, ${number(mandatory)} mandatory and the rest` : "";
    const worth = penalties > 0 ? `${rest} worth ${number(penalties)}` : "";
    const lost = count(failure.count, requestNoun(this.data).toLowerCase());
    this.#show({ ends, paths: [], cut, candidates: [], isLoss: true }, `If ${nameOfFailure(network, failure)} fails`, [
      paragraph(`It cuts off ${lost}${worth}.`),
      paragraph(`The map shades ${someOf(sites.map(site => network.idOf(site)))}.`),
    ]);
  }

  /** @param {ReportRequest} request */
  #isOfOneSite(request) {
    return this.network.isToGateway(request) || (this.data.isSubset && this.network.terrain !== null);
  }

  /** @param {number} node */
  #aboutNode(node) {
    const { network } = this;
    if (network.terrain) return this.#aboutSite(node, network.terrain);
    const neighbours = network.linksAt(node).map(edge => {
      const cost = network.activeCosts[edge];
      const remark = network.builtLinks.has(edge) ? " (built)" : "";
      return network.idOf(network.otherEnd(edge, node)) + (cost > 0 ? ` (cost ${number(cost)})` : remark);
    });
    const added = network.builtWeights ? ` of which ${number(network.addedTo(node))} is new,` : "";
    return [
      `Weight ${number(network.nodes[node].weight)},${added} with ${count(neighbours.length, "link")} `
      + `and ${this.data.edges.isComplete ? "" : "at least "}`
      + `${count(network.candidatesOutOf([node]).length, "candidate edge")}.`,
      ...neighbours.length > 0 ? [`Linked to ${someOf(neighbours)}.`] : [],
    ].map(paragraph);
  }

  /**
   * @param {number} node
   * @param {ReportTerrain} terrain
   */
  #aboutSite(node, { sites, profiles }) {
    const { network } = this;
    const { ground, height, builtHeight, isExisting } = sites[node];
    const weight = network.addedTo(node);
    const links = network.linksAt(node);
    const replaced = builtHeight === null || isExisting ? "" : `, in place of the one of ${metres(builtHeight)}`;
    const mast = isExisting && builtHeight !== null
      ? `A mast of ${metres(height)} stands already.`
      : `${isExisting ? "An existing" : "A new"} mast of ${metres(height)}${replaced}, at a cost of ${number(weight)}.`;
    const level = ground === null ? "" : ` The ground is at ${metres(ground)}.`;
    return [
      paragraph((links.length > 0 || weight > 0 || builtHeight !== null ? mast : "No mast.") + level),
      element("ul", "", ...links.map(link => {
        const { km, azimuth, backAzimuth } = profiles[link];
        const figures = `${kilometres(km)} at ${degrees(network.u[link] === node ? azimuth : backAzimuth)}`;
        const other = network.idOf(network.otherEnd(link, node));
        return this.#choice(`Link to ${other}`, figures, () => this.showLink(link));
      })),
    ];
  }

  /**
   * A line of the card that leads on to something else.
   * @param {string} name
   * @param {string} figures
   * @param {() => void} pick
   */
  #choice(name, figures, pick) {
    const button = element("button", "", name);
    button.addEventListener("click", () => {
      pick();
      // The button is gone with its card, and the keyboard would lose its place.
      byId("detail").focus({ preventScroll: true });
    });
    return element("li", "", button, figures);
  }

  /** @param {number[]} path */
  #route(path) {
    const ids = path.map(node => this.network.idOf(node));
    if (ids.length <= 12) return ids.join(" › ");
    return `${count(ids.length - 1, "edge")} to ${ids.at(-1)}, by way of ${ids[1]} … ${ids.at(-2)}`;
  }

  /**
   * @param {Marks} marks
   * @param {string} title
   * @param {HTMLElement[]} parts
   */
  #show(marks, title, parts) {
    if (marks.link === undefined) this.#chart.hide();
    byId("detail").replaceChildren(element("h2", "", title), ...parts);
    byId("detail").scrollTop = 0;
    this.map.marks = marks;
    this.map.reveal([...marks.ends, ...marks.paths.flat(), ...marks.isLoss ? marks.cut?.side ?? [] : []]);
  }
}

/**
 * @param {Network} network
 * @param {ReportFailure} failure
 */
const nameOfFailure = (network, { node, link }) => link === null ? network.idOf(node ?? 0) : network.nameOf(link);
