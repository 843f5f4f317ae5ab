// @ts-check

// Lets the reader pan and zoom the plan, and point at it for values. Symbols and labels keep their size on the screen.
// Lengths are either in pixels of the screen, or in the drawing units of the plan's SVG.

/* global clamp, findElement, showTooltip */

/** The zoom is 1 when the whole plan just fits. */
const LEAST_ZOOM = 0.5;
const GREATEST_ZOOM = 2000;

/** The plan counts as zoomed in above this, which is a little over 1 to allow for rounding. */
const ZOOMED_IN = 1.01;

/** The factor by which one notch of the mouse wheel zooms. */
const WHEEL_ZOOM = 1.25;

/** On a dense plan, symbols start at this fraction of their size, and grow as the reader zooms in. */
const DENSE_SYMBOL_SIZE = 0.35;

/** In pixels. */
const LONGEST_SCALE_BAR = 120;

/** PlanValues.cs puts this character between the lines of a tooltip. */
const TOOLTIP_LINE_BREAK = "¦";

/** The part of the plan that is in view. Changing it also refits whatever depends on the zoom. */
class PlanViewport {
  /** @param {SVGSVGElement} plan */
  constructor(plan) {
    this.plan = plan;

    /** The rectangle in view, in drawing units. It is live: the browser redraws the plan when it changes. */
    this.view = plan.viewBox.baseVal;
    this.wholePlan = { x: this.view.x, y: this.view.y, width: this.view.width, height: this.view.height };
  }

  get zoom() {
    return this.wholePlan.width / this.view.width;
  }

  get unitsPerPixel() {
    const pixelsPerUnit = this.plan.getScreenCTM()?.a ?? 1;
    return 1 / pixelsPerUnit;
  }

  /**
   * Moves the plan across the screen.
   * @param {number} right In pixels.
   * @param {number} down In pixels.
   */
  pan(right, down) {
    const unitsPerPixel = this.unitsPerPixel;
    this.view.x -= right * unitsPerPixel;
    this.view.y -= down * unitsPerPixel;
  }

  /**
   * Zooms so that what lies under one point of the screen stays there.
   * @param {number} factor Above 1 to zoom in.
   * @param {number} screenX
   * @param {number} screenY
   */
  zoomAbout(factor, screenX, screenY) {
    const anchor = new DOMPoint(screenX, screenY).matrixTransform(this.plan.getScreenCTM()?.inverse());
    const newZoom = clamp(this.zoom * factor, LEAST_ZOOM, GREATEST_ZOOM);
    const sizeRatio = this.zoom / newZoom;
    this.view.x = anchor.x - (anchor.x - this.view.x) * sizeRatio;
    this.view.y = anchor.y - (anchor.y - this.view.y) * sizeRatio;
    this.view.width *= sizeRatio;
    this.view.height *= sizeRatio;
    this.refit();
  }

  /** @param {number} factor Above 1 to zoom in. */
  zoomAboutCentre(factor) {
    const box = this.plan.getBoundingClientRect();
    this.zoomAbout(factor, box.x + box.width / 2, box.y + box.height / 2);
  }

  showWholePlan() {
    Object.assign(this.view, this.wholePlan);
    this.refit();
  }

  /** Fits the symbols, the labels and the scale bar to the zoom and to the size of the plan on the screen. */
  refit() {
    const isDense = this.plan.classList.contains("dense");
    const symbolSize = isDense ? Math.min(1, DENSE_SYMBOL_SIZE * Math.sqrt(this.zoom)) : 1;

    // The style sheet scales symbols and labels by this property.
    this.plan.style.setProperty("--mark", String(this.unitsPerPixel * symbolSize));
    this.plan.classList.toggle("zoomed", this.zoom > ZOOMED_IN);
    hideCrowdedLabels(this.plan);
    fitScaleBar(this.unitsPerPixel);
  }
}

/**
 * @param {DOMRect} first
 * @param {DOMRect} second
 */
function boxesOverlap(first, second) {
  const overlapAcross = first.left < second.right && second.left < first.right;
  const overlapDown = first.top < second.bottom && second.top < first.bottom;
  return overlapAcross && overlapDown;
}

/**
 * @param {DOMRect} inner
 * @param {DOMRect} outer
 */
function boxIsInside(inner, outer) {
  const insideAcross = inner.left >= outer.left && inner.right <= outer.right;
  const insideDown = inner.top >= outer.top && inner.bottom <= outer.bottom;
  return insideAcross && insideDown;
}

/**
 * Hides each label that would overlap an earlier one. Irrigators and sources come before junctions and contours. A
 * contour's label is also hidden where the plan's edge or its buttons would cut it, because a part of a number is a
 * wrong number.
 * @param {SVGSVGElement} plan
 */
function hideCrowdedLabels(plan) {
  const labels = [...plan.querySelectorAll("text:not(.minor)"), ...plan.querySelectorAll("text.minor")];
  for (const label of labels) {
    label.classList.remove("crowded");
  }

  // All the labels are measured before any is hidden, so that the browser lays the page out only once.
  const boxes = labels.map((label) => label.getBoundingClientRect());
  const planBox = plan.getBoundingClientRect();
  const covers = [...document.querySelectorAll(".plan .buttons, .plan .scale")];
  const coverBoxes = covers.map((cover) => cover.getBoundingClientRect());

  /** @type {DOMRect[]} */
  const shownBoxes = [];
  for (const [index, box] of boxes.entries()) {
    const isCut = !boxIsInside(box, planBox) || coverBoxes.some((cover) => boxesOverlap(box, cover));
    const isCutLevel = isCut && labels[index].classList.contains("level");
    if (isCutLevel || shownBoxes.some((shown) => boxesOverlap(box, shown))) {
      labels[index].classList.add("crowded");
    } else {
      shownBoxes.push(box);
    }
  }
}

