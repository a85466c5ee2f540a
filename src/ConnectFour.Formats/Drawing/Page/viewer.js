// Shows decompositions one at a time, for the page that c4 draw writes and for the playground. That page carries this
// file inline, so it imports nothing. Pictures come from the library, which escapes names; all else is set as text.

/** @typedef {"svg" | "tikz" | "m2"} Format */
/** @typedef {Record<Format, string> & { text: string, isLast: boolean }} Slide */
/** @typedef {"first" | "samples"} SequenceName */

/**
 * @typedef {object} Sequence
 * @property {(place: number) => Promise<Slide | null>} slideAt Null if there is no decomposition. A failure's message is shown.
 * @property {(place: number) => string} describe
 */

const markup = `
  <section aria-labelledby="explore">
    <h2 id="explore">Decompositions</h2>
    <div class="controls">
      <span class="group">
        <button id="first" aria-pressed="true">First in order</button>
        <button id="samples" aria-pressed="false">Uniform samples</button>
      </span>
      <span class="group">
        <button id="previous" aria-keyshortcuts="ArrowLeft">&larr; Previous</button>
        <button id="next" aria-keyshortcuts="ArrowRight">Next &rarr;</button>
        <button id="replay">Drop again</button>
      </span>
    </div>
    <p id="place" aria-live="polite"></p>
    <div id="slide" class="picture" role="img" aria-labelledby="notation"></div>
    <p id="notation"></p>
    <details id="export">
      <summary>Take this decomposition with you</summary>
      <div class="controls">
        <span class="group">
          <button id="svg" data-export="svg">SVG</button>
          <button id="tikz" data-export="tikz">TikZ</button>
          <button id="m2" data-export="m2">Macaulay2</button>
        </span>
        <span class="group">
          <span id="copied" role="status"></span>
          <button id="copy">Copy</button>
          <a id="download">Download</a>
        </span>
      </div>
      <textarea id="source" readonly rows="7" aria-label="The decomposition as text"></textarea>
    </details>
  </section>

  <section id="linked">
    <div class="pair">
      <figure><h2>Input</h2><div id="input" class="picture"></div></figure>
      <figure><h2>Canonical graph</h2><div id="graph" class="picture"></div></figure>
    </div>
    <p id="node" aria-live="polite"></p>
  </section>`;

/** @type {SequenceName[]} */
const sequenceNames = ["first", "samples"];

/** @type {Format[]} */
const formats = ["svg", "tikz", "m2"];
const fileNames = { svg: "decomposition.svg", tikz: "decomposition.tex", m2: "decomposition.m2" };
const hint = "Point at or tap a node or a plateau to see its partner.";

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`The page has no ${type.name} called ${id}.`);
  return found;
}

/** @param {string} id */
export const element = (id) => find(id, HTMLElement);

/** @param {string} id */
export const button = (id) => find(id, HTMLButtonElement);

/**
 * A count as it fits in a sentence.
 * @param {string | null} count
 */
export function describeTotal(count) {
  if (count === null) return "an unknown total";
  return count.length > 15 ? `a ${count.length}-digit total` : count;
}

/** Slices set off one after another, and a piece that has further to fall takes longer. */
function drop() {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const pieces = [...element("slide").querySelectorAll("[data-part]")];
  const turnOf = (/** @type {Element} */ piece) => Number(piece.getAttribute("data-part"));
  const slices = pieces.reduce((most, piece) => Math.max(most, turnOf(piece) + 1), 1);
  const pause = Math.min(520, 4000 / slices);
  for (const running of element("slide").getAnimations({ subtree: true })) running.cancel();
  for (const piece of pieces) {
    const fall = Number(piece.getAttribute("data-fall"));
    const above = `translateY(${-fall}px)`;
    piece.animate(
      [
        { transform: above, opacity: 0 },
        { transform: above, opacity: 1, offset: 0.3, easing: "ease-in" },
        { transform: "none", opacity: 1 },
      ],
      { duration: pause * (0.7 + Math.min(0.6, fall / 400)), delay: pause * turnOf(piece), fill: "backwards" },
    );
  }
}

async function copyExport() {
  const source = find("source", HTMLTextAreaElement);
  try {
    await navigator.clipboard.writeText(source.value);
    element("copied").textContent = "Copied.";
  } catch {
    // Browsers keep the clipboard from pages that are served without TLS.
    source.select();
    element("copied").textContent = "Selected; copy it as usual.";
  }
}

/** A page has one, as its parts have fixed ids. */
export class Viewer {
  /** @type {Record<SequenceName, Sequence | null>} */
  #sequences = { first: null, samples: null };
  #places = { first: 0, samples: 0 };

  /** @type {SequenceName} */
  #chosen = "first";

  /** @type {Format} */
  #format = "svg";

  /** @type {Slide | null} */
  #slide = null;

