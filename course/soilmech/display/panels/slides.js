// The body of the slides' event handler: `this` is their box, and `event` a click, a key or a change of screen.
const keys = {
  ArrowRight: "next", ArrowDown: "next", PageDown: "next", " ": "next",
  ArrowLeft: "back", ArrowUp: "back", PageUp: "back", Home: "first", End: "last",
};
const action = event.type === "keydown" ? keys[event.key] : event.target.name || "fit";
if (!action) return;
event.preventDefault();
event.stopPropagation();
this.focus({ preventScroll: true });

const slides = [...this.querySelectorAll("section")];
const turns = (slide) => [...slide.querySelectorAll(".turn")];
const stops = slides.flatMap((slide, index) => [0, ...turns(slide).map((_, turn) => turn + 1)].map((n) => [index, n]));
const was = Number(this.dataset.stop || 0);
const wanted = { next: was + 1, back: was - 1, first: 0, last: stops.length }[action] ?? was;
const stop = Math.max(0, Math.min(stops.length - 1, wanted));
const [index, shown] = stops[stop];
const slide = slides[index];
this.dataset.stop = stop;

slides.forEach((each) => each.classList.toggle("current", each === slide));
turns(slide).forEach((turn, number) => turn.classList.toggle("shown", number < shown));
const lastFound = shown === turns(slide).length ? index : index - 1;
this.querySelectorAll("[data-slide]").forEach((each) => each.classList.toggle("shown", each.dataset.slide <= lastFound));
this.querySelector("output").textContent = `${index + 1} / ${slides.length}`;
if (action === "figure") this.classList.toggle("solved");
else if (stop !== was) this.classList.toggle("solved", stop === stops.length - 1);
if (action === "screen") document.fullscreenElement ? document.exitFullscreen() : this.requestFullscreen();

// What is too long gets smaller type, down to a size that can still be read, and scrolls after that.
const fit = (box, parts, least) => {
  for (let percent = 100; percent >= least; percent -= 5) {
    parts.forEach((part) => (part.style.fontSize = `${percent}%`));
    if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) break;
  }
};
const aside = this.querySelector("aside");
fit(this.querySelector("main"), [slide], 55);
fit(aside, [...aside.children], 75);
aside.scrollTop = aside.scrollHeight;
