// @ts-check
"use strict";

// What every part of the report uses, such as the tooltip, and the sorting of tables.
// The report joins page.js, plan.js and heatmaps.js into one script, in that order, so they share their names.

/* exported clamp, findElement, showTooltip */

/** How far the tooltip stands to the right of the pointer and below it, in pixels. */
const TOOLTIP_OFFSET = 14;

/** The least room between the tooltip and the right or bottom edge of the window, in pixels. */
const TOOLTIP_MARGIN = 4;

/** The class that TableView.cs gives to the cells of a column of numbers. */
const NUMBER_CLASS = "n";

/** Orders text so that "J2" comes before "J10". */
const naturalOrder = new Intl.Collator(undefined, { numeric: true });

/**
 * Finds an element that the report is known to have.
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type The class that the element must be of.
 * @returns {T}
 */
function findElement(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`The report has no ${type.name} at "${selector}".`);
  }

  return element;
}

/**
 * Limits a value to a range. If the range is empty, the lower limit wins.
 * @param {number} value
 * @param {number} lowest
 * @param {number} highest
 */
function clamp(value, lowest, highest) {
  return Math.max(lowest, Math.min(value, highest));
}

/**
 * Shows text beside the pointer, and keeps it inside the window.
 * @param {string | null} text Null hides the tooltip.
 * @param {MouseEvent} event
 */
function showTooltip(text, event) {
  const tooltip = findElement(document, "#tip", HTMLElement);
  tooltip.hidden = text === null;
  tooltip.textContent = text;

  const greatestLeft = innerWidth - tooltip.offsetWidth - TOOLTIP_MARGIN;
  const greatestTop = innerHeight - tooltip.offsetHeight - TOOLTIP_MARGIN;
  tooltip.style.left = `${clamp(event.clientX + TOOLTIP_OFFSET, 0, greatestLeft)}px`;
  tooltip.style.top = `${clamp(event.clientY + TOOLTIP_OFFSET, 0, greatestTop)}px`;
}

/**
 * Compares two numbers as the report prints them, with commas between the thousands.
 * @param {string} first
 * @param {string} second
 */
function compareNumbers(first, second) {
  return Number(first.replaceAll(",", "")) - Number(second.replaceAll(",", ""));
}

/**
 * Sorts a table by one column: upwards at first, and the other way each time that it is asked again.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortTable(table, heading) {
  const ascending = heading.ariaSort !== "ascending";
  const direction = ascending ? 1 : -1;
  const compare = heading.classList.contains(NUMBER_CLASS) ? compareNumbers : naturalOrder.compare;

  const body = table.tBodies[0];
  const entries = Array.from(body.rows, (row) => ({ row, text: row.cells[heading.cellIndex].textContent ?? "" }));
  const filled = entries.filter((entry) => entry.text !== "");
  const empty = entries.filter((entry) => entry.text === "");
  filled.sort((first, second) => direction * compare(first.text, second.text));

  // Rows with an empty cell go last in either direction. Appending a row moves it.
  for (const entry of filled.concat(empty)) {
    body.append(entry.row);
  }

  // The style sheet puts an arrow on the heading that has this attribute.
  for (const anyHeading of table.querySelectorAll("th")) {
    anyHeading.ariaSort = null;
  }

  heading.ariaSort = ascending ? "ascending" : "descending";
}

function makeTablesSortable() {
  for (const table of document.querySelectorAll("table")) {
    for (const heading of table.querySelectorAll("th")) {
      heading.addEventListener("click", () => sortTable(table, heading));
    }
  }
}

makeTablesSortable();
