// @ts-check

// Paints the heat maps, on their own scales or on one, and reads cells under the pointer.

/** @typedef {{name: string, unit: string, decimals: number, least: number, most: number, values: Float64Array}} Layer */

const emptyCell = 0xffff;
const ramp = (document.body.dataset.ramp ?? "").split(" ").map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));

/**
 * @param {HTMLDataElement} data
 * @returns {Layer}
 */
function readLayer(data) {
  const bytes = atob(data.value);
  const least = Number(data.dataset.least);
  const most = Number(data.dataset.most);
  const values = Float64Array.from({ length: bytes.length / 2 }, (_, cell) => {
    const step = bytes.charCodeAt(2 * cell) + 256 * bytes.charCodeAt(2 * cell + 1);
    return step === emptyCell ? NaN : least + ((most - least) * step) / (emptyCell - 1);
  });
  return { name: data.dataset.name ?? "", unit: data.dataset.unit ?? "", decimals: Number(data.dataset.decimals), least, most, values };
}

/**
 * @param {Element} target A canvas, or an image in a drawing.
 * @param {HTMLElement} figure
 * @param {Layer} layer
 * @param {number} least
 * @param {number} most
 */
function paint(target, figure, layer, least, most) {
  const canvas = target instanceof HTMLCanvasElement ? target : document.createElement("canvas");
  const image = new ImageData((canvas.width = Number(figure.dataset.columns)), (canvas.height = Number(figure.dataset.rows)));

  // Differences too small to print are rounding, and would paint a false pattern.
  const isLevel = most - least < 0.1 ** layer.decimals / 2;
  layer.values.forEach((value, cell) => {
    if (!Number.isNaN(value)) {
      const place = (isLevel ? 0.5 : Math.min(Math.max((value - least) / (most - least), 0), 1)) * (ramp.length - 1);
      const [below, above] = [ramp[Math.floor(place)], ramp[Math.ceil(place)]];
      image.data.set([...below.map((channel, index) => channel + (above[index] - channel) * (place % 1)), 255], 4 * cell);
    }
  });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  if (target !== canvas) {
    target.setAttribute("href", canvas.toDataURL());
  }
}

/**
 * @param {Element} holder
 * @param {Layer} layer
 * @param {number} least
 * @param {number} most
 */
function labelLegend(holder, layer, least, most) {
  const labels = [least.toFixed(layer.decimals), most.toFixed(layer.decimals), `${layer.name}, ${layer.unit}`];
  holder.querySelectorAll(".legend span").forEach((span, index) => (span.textContent = labels[index]));
}

/**
 * @param {HTMLElement} figure
 * @param {Layer[]} layers
 * @param {MouseEvent} event
 */
function describeCell(figure, layers, event) {
  const canvas = /** @type {HTMLCanvasElement} */ (event.target);
  const index = (/** @type {number} */ share, /** @type {number} */ count) => Math.max(0, Math.min(Math.floor(share * count), count - 1));
  const span = (/** @type {string} */ noun, /** @type {number} */ at, /** @type {number} */ size) => (size === 1 ? `${noun} ${at + 1}` : `${noun}s ${at * size + 1} to ${(at + 1) * size}`);
  const [row, column] = [index(event.offsetY / canvas.clientHeight, canvas.height), index(event.offsetX / canvas.clientWidth, canvas.width)];
  const [left, rowsInCell, outletsInCell] = [figure.dataset.left, figure.dataset.rowsInCell, figure.dataset.outletsInCell].map(Number);
  const cell = row * canvas.width + column;
  const place = `${span("row", row, rowsInCell)}${column < left ? " of side 2" : ""}, ${span("outlet", column < left ? left - 1 - column : column - left, outletsInCell)}`;
  const values = layers.map((layer) => `${rowsInCell * outletsInCell > 1 ? "least " : ""}${layer.name} ${layer.values[cell].toFixed(layer.decimals)} ${layer.unit}`);
  showTip(Number.isNaN(layers[0].values[cell]) ? null : [place, ...values].join("\n"), event);
}

/**
 * @param {Layer[]} layers
 * @param {MouseEvent} event On the image of a field, in which a cell is one unit square.
 */
function describePlace(layers, event) {
  const image = /** @type {SVGImageElement} */ (event.target);
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(image.getScreenCTM()?.inverse());
  const cell = Math.floor(at.y) * image.width.baseVal.value + Math.floor(at.x);
  const values = layers.map((layer) => `${layer.name} ${layer.values[cell]?.toFixed(layer.decimals)} ${layer.unit}`);
  showTip(Number.isFinite(layers[0].values[cell]) ? [image.dataset.map, ...values].join("\n") : null, event);
}

/** @param {Layer[]} layers */
const rangeOf = (layers) => [Math.min(...layers.map((layer) => layer.least)), Math.max(...layers.map((layer) => layer.most))];

const allMaps = [...document.querySelectorAll(".heatmaps")].flatMap((group) => {
  const choice = /** @type {HTMLSelectElement} */ (group.querySelector("select"));
  const oneScale = /** @type {HTMLInputElement} */ (group.querySelector("input"));
  const maps = [...group.querySelectorAll("figure")].map((figure) => ({
    figure,
    target: /** @type {HTMLElement} */ (figure.querySelector("canvas, image")),
    layers: [...figure.querySelectorAll("data")].map(readLayer),
  }));
  const paintAll = () => {
    const shown = maps.map(({ layers }) => layers[choice.selectedIndex]);
    maps.forEach(({ figure, target }, index) => {
      const [least, most] = rangeOf(oneScale.checked ? shown : [shown[index]]);
      paint(target, figure, shown[index], least, most);
      labelLegend(figure, shown[index], least, most);
    });
  };
  for (const { figure, target, layers } of maps) {
    target.addEventListener("mousemove", (event) => (target instanceof HTMLCanvasElement ? describeCell(figure, layers, event) : describePlace(layers, event)));
    target.addEventListener("mouseleave", (event) => showTip(null, event));
  }

  group.addEventListener("change", paintAll);
  paintAll();
  return maps;
});

// The plan shows the same maps on their fields, on one scale.
for (const controls of document.querySelectorAll("#fields")) {
  const choice = /** @type {HTMLSelectElement} */ (controls.querySelector("select"));
  const fields = [...document.querySelectorAll("#plan image")].flatMap((image) =>
    allMaps.filter(({ figure }) => figure.dataset.map === image.getAttribute("data-map")).slice(0, 1).map((map) => ({ ...map, image })));
  const paintAll = () => {
    const shown = fields.map(({ layers }) => layers[choice.selectedIndex]);
    const [least, most] = rangeOf(shown);
    fields.forEach(({ figure, image }, index) => paint(image, figure, shown[index], least, most));
    labelLegend(controls, shown[0], least, most);
  };
  controls.addEventListener("change", paintAll);
  paintAll();
}
