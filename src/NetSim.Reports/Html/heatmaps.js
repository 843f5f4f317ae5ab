// @ts-check

// Paints the heat maps that HeatMapView.cs put on the page, and shows the values of the cell under the pointer.

/* global clamp, findElement, showTooltip */

/**
 * The values that the two ends of the colour ramp stand for.
 * @typedef {object} ColourScale
 * @property {number} least
 * @property {number} greatest
 */

/**
 * One quantity over the cells of a map, in the reader's unit.
 * @typedef {object} Layer
 * @property {string} name
 * @property {string} unit
 * @property {number} decimals How many decimals a value is shown with.
 * @property {number} least
 * @property {number} greatest
 * @property {Float64Array} values Row after row, with NaN in an empty cell.
 */

/**
 * @typedef {object} HeatMap
 * @property {HTMLElement} figure
 * @property {HTMLCanvasElement | SVGImageElement} picture A canvas for a grid, or an image for a field's true shape.
 * @property {string} blockId
 * @property {number} rows
 * @property {number} columns
 * @property {number} leftColumns How many columns lie left of the manifold. They show the rows of side 2.
 * @property {number} rowsInCell In a large block, one cell holds the least value of several rows and outlets.
 * @property {number} outletsInCell
 * @property {Layer[]} layers
 */

// A cell is stored in 16 bits, as a step from its layer's least value to its greatest. See HeatMapView.cs.
const HIGHEST_STEP = 0xfffe;
const EMPTY_CELL = 0xffff;

/** A pixel has a byte each for red, green, blue and opacity. */
const BYTES_PER_PIXEL = 4;
const OPAQUE = 255;

/** The colours from low to high, each as its red, green and blue. */
const colourRamp = (document.body.dataset.ramp ?? "").split(" ").map(parseColour);

/** @param {string} hex A colour such as "#21918c". */
function parseColour(hex) {
  const channels = [hex.slice(1, 3), hex.slice(3, 5), hex.slice(5, 7)];
  return channels.map((channel) => parseInt(channel, 16));
}

/** @param {number} fraction From 0 for the lowest colour to 1 for the highest. */
function rampColour(fraction) {
  const position = clamp(fraction, 0, 1) * (colourRamp.length - 1);
  const below = colourRamp[Math.floor(position)];
  const above = colourRamp[Math.ceil(position)];
  const blend = position % 1;
  return below.map((channel, index) => channel + (above[index] - channel) * blend);
}

/**
 * @param {HTMLDataElement} data
 * @returns {Layer}
 */
function readLayer(data) {
  const least = Number(data.dataset.least);
  const greatest = Number(data.dataset.most);
  const bytes = atob(data.value);
  const values = new Float64Array(bytes.length / 2);
  for (let cell = 0; cell < values.length; cell++) {
    const lowByte = bytes.charCodeAt(2 * cell);
    const highByte = bytes.charCodeAt(2 * cell + 1);
    const step = lowByte + 256 * highByte;
    values[cell] = step === EMPTY_CELL ? NaN : least + ((greatest - least) * step) / HIGHEST_STEP;
  }

  return {
    name: data.dataset.name ?? "",
    unit: data.dataset.unit ?? "",
    decimals: Number(data.dataset.decimals),
    least,
    greatest,
    values,
  };
}

/**
 * @param {HTMLElement} figure
 * @returns {HeatMap}
 */
function readHeatMap(figure) {
  return {
    figure,
    picture: figure.querySelector("canvas") ?? findElement(figure, "image", SVGImageElement),
    blockId: figure.dataset.map ?? "",
    rows: Number(figure.dataset.rows),
    columns: Number(figure.dataset.columns),
    leftColumns: Number(figure.dataset.left),
    rowsInCell: Number(figure.dataset.rowsInCell),
    outletsInCell: Number(figure.dataset.outletsInCell),
    layers: Array.from(figure.querySelectorAll("data"), readLayer),
  };
}

/**
 * @param {Layer[]} layers
 * @returns {ColourScale}
 */
