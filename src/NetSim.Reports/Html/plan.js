// @ts-check

// Pan, zoom and hover on the plan. Symbols and labels keep their size on the screen.

/** @param {SVGSVGElement} plan */
function enlivenPlan(plan) {
  const view = plan.viewBox.baseVal;
  const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  const unitsPerPixel = () => 1 / (plan.getScreenCTM()?.a ?? 1);

  /** Of labels that overlap, the first stays: blocks and sources before junctions. */
  function thinLabels() {
    const labels = [...plan.querySelectorAll("text:not(.minor)"), ...plan.querySelectorAll("text.minor")];
    labels.forEach((label) => label.classList.remove("crowded"));
    /** @type {DOMRect[]} */
    const taken = [];
    labels.map((label) => label.getBoundingClientRect()).forEach((box, index) => {
      if (taken.some((other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom)) {
        labels[index].classList.add("crowded");
      } else {
        taken.push(box);
      }
    });
  }

  function rescale() {
    const zoom = whole.width / view.width;
    const size = plan.classList.contains("dense") ? Math.min(1, 0.35 * Math.sqrt(zoom)) : 1;
    plan.style.setProperty("--mark", String(unitsPerPixel() * size));
    plan.classList.toggle("zoomed", zoom > 1.01);
    thinLabels();
    fitScaleBar();
  }

  /** The longest round length that takes no more than 120 pixels. */
  function fitScaleBar() {
    const scale = /** @type {HTMLElement | null} */ (document.querySelector(".scale"));
    if (scale) {
      const perPixel = unitsPerPixel() * Number(scale.dataset.length);
      const power = 10 ** Math.floor(Math.log10(120 * perPixel));
      const length = power * ([5, 2].find((step) => step * power <= 120 * perPixel) ?? 1);
      scale.style.setProperty("--bar", `${length / perPixel}px`);
      scale.children[1].textContent = `${Number(length.toPrecision(1))} ${scale.dataset.unit}`;
    }
  }

  /**
   * Zooms about a point of the screen.
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  function zoomBy(factor, x, y) {
    const at = new DOMPoint(x, y).matrixTransform(plan.getScreenCTM()?.inverse());
    const shrink = Math.min(Math.max(view.width / factor, whole.width / 2000), whole.width * 2) / view.width;
    Object.assign(view, { x: at.x - (at.x - view.x) * shrink, y: at.y - (at.y - view.y) * shrink, width: view.width * shrink, height: view.height * shrink });
    rescale();
  }

  /** @param {PointerEvent} event */
  function describe(event) {
    const element = /** @type {Element} */ (event.target).closest("[data-tip]");
    showTip(element?.getAttribute("data-tip")?.replaceAll("¦", "\n") ?? null, event);
  }

  plan.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.25 : 0.8, event.clientX, event.clientY);
  }, { passive: false });

  plan.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, event);
    describe(event);
  });

  plan.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    if (!last) {
      describe(event);
      return;
    }

    pointers.set(event.pointerId, event);
    if (other) {
      const gap = (/** @type {PointerEvent} */ pointer) => Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) + 1;
      zoomBy(gap(event) / gap(last), other.clientX, other.clientY);
    } else {
      view.x -= (event.clientX - last.clientX) * unitsPerPixel();
      view.y -= (event.clientY - last.clientY) * unitsPerPixel();
    }
  });

  for (const type of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
    plan.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }

  plan.addEventListener("mouseleave", (event) => showTip(null, event));
  for (const button of document.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => {
      const factor = Number(button.getAttribute("data-zoom"));
      const box = plan.getBoundingClientRect();
      Object.assign(view, factor === 0 ? whole : {});
      zoomBy(factor || 1, box.x + box.width / 2, box.y + box.height / 2);
    });
  }

  matchMedia("print").addEventListener("change", rescale);
  new ResizeObserver(rescale).observe(plan);

  // The observer first reports when a frame is painted, which can be after the page has loaded.
  rescale();
}

document.querySelectorAll("svg#plan").forEach((plan) => enlivenPlan(/** @type {SVGSVGElement} */ (plan)));
