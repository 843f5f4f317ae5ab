// @ts-check
"use strict";

// The tooltip, and sorting of tables.

/**
 * Shows text beside the pointer, or hides the tooltip.
 * @param {string | null} text
 * @param {MouseEvent} event
 */
function showTip(text, event) {
  const tip = /** @type {HTMLElement} */ (document.getElementById("tip"));
  tip.hidden = text === null;
  tip.textContent = text;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${Math.max(0, Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4))}px`;
}

/**
 * Empty cells go last in either direction.
 * @param {HTMLTableCellElement} heading
 */
function sortBy(heading) {
  const body = /** @type {HTMLTableElement} */ (heading.closest("table")).tBodies[0];
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  const words = new Intl.Collator(undefined, { numeric: true });
  /** @type {(a: string, b: string) => number} */
  const compare = heading.classList.contains("n") ? (a, b) => Number(a.replaceAll(",", "")) - Number(b.replaceAll(",", "")) : words.compare;
  const rows = [...body.rows].map((row) => ({ row, text: row.cells[heading.cellIndex].textContent ?? "" }));
  rows.sort((a, b) => Number(a.text === "") - Number(b.text === "") || sign * compare(a.text, b.text));
  body.append(...rows.map(({ row }) => row));
  for (const other of heading.parentElement?.children ?? []) {
    other.ariaSort = other !== heading ? null : sign > 0 ? "ascending" : "descending";
  }
}

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