function scaleCovering(layers) {
  return {
    least: Math.min(...layers.map((layer) => layer.least)),
    greatest: Math.max(...layers.map((layer) => layer.greatest)),
  };
}

/**
 * Makes one pixel for each cell. An empty cell stays transparent.
 * @param {HeatMap} map
 * @param {Layer} layer
 * @param {ColourScale} scale
 */
function colourCells(map, layer, scale) {
  // Differences too small to print are rounding, and would paint a false pattern.
  const span = scale.greatest - scale.least;
  const halfOfLastDigit = 0.1 ** layer.decimals / 2;
  const isUniform = span < halfOfLastDigit;

  const pixels = new ImageData(map.columns, map.rows);
  for (const [cell, value] of layer.values.entries()) {
    if (!Number.isNaN(value)) {
      const fraction = isUniform ? 0.5 : (value - scale.least) / span;
      const [red, green, blue] = rampColour(fraction);
      pixels.data.set([red, green, blue, OPAQUE], BYTES_PER_PIXEL * cell);
    }
  }

  return pixels;
}

/**
 * An SVG image cannot be painted on, so it is given a copy of a canvas that is not on the page.
 * @param {HTMLCanvasElement | SVGImageElement} picture
 * @param {ImageData} pixels
 */
function paint(picture, pixels) {
  const canvas = picture instanceof HTMLCanvasElement ? picture : document.createElement("canvas");
  canvas.width = pixels.width;
  canvas.height = pixels.height;
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  if (picture instanceof SVGImageElement) {
    picture.setAttribute("href", canvas.toDataURL());
  }
}

/**
 * @param {Element} parent The element that has the legend inside it.
 * @param {Layer} layer
 * @param {ColourScale} scale
 */
function labelLegend(parent, layer, scale) {
  const [lowest, highest, quantity] = parent.querySelectorAll(".legend span");
  lowest.textContent = scale.least.toFixed(layer.decimals);
  highest.textContent = scale.greatest.toFixed(layer.decimals);
  quantity.textContent = `${layer.name}, ${layer.unit}`;
}

/**
 * Names the rows or the outlets that a cell stands for, as in "row 5" or "outlets 9 to 12".
 * @param {string} noun
 * @param {number} cellIndex Counted from 0.
 * @param {number} countInCell
 */
function nameStretch(noun, cellIndex, countInCell) {
  const first = cellIndex * countInCell + 1;
  const last = (cellIndex + 1) * countInCell;
  return first === last ? `${noun} ${first}` : `${noun}s ${first} to ${last}`;
}

/**
 * Says where a cell of a grid lies in its block. On both sides, outlets count outwards from the manifold.
 * @param {HeatMap} map
 * @param {number} row
 * @param {number} column
 */
function nameGridCell(map, row, column) {
  const rows = nameStretch("row", row, map.rowsInCell);
  if (column < map.leftColumns) {
    return `${rows} of side 2, ${nameStretch("outlet", map.leftColumns - 1 - column, map.outletsInCell)}`;
  }

  return `${rows}, ${nameStretch("outlet", column - map.leftColumns, map.outletsInCell)}`;
}

/**
 * The text of a cell's tooltip, with a line for each layer. Null for a cell that is empty or off the map.
 * @param {HeatMap} map
 * @param {number} cell
 * @param {string} heading
 * @param {string} prefix What goes before the name of each layer.
 */
function describeCell(map, cell, heading, prefix) {
  if (!Number.isFinite(map.layers[0].values[cell])) {
    return null;
  }

  const lines = [heading];
  for (const layer of map.layers) {
    lines.push(`${prefix}${layer.name} ${layer.values[cell].toFixed(layer.decimals)} ${layer.unit}`);
  }

  return lines.join("\n");
}

/**
 * @param {HeatMap} map A map that is drawn as a grid.
 * @param {MouseEvent} event
 */
