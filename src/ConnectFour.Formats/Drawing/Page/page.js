"use strict";

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const files = { svg: "decomposition.svg", tikz: "decomposition.tex", m2: "decomposition.m2" };
const hint = "Point at or tap a node or a plateau to see its partner.";
const places = { first: 0, samples: 0 };
let sequence = "first";
let exported = "svg";

function describePlace() {
  const held = data[sequence].length;
  const place = places[sequence] + 1;
  const total = data.count === null ? "an unknown total" : data.count.length > 15 ? `a ${data.count.length}-digit total` : data.count;
  if (held === 0) return "There is no decomposition.";
  if (sequence === "samples") return `Sample ${place} of ${held}, drawn uniformly with seed ${data.seed}.`;
  return `Decomposition ${place} of ${held}. This page holds ${String(held) === data.count ? `all ${held}` : `the first ${held} of ${total}`}.`;
}

// Slices set off one after another, and a piece that has further to fall takes longer.
function drop() {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const pieces = [...element("slide").querySelectorAll("[data-part]")];
  const slices = pieces.reduce((most, piece) => Math.max(most, Number(piece.dataset.part) + 1), 1);
  const pause = Math.min(520, 4000 / slices);
  for (const piece of pieces) {
    const fall = Number(piece.dataset.fall);
    const above = `translateY(${-fall}px)`;
    piece.getAnimations().forEach((running) => running.cancel());
    piece.animate(
      [
        { transform: above, opacity: 0 },
        { transform: above, opacity: 1, offset: 0.3, easing: "ease-in" },
        { transform: "none", opacity: 1 },
      ],
      { duration: pause * (0.7 + Math.min(0.6, fall / 400)), delay: pause * piece.dataset.part, fill: "backwards" },
    );
  }
}

function showExport() {
  const text = data[sequence][places[sequence]]?.[exported] ?? "";
  for (const button of document.querySelectorAll("[data-export]")) {
    button.setAttribute("aria-pressed", button.dataset.export === exported);
  }
  element("source").value = text;
  URL.revokeObjectURL(element("download").href);
  element("download").href = URL.createObjectURL(new Blob([text]));
  element("download").download = files[exported];
}

function show() {
  const slide = data[sequence][places[sequence]];
  element("slide").innerHTML = slide?.svg ?? "";
  element("notation").textContent = slide?.text ?? "";
  element("place").textContent = describePlace();
  element("previous").disabled = places[sequence] === 0;
  element("next").disabled = places[sequence] >= data[sequence].length - 1;
  element("export").hidden = element("replay").disabled = !slide;
  for (const name in places) element(name).setAttribute("aria-pressed", name === sequence);
  showExport();
  drop();
}

function step(by) {
  if (data[sequence][places[sequence] + by]) {
    places[sequence] += by;
    show();
  }
}

function light(event) {
  const node = event.target.closest("[data-node]")?.dataset.node;
  for (const shape of element("linked").querySelectorAll("[data-node]")) {
    shape.classList.toggle("lit", shape.dataset.node === node);
  }
  element("node").textContent = node === undefined ? hint : data.nodes[node];
}

element("description").textContent = data.description;
element("count").textContent =
  data.count === null
    ? "The exact count was out of reach here, so there are no samples. c4 count may reach it with more time and memory."
    : `Exactly ${data.count} decomposition${data.count === "1" ? "" : "s"}.`;
element("input").innerHTML = data.input;
element("graph").innerHTML = data.graph ?? (data.count === "0" ? "Only a standard graph has one." : "It is too large to draw.");
element("node").textContent = hint;
element("samples").disabled = data.samples.length === 0;

element("previous").onclick = () => step(-1);
element("next").onclick = () => step(1);
element("replay").onclick = drop;
element("linked").onpointerover = light;
for (const name in places) {
  element(name).onclick = () => {
    sequence = name;
    show();
  };
}
for (const button of document.querySelectorAll("[data-export]")) {
  button.onclick = () => {
    exported = button.dataset.export;
    showExport();
  };
}
document.onkeydown = (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && event.target !== element("source") && !event.altKey && !event.metaKey) step(by);
};
show();
