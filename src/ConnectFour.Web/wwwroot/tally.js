import { Fault } from "./lane.js";
import { button, element } from "./viewer.js";

/** @import { Terms } from "./lane.js" */

/** How long the page works on something that was not asked for. */
export const patienceSeconds = 20;

/** One of the page's counts: its number, how far it has come, or why there is none and what to run instead. */
export class Tally {
  #row;
  #number;
  #advice;
  #lead;
  #command;
  #persist;

  /** @param {string} name The start of the ids of its elements. */
  constructor(name) {
    this.#row = element(`${name}-row`);
    this.#number = element(name);
    this.#advice = element(`${name}-advice`);
    this.#lead = element(`${name}-lead`);
    this.#command = element(`${name}-command`);
    this.#persist = button(`${name}-persist`);
  }

  /** @param {boolean} applies */
  reset(applies) {
    this.#row.hidden = !applies;
    this.#show("counting…", "pending");
  }

  /**
   * Shows the count, and returns it. One that is out of reach stays pending, since it may yet be tried without a time limit.
   * @param {(terms: Terms) => Promise<string>} count
   * @param {{ lead: string, line: string }} command
   * @param {AbortSignal} signal
   * @param {() => void} [onFault]
   */
  async run(count, command, signal, onFault) {
    const onProgress = (/** @type {string} */ progress) => {
      if (!signal.aborted) this.#show(`counting… ${progress}`, "pending");
    };
    for (let seconds = patienceSeconds; ; seconds = 0) {
      this.reset(true);
      try {
        const number = await count({ signal, seconds, onProgress });
        this.#show(number, "exact");
        return number;
      } catch (error) {
        signal.throwIfAborted();
        const fault = Fault.from(error);
        this.advise(fault.kind === "crash" ? "failed" : "out of reach", fault.message, command);
        this.#persist.hidden = fault.kind !== "time";
        onFault?.();
      }

      await new Promise((resolve) => {
        this.#persist.onclick = resolve;
      });
      signal.throwIfAborted();
    }
  }

  /**
   * @param {string} verdict
   * @param {string} cause
   * @param {{ lead: string, line: string }} command
   */
  advise(verdict, cause, { lead, line }) {
    this.#show(`${verdict}: ${cause}`, "missing");
    this.#lead.textContent = `With c4 installed, ${lead}`;
    this.#command.textContent = line;
    this.#persist.hidden = true;
    this.#advice.hidden = false;
  }

  /**
   * @param {string} text
   * @param {"pending" | "exact" | "missing"} state
   */
  #show(text, state) {
    this.#number.textContent = text;
    this.#number.className = state;
    this.#number.setAttribute("aria-busy", String(state === "pending"));
    this.#advice.hidden = true;
  }
}
