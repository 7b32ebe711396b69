const stored = unpacked(JSON.parse(byId("data").textContent ?? ""));

/** The plan that is shown. Of a curve it is the last point's at first. */
let data = stored.curve ? planAt(stored, stored.curve[stored.curve.length - 1]) : stored;
let network = new Network(data);
document.body.classList.toggle("on-terrain", data.terrain !== null);
showHeading(data);
showFigures(data);
showLegend(network);
const map = new NetworkMap(/** @type {HTMLCanvasElement} */ (byId("map")), network, data.kmPerUnit);
const selection = new Focus(data, map);
const table = new PickTable();
let list = listRequests;

/** @param {Target} target */
function pickOnMap({ node, link }) {
  table.unmark();
  if (node !== null) selection.showNode(node);
  else if (link !== null) selection.showLink(link);
  else selection.clear();
}

/** @param {ReportPoint} point */
function showPoint(point) {
  data = planAt(stored, point);
  network = new Network(data);
  showFigures(data);
  showLegend(network);
  map.show(network);
  selection.reset(data);
  list();
}

const tabs = new Map([
  [byId("tab-requests"), listRequests],
  [byId("tab-nodes"), () => data.terrain ? listSites(data.terrain) : listNodes()],
  [byId("tab-links"), () => data.terrain && listLinks(data.terrain)],
  [byId("tab-failures"), listFailures],
]);
for (const [tab, listOfTab] of tabs) {
  tab.addEventListener("click", () => {
    tabs.forEach((_, other) => other.ariaPressed = String(other === tab));
    list = listOfTab;
    list();
  });
}

// Where nearly every pair is a candidate, drawing them all would hide the plan. So they would the relief. A mere
// part of them would mislead.
const candidateSwitch = /** @type {HTMLInputElement} */ (byId("show-candidates"));
const isSparse = !data.terrain && data.edges.isComplete && network.edgeCount <= 8 * network.nodes.length;
candidateSwitch.checked = map.showsCandidates = isSparse || data.figures === null;
candidateSwitch.addEventListener("change", () => {
  map.showsCandidates = candidateSwitch.checked;
  map.redraw();
});

attachGestures(map, pickOnMap);
document.addEventListener("keydown", event => event.key === "Escape" && pickOnMap(NO_TARGET));
byId("profile-close").addEventListener("click", () => pickOnMap(NO_TARGET));
byId("tab-requests").append(`${requestNoun(data)}s`);
byId("tab-nodes").append(data.terrain ? "Sites" : "Nodes");
byId("tab-links").hidden = !data.terrain;
byId("tab-failures").hidden = (stored.curve ?? [data]).every(plan => plan.failures.length === 0);
if (stored.curve) new TradeoffChart(stored.curve, showPoint);
list();
if (data.requests.some(request => request.state === "blocked")) table.pick(0);
