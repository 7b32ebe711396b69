/**
 * Shows the keys that the map uses, in the planner's words if it is on terrain.
 * @param {Network} network
 */
function showLegend(network) {
  const { terrain } = network;
  for (const role of /** @type {Role[]} */ (["gateway", "terminal", "relay", "hilltop", "unserved", "unused"])) {
    byId(`key-${role}`).hidden = !network.roles.includes(role);
  }
  /** @type {(key: Element | null, text: string) => void} */
  const label = (key, text) => key?.querySelector("span")?.replaceChildren(text);
  label(byId("key-terminal"), terrain ? "Village" : "Terminal");
  label(byId("show-candidates").parentElement, terrain ? "Other lines of sight" : "Candidate edges");
  byId("key-weight").hidden = network.heaviest === 0 || terrain !== null;
  byId("key-link").hidden = network.newLinkCount === 0;
  byId("key-built").hidden = network.builtWeights === null;
  byId("key-spare").hidden = network.activeCount === network.linkCount || terrain !== null;
  if (!terrain) return;
  byId("key-mast").hidden = network.tallest === 0;
  label(byId("key-mast"), `Mast, up to ${metres(network.tallest)}`);
  byId("key-relief").hidden = false;
  label(byId("key-relief"), `Ground, ${number(terrain.relief.lowest)} to ${metres(terrain.relief.highest)}`);
}