  /**
   * The slide that is waited for. Any other that arrives is out of date.
   * @type {Promise<Slide | null> | null}
   */
  #awaited = null;

  /** @type {string[]} */
  #nodes = [];

  /** @param {HTMLElement} root */
  constructor(root) {
    root.innerHTML = markup;
    button("previous").onclick = () => this.#step(-1);
    button("next").onclick = () => this.#step(1);
    button("replay").onclick = drop;
    button("copy").onclick = copyExport;
    element("linked").onpointerover = (event) => this.#light(event.target);
    for (const name of sequenceNames) button(name).onclick = () => this.#choose(name);
    for (const format of formats) button(format).onclick = () => this.#showExport(format);
    document.addEventListener("keydown", (event) => {
      if (!root.closest("[inert], [hidden]")) this.#stepByKey(event);
    });
  }

  /**
   * Starts at the first decomposition, and is done when that is shown.
   * @param {Sequence} first
   * @param {Sequence | null} samples
   */
  present(first, samples) {
    this.#sequences = { first, samples };
    this.#places = { first: 0, samples: 0 };
    button("samples").disabled = samples === null;
    return this.#choose("first");
  }

  /**
   * @param {string} svg
   * @param {string[]} nodes What each canonical node stands for.
   */
  showInput(svg, nodes) {
    this.#nodes = nodes;
    element("input").innerHTML = svg;
    element("node").textContent = hint;
  }

  /**
   * @param {string | null} svg
   * @param {boolean} isStandard
   */
  showGraph(svg, isStandard) {
    element("graph").innerHTML = svg ?? (isStandard ? "It is too large to draw." : "Only a standard graph has one.");
  }

  /** @param {string} text */
  showInsteadOfGraph(text) {
    element("graph").textContent = text;
  }

  /** To be called when a sequence has learned its length. */
  describePlace() {
    const sequence = this.#sequences[this.#chosen];
    if (sequence && this.#slide && !this.#awaited) element("place").textContent = sequence.describe(this.#places[this.#chosen]);
  }

  /** @param {SequenceName} chosen */
  #choose(chosen) {
    this.#chosen = chosen;
    for (const name of sequenceNames) button(name).setAttribute("aria-pressed", String(name === chosen));
    this.#showSlide(null);
    return this.#load();
  }

  /** @param {KeyboardEvent} event */
  #stepByKey(event) {
    const isInField = event.target instanceof Element && event.target.matches("input, select, textarea");
    if (isInField || event.defaultPrevented || event.altKey || event.metaKey) return;
    if (event.key === "ArrowLeft") this.#step(-1);
    if (event.key === "ArrowRight") this.#step(1);
  }

  /** @param {number} by */
  #step(by) {
    if (this.#awaited || button(by < 0 ? "previous" : "next").disabled) return;
    this.#places[this.#chosen] += by;
    void this.#load();
  }

  async #load() {
    const awaited = this.#sequences[this.#chosen]?.slideAt(this.#places[this.#chosen]) ?? Promise.resolve(null);
    this.#awaited = awaited;
    element("place").textContent = "Drawing…";
    let slide = null;
    let whyNone = "There is no decomposition.";
    try {
      slide = await awaited;
    } catch (error) {
      whyNone = error instanceof Error ? error.message : String(error);
    }

    if (this.#awaited !== awaited) return;
    this.#awaited = null;
    if (!slide) element("place").textContent = whyNone;
    this.#showSlide(slide);
    this.describePlace();
  }

  /** @param {Slide | null} slide */
  #showSlide(slide) {
    this.#slide = slide;
    element("slide").innerHTML = slide?.svg ?? "";
    element("notation").textContent = slide?.text ?? "";
    element("export").hidden = !slide;
    button("previous").disabled = this.#places[this.#chosen] === 0;
    button("next").disabled = !slide || slide.isLast;
    button("replay").disabled = !slide;
    this.#showExport(this.#format);
    drop();
  }

  /** @param {Format} chosen */
  #showExport(chosen) {
    this.#format = chosen;
    for (const format of formats) button(format).setAttribute("aria-pressed", String(format === chosen));
    const text = this.#slide?.[chosen] ?? "";
    find("source", HTMLTextAreaElement).value = text;
    element("copied").textContent = "";
    const download = find("download", HTMLAnchorElement);
    URL.revokeObjectURL(download.href);
    download.href = URL.createObjectURL(new Blob([text]));
    download.download = fileNames[chosen];
  }

  /** @param {EventTarget | null} target */
  #light(target) {
    const node = target instanceof Element ? target.closest("[data-node]")?.getAttribute("data-node") : null;
    for (const shape of element("linked").querySelectorAll("[data-node]")) {
      shape.classList.toggle("lit", shape.getAttribute("data-node") === node);
    }

    element("node").textContent = node ? this.#nodes[Number(node)] : hint;
  }
}
