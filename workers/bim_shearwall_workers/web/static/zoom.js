// Zooming and panning the plan, which is a drawing inside a scrolling box.

import { byId } from "./dom.js";

const STEP = 1.4;
const LARGEST = 8;
const LARGEST_FIT = 1.6;
const SMALLEST_LEGIBLE = 0.5;
const DRAG_PX = 5;

const view = byId("plan");
let scale = 1;
let fitted = true;

const size = () => view.querySelector("svg")?.viewBox.baseVal;

function fittingScale() {
  const height = parseFloat(getComputedStyle(view).maxHeight);
  return Math.min((view.offsetWidth - 4) / size().width, (height - 4) / size().height, LARGEST_FIT);
}

function apply() {
  const { width, height } = size();
  Object.assign(view.querySelector("svg").style, { width: `${width * scale}px`, height: `${height * scale}px` });
}

/** `markup` is the report's own, in which model text is escaped. */
export function showDrawing(markup, keepView) {
  const { scrollLeft, scrollTop } = view;
  view.innerHTML = markup;
  if (!keepView) fitted = fittingScale() >= SMALLEST_LEGIBLE;
  if (fitted) scale = fittingScale();
  else if (!keepView) scale = 1;
  apply();
  view.scrollTo(keepView ? scrollLeft : 0, keepView ? scrollTop : 0);
}

export function zoomToFit() {
  if (!size()) return;
  [scale, fitted] = [fittingScale(), true];
  apply();
}

/** About a point of the box, by default its middle. */
export function zoomBy(steps, x = view.clientWidth / 2, y = view.clientHeight / 2) {
  if (!size()) return;
  const { scrollLeft, scrollTop } = view;
  const before = scale;
  scale = Math.max(Math.min(scale * STEP ** steps, LARGEST), fittingScale());
  fitted = scale === fittingScale();
  apply();
  view.scrollTo(((scrollLeft + x) * scale) / before - x, ((scrollTop + y) * scale) / before - y);
}

byId("zoom-in").onclick = () => zoomBy(1);
byId("zoom-out").onclick = () => zoomBy(-1);
byId("zoom-fit").onclick = zoomToFit;
addEventListener("resize", () => fitted && zoomToFit());

view.onwheel = (event) => {
  if (!event.ctrlKey) return;
  event.preventDefault();
  const { left, top } = view.getBoundingClientRect();
  zoomBy(-Math.sign(event.deltaY) / 2, event.clientX - left, event.clientY - top);
};

let grip = null;

view.onpointerdown = ({ pointerType, target, clientX, clientY }) => {
  const onDrawing = pointerType === "mouse" && target !== view; // a finger scrolls by itself
  grip = onDrawing ? { x: clientX, y: clientY, left: view.scrollLeft, top: view.scrollTop } : null;
};

view.onpointermove = ({ buttons, pointerId, clientX, clientY }) => {
  if (!grip || buttons !== 1) return;
  const [dx, dy] = [clientX - grip.x, clientY - grip.y];
  // Capturing the pointer also keeps the drag from ending as a click on a wall.
  if (!fitted && Math.hypot(dx, dy) > DRAG_PX) view.setPointerCapture(pointerId);
  if (view.hasPointerCapture(pointerId)) view.scrollTo(grip.left - dx, grip.top - dy);
};

view.onpointerup = () => (grip = null);