function describeGridAtPointer(map, event) {
  const fractionDown = event.offsetY / map.picture.clientHeight;
  const fractionAcross = event.offsetX / map.picture.clientWidth;
  const row = clamp(Math.floor(fractionDown * map.rows), 0, map.rows - 1);
  const column = clamp(Math.floor(fractionAcross * map.columns), 0, map.columns - 1);
  const prefix = map.rowsInCell * map.outletsInCell > 1 ? "least " : "";
  return describeCell(map, row * map.columns + column, nameGridCell(map, row, column), prefix);
}

/**
 * @param {HeatMap} map A map that is drawn in the true shape of its field.
 * @param {SVGImageElement} image In the image's own coordinates, each cell is a square of one unit.
 * @param {MouseEvent} event
 */
function describeFieldAtPointer(map, image, event) {
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(image.getScreenCTM()?.inverse());
  const row = Math.floor(point.y);
  const column = Math.floor(point.x);
  return describeCell(map, row * map.columns + column, map.blockId, "");
}

/** @param {HeatMap} map */
function showValuesAtPointer(map) {
  const picture = map.picture;
  if (picture instanceof SVGImageElement) {
    picture.addEventListener("mousemove", (event) => showTooltip(describeFieldAtPointer(map, picture, event), event));
    picture.addEventListener("mouseleave", (event) => showTooltip(null, event));
  } else {
    picture.addEventListener("mousemove", (event) => showTooltip(describeGridAtPointer(map, event), event));
    picture.addEventListener("mouseleave", (event) => showTooltip(null, event));
  }
}

/**
 * Paints a group of maps, and paints them again whenever the reader changes the group's controls.
 * @param {Element} group
 * @returns {HeatMap[]} The maps of the group.
 */
function setUpGroup(group) {
  const layerChoice = findElement(group, "select", HTMLSelectElement);
  const oneScaleBox = findElement(group, "input", HTMLInputElement);
  const maps = Array.from(group.querySelectorAll("figure"), readHeatMap);

  function paintGroup() {
    const commonScale = scaleCovering(maps.map((map) => map.layers[layerChoice.selectedIndex]));
    for (const map of maps) {
      const layer = map.layers[layerChoice.selectedIndex];
      const scale = oneScaleBox.checked ? commonScale : scaleCovering([layer]);
      paint(map.picture, colourCells(map, layer, scale));
      labelLegend(map.figure, layer, scale);
    }
  }

  maps.forEach(showValuesAtPointer);
  group.addEventListener("change", paintGroup);
  paintGroup();
  return maps;
}

/**
 * The plan shows the same maps again, each on its field, and all on one scale.
 * @param {Element} controls The choice of layer and the legend under the plan.
 * @param {HeatMap[]} maps All the maps of the report.
 */
function setUpFieldsOnPlan(controls, maps) {
  const layerChoice = findElement(controls, "select", HTMLSelectElement);

  /** @type {HeatMap[]} */
  const mapsOnPlan = [];
  for (const image of findElement(document, "#plan", SVGSVGElement).querySelectorAll("image")) {
    const map = maps.find((candidate) => candidate.blockId === image.dataset.map);
    if (map !== undefined) {
      mapsOnPlan.push({ ...map, picture: image });
    }
  }

  function paintFields() {
    const layers = mapsOnPlan.map((map) => map.layers[layerChoice.selectedIndex]);
    const scale = scaleCovering(layers);
    for (const [index, map] of mapsOnPlan.entries()) {
      paint(map.picture, colourCells(map, layers[index], scale));
    }

    labelLegend(controls, layers[0], scale);
  }

  controls.addEventListener("change", paintFields);
  paintFields();
}

function setUpHeatMaps() {
  /** @type {HeatMap[]} */
  const maps = [];
  for (const group of document.querySelectorAll(".heatmaps")) {
    maps.push(...setUpGroup(group));
  }

  const fieldControls = document.getElementById("fields");
  if (fieldControls !== null) {
    setUpFieldsOnPlan(fieldControls, maps);
  }
}

setUpHeatMaps();
