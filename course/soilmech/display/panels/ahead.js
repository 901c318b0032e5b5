// Runs when a slider panel enters the page; `this` is inside it. A frame drawn ahead for the place that a handle has
// come to is laid over the kernel's own picture, lines and readouts, until the kernel has answered for that place.
const panel = this.closest(".soilmech-panel");
if (panel.hasFramesAhead) return;
panel.hasFramesAhead = true;

const LONGEST_STALE_MS = 250;
const stock = panel.querySelector(".soilmech-ahead");
const key = (handles) => handles.flat().map((value) => Number(value.toFixed(9))).join();
const handles = () => key([...panel.querySelectorAll(".noUi-target")].map((slider) => slider.noUiSlider.get(true)));
const answered = () => key(JSON.parse(stock.querySelector("[data-answered]").dataset.answered));
const fill = (place, part) => panel.querySelector(`${place} > .soilmech-early > div`)?.replaceChildren(...part);
let shown, timer;

function show(frame) {
  clearTimeout(timer);
  timer = null;
  if (frame === shown) return;
  shown = frame;
  const copy = frame?.cloneNode(true);
  fill(".soilmech-figure", copy?.querySelectorAll("img") ?? []);
  fill(".soilmech-lines", copy?.lastChild.childNodes ?? []);
  const written = JSON.parse(frame?.dataset.readouts ?? "[]");
  panel.querySelectorAll(".soilmech-readout").forEach((readout, index) => (readout.dataset.written = written[index] ?? ""));
  panel.toggleAttribute("data-early", Boolean(frame));
}

async function follow() {
  const now = handles();
  if (now === answered()) {
    await panel.querySelector("img.widget-image")?.decode().catch(() => {});
    if (handles() === answered()) show(null);
    return;
  }
  const frame = [...stock.querySelectorAll("[data-handles]")].find((one) => key(JSON.parse(one.dataset.handles)) === now);
  if (frame) show(frame);
  // The kernel's picture is older still, so going back to it at once would make a drag jerk.
  else timer ??= setTimeout(() => show(null), LONGEST_STALE_MS);
}

// Only a person's moves count: the kernel also moves a handle, to the step nearest to a typed value.
function listen(event) {
  const slider = event.target.closest(".noUi-target")?.noUiSlider;
  slider?.off("slide.ahead");
  slider?.on("slide.ahead", follow);
}
for (const name of ["pointerdown", "keydown"]) panel.addEventListener(name, listen, true);
new MutationObserver(() => shown && follow()).observe(stock, { childList: true, subtree: true });
