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

// A long table gets smaller type, down to a size that can still be read, and scrolls after that.
const main = this.querySelector("main");
const overflows = () => main.scrollHeight > main.clientHeight || main.scrollWidth > main.clientWidth;
slide.style.fontSize = "";
for (let percent = 95; percent >= 55 && overflows(); percent -= 5) slide.style.fontSize = `${percent}%`;
const aside = this.querySelector("aside");
aside.scrollTop = aside.scrollHeight;
