/** @typedef {{name: string, cells: () => string[], isTrouble: boolean, pick: () => void}} Row */

/** A list to pick from, by mouse or keys. Only the first matching rows are in the page, so any length is quick. */
class PickTable {
  static #PAGE = 200;

  /** @type {(wanted: string) => {length: number, rowAt: (index: number) => Row}} */
  #search = () => this.#matches;
  /** @type {{length: number, rowAt: (index: number) => Row}} */
  #matches = { length: 0, rowAt: index => { throw new RangeError(`There is no row ${index}.`); } };
  #body = /** @type {HTMLTableElement} */ (byId("table")).tBodies[0];
  #filter = /** @type {HTMLInputElement} */ (byId("filter"));

  constructor() {
    this.#filter.addEventListener("input", () => this.#refill());
    byId("more").addEventListener("click", () => this.#extend());
    this.#body.addEventListener("click", event => this.pick(this.#indexOf(event)));
    this.#body.addEventListener("keydown", event => {
      const step = { "ArrowDown": 1, "ArrowUp": -1, "Enter": 0, " ": 0 }[event.key];
      if (step === undefined) return;
      event.preventDefault();
      this.pick(this.#indexOf(event) + step);
    });
  }

  /**
   * @template Item
   * @param {string[]} headings
   * @param {Item[]} items
   * @param {(item: Item) => Row} rowOf Called only when a row is shown or searched.
   */
  show(headings, items, rowOf) {
    this.#search = wanted => {
      const matches = wanted === "" ? items : items.filter(item => rowOf(item).name.toLowerCase().includes(wanted));
      return { length: matches.length, rowAt: index => rowOf(matches[index]) };
    };
    const cells = headings.map(heading => element("th", "", heading));
    byId("table").firstElementChild?.replaceChildren(element("tr", "", ...cells));
    this.#refill();
  }

  /** @param {number} index */
  pick(index) {
    if (index === this.#body.rows.length) this.#extend();
    const picked = this.#body.rows[index];
    if (!picked) return;
    this.unmark();
    // The table is one stop for the Tab key, and the arrows move within it.
    for (const row of this.#body.rows) row.tabIndex = row === picked ? 0 : -1;
    picked.ariaCurrent = "true";
    this.#matches.rowAt(index).pick();
    // Last, since the selection's card may have made the table shorter.
    picked.focus();
    picked.scrollIntoView({ block: "nearest" });
  }

  unmark() {
    this.#body.querySelector("[aria-current]")?.removeAttribute("aria-current");
  }

  /** @param {Event} event */
  #indexOf(event) {
    return /** @type {Element} */ (event.target).closest("tr")?.sectionRowIndex ?? -1;
  }

  #refill() {
    this.#matches = this.#search(this.#filter.value.trim().toLowerCase());
    this.#body.replaceChildren();
    this.#extend();
  }

  #extend() {
    const shown = this.#body.rows.length;
    for (let index = shown; index < Math.min(this.#matches.length, shown + PickTable.#PAGE); index++) {
      const { name, cells, isTrouble } = this.#matches.rowAt(index);
      const texts = [name, ...cells()];
      const items = texts.map(text => Object.assign(element("td", "", text), { title: text }));
      const row = element("tr", isTrouble ? "trouble" : "", ...items);
      row.tabIndex = this.#body.rows.length === 0 ? 0 : -1;
      this.#body.append(row);
    }
    const rest = this.#matches.length - this.#body.rows.length;
    Object.assign(byId("more"), { hidden: rest === 0, textContent: `Show more (${number(rest)} left)` });
  }
}