/**
 * The greatest length that is 1, 2 or 5 times a power of ten, and no longer than a limit.
 * @param {number} limit
 */
function roundLengthWithin(limit) {
  const powerOfTen = 10 ** Math.floor(Math.log10(limit));
  const factor = [5, 2].find((candidate) => candidate * powerOfTen <= limit) ?? 1;

  // A power of ten below 1 is not exact in binary, and the error would show in the label.
  return Number((factor * powerOfTen).toPrecision(1));
}

/**
 * Gives the scale bar a round length. Only a plan that is to scale has a bar.
 * @param {number} unitsPerPixel
 */
function fitScaleBar(unitsPerPixel) {
  const scale = document.querySelector(".scale");
  if (!(scale instanceof HTMLElement)) {
    return;
  }

  // These lengths are on the ground, in metres or in feet.
  const lengthPerUnit = Number(scale.dataset.length);
  const lengthPerPixel = unitsPerPixel * lengthPerUnit;
  const length = roundLengthWithin(LONGEST_SCALE_BAR * lengthPerPixel);
  scale.style.setProperty("--bar", `${length / lengthPerPixel}px`);
  findElement(scale, "span", HTMLElement).textContent = `${length} ${scale.dataset.unit}`;
}

/**
 * Shows the values of the element under the pointer, or hides the tooltip if there is no element.
 * @param {PointerEvent} event
 */
function showElementTooltip(event) {
  const target = /** @type {Element} */ (event.target);
  const text = target.closest("[data-tip]")?.getAttribute("data-tip");
  showTooltip(text?.replaceAll(TOOLTIP_LINE_BREAK, "\n") ?? null, event);
}

/**
 * The distance between two fingers in pixels. One pixel is added, so that it is safe to divide by.
 * @param {PointerEvent} first
 * @param {PointerEvent} second
 */
function pinchWidth(first, second) {
  return Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY) + 1;
}

/**
 * A pointer that hovers shows values, one that is dragged pans, and two fingers zoom.
 * @param {PlanViewport} viewport
 */
function followPointers(viewport) {
  const plan = viewport.plan;

  /**
   * The latest event of each pointer that is pressed, by its id.
   * @type {Map<number, PointerEvent>}
   */
  const pressed = new Map();

  plan.addEventListener("pointerdown", (event) => {
    pressed.set(event.pointerId, event);

    // A finger cannot hover, so a touch shows the values too.
    showElementTooltip(event);
  });

  plan.addEventListener("pointermove", (event) => {
    const previous = pressed.get(event.pointerId);
    if (previous === undefined) {
      showElementTooltip(event);
      return;
    }

    pressed.set(event.pointerId, event);
    const otherFinger = Array.from(pressed.values()).find((pointer) => pointer.pointerId !== event.pointerId);
    if (otherFinger === undefined) {
      viewport.pan(event.clientX - previous.clientX, event.clientY - previous.clientY);
    } else {
      const factor = pinchWidth(event, otherFinger) / pinchWidth(previous, otherFinger);
      viewport.zoomAbout(factor, otherFinger.clientX, otherFinger.clientY);
    }
  });

  /** @param {PointerEvent} event */
  const release = (event) => pressed.delete(event.pointerId);
  plan.addEventListener("pointerup", release);
  plan.addEventListener("pointercancel", release);
  plan.addEventListener("pointerleave", release);
  plan.addEventListener("mouseleave", (event) => showTooltip(null, event));
}

/** @param {PlanViewport} viewport */
function followWheel(viewport) {
  /** @param {WheelEvent} event */
  function zoom(event) {
    event.preventDefault();
    const factor = event.deltaY < 0 ? WHEEL_ZOOM : 1 / WHEEL_ZOOM;
    viewport.zoomAbout(factor, event.clientX, event.clientY);
  }

  // A passive listener could not keep the page from scrolling as well.
  viewport.plan.addEventListener("wheel", zoom, { passive: false });
}

/**
 * Each button carries the factor that it zooms by. The button that shows the whole plan carries 0.
 * @param {PlanViewport} viewport
 */
function followZoomButtons(viewport) {
  for (const button of document.querySelectorAll("[data-zoom]")) {
    const factor = Number(button.getAttribute("data-zoom"));
    if (factor === 0) {
      button.addEventListener("click", () => viewport.showWholePlan());
    } else {
      button.addEventListener("click", () => viewport.zoomAboutCentre(factor));
    }
  }
}

function setUpPlan() {
  // The report of a network with too many branches has no plan.
  const plan = document.getElementById("plan");
  if (!(plan instanceof SVGSVGElement)) {
    return;
  }

  const viewport = new PlanViewport(plan);
  followPointers(viewport);
  followWheel(viewport);
  followZoomButtons(viewport);
  matchMedia("print").addEventListener("change", () => viewport.refit());
  new ResizeObserver(() => viewport.refit()).observe(plan);

  // The observer first reports when a frame is painted, which can be after the page has loaded.
  viewport.refit();
}

setUpPlan();
