import { describeCommand } from "./command.js";
import { Fault, Lane } from "./lane.js";
import { patienceSeconds, Tally } from "./tally.js";
import { describeTotal, element, Viewer } from "./viewer.js";

/** @import { Reading, Source } from "./messages.js" */
/** @import { Sequence } from "./viewer.js" */

/** On a narrow screen, a picture is better shrunk a little than broken into many rows. */
const slideWidth = () => Math.max(440, element("slide").clientWidth);

/** Puts the questions about an input to the workers, and shows the answers. */
export class Results {
  // Counting, laying out a graph and preparing samples can each take long, and none may hold up stepping or another.
  #reader = new Lane();
  #counter = new Lane();
  #layout = new Lane();
  #sampler = new Lane();

  #viewer = new Viewer(element("viewer"));
  #decompositions = new Tally("decompositions");
  #games = new Tally("games");

  /** @type {string | null} */
  #total = null;

  /** Until the next `show`, what is on the page belongs to an earlier input. */
  markStale() {
    element("results").inert = true;
    element("viewer").inert = true;
  }

  hide() {
    element("results").hidden = true;
  }

  /**
   * @param {Source} source
   * @param {AbortSignal} signal
   */
  read(source, signal) {
    this.#counter.prepare();
    return this.#reader.ask({ question: "reading", source }, { signal });
  }

  /**
   * @param {Source} source
   * @param {Reading} reading
   * @param {AbortSignal} signal
   */
  async show(source, reading, signal) {
    if (element("results").hidden) element("viewer").hidden = true;
    element("results").hidden = false;
    element("results").inert = false;
    element("description").textContent = "Drawing…";
    this.#total = null;
    await Promise.all([this.#count(source, reading, signal), this.#draw(source, reading, signal)]);
  }

  /**
   * @param {Source} source
   * @param {Reading} reading
   * @param {AbortSignal} signal
   */
  async #count(source, reading, signal) {
    const hasGames = reading.variables !== null;
    const gamesCommand = describeCommand("games", source, "--count");
    const skipGames = () => this.#games.advise("not tried", "there are at least as many as decompositions", gamesCommand);
    this.#games.reset(hasGames);
    this.#total = await this.#decompositions.run(
      (terms) => this.#counter.ask({ question: "decompositions", source }, terms),
      describeCommand("count", source),
      signal,
      skipGames,
    );
    this.#viewer.describePlace();
    if (hasGames) await this.#games.run((terms) => this.#counter.ask({ question: "games", source }, terms), gamesCommand, signal);
  }

  /**
   * @param {Source} source
   * @param {Reading} reading
   * @param {AbortSignal} signal
   */
  async #draw(source, { isStandard }, signal) {
    try {
      const overview = await this.#reader.ask({ question: "overview", source }, { signal });
      element("description").textContent = overview.description;
      this.#viewer.showInput(overview.input, overview.nodes);
    } catch (error) {
      signal.throwIfAborted();
      element("description").textContent = `There is no picture: ${Fault.from(error).message}.`;
      element("viewer").hidden = true;
      return;
    }

    element("viewer").hidden = false;
    element("viewer").inert = false;
    this.#viewer.showInsteadOfGraph("Drawing…");
    await this.#viewer.present(this.#inOrder(source, signal), isStandard ? this.#samples(source, signal) : null);
    try {
      const graph = await this.#layout.ask({ question: "graph", source }, { signal, seconds: patienceSeconds });
      this.#viewer.showGraph(graph, isStandard);
    } catch (error) {
      signal.throwIfAborted();
      this.#viewer.showInsteadOfGraph(`It is not drawn: ${Fault.from(error).message}.`);
    }
  }

  /**
   * @param {Source} source
   * @param {AbortSignal} signal
   * @returns {Sequence}
   */
  #inOrder(source, signal) {
    return {
      slideAt: (place) => this.#reader.ask({ question: "slide", source, place, width: slideWidth() }, { signal }).catch((error) => {
        throw explain(error, "This decomposition is out of reach", describeCommand("list", source, "--limit", `${place + 1}`), signal);
      }),
      describe: (place) => `Decomposition ${place + 1} of ${describeTotal(this.#total)}.`,
    };
  }

  /**
   * @param {Source} source
   * @param {AbortSignal} signal
   * @returns {Sequence}
   */
  #samples(source, signal) {
    // The first sample takes a count of its own, by a slower race.
    const terms = { signal, seconds: 3 * patienceSeconds };
    return {
      slideAt: (place) => this.#sampler.ask({ question: "sample", source, place, width: slideWidth() }, terms).catch((error) => {
        throw explain(error, "Samples are out of reach", describeCommand("sample", source), signal);
      }),
      describe: (place) => `Sample ${place + 1}, drawn uniformly with seed 1.`,
    };
  }
}

/**
 * What the viewer says in place of a slide: nothing, if the input has changed.
 * @param {unknown} error
 * @param {string} verdict
 * @param {{ lead: string, line: string }} command
 * @param {AbortSignal} signal
 */
function explain(error, verdict, { lead, line }, signal) {
  return new Error(signal.aborted ? "" : `${verdict}: ${Fault.from(error).message}. With c4 installed, ${lead} ${line}`);
}
