// Follows viewer.js in the page's one module, and uses its names.
const data = JSON.parse(element("data").textContent);

function sequenceOf(slides, describe) {
  const slideAt = async (place) => (slides[place] ? { ...slides[place], isLast: place === slides.length - 1 } : null);
  return { slideAt, describe: (place) => describe(place + 1, slides.length) };
}

const first = sequenceOf(data.first, (place, held) => {
  const share = String(held) === data.count ? `all ${held}` : `the first ${held} of ${describeTotal(data.count)}`;
  return `Decomposition ${place} of ${held}. This page holds ${share}.`;
});
const samples = sequenceOf(data.samples, (place, held) => `Sample ${place} of ${held}, drawn uniformly with seed ${data.seed}.`);

element("description").textContent = data.description;
element("count").textContent =
  data.count === null
    ? "The exact count was out of reach here, so there are no samples. c4 count may reach it with more time and memory."
    : `Exactly ${data.count} decomposition${data.count === "1" ? "" : "s"}.`;

const viewer = new Viewer(element("viewer"));
viewer.showInput(data.input, data.nodes);
viewer.showGraph(data.graph, data.count !== "0");
viewer.present(first, data.samples.length === 0 ? null : samples);
