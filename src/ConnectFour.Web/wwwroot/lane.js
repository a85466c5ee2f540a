/** @import { Answers, FaultReport, Reply, Request } from "./messages.js" */

/**
 * @typedef {object} Terms
 * @property {AbortSignal} signal Says that the answer is no longer wanted.
 * @property {number} [seconds] How long the work may take, once it has begun.
 * @property {(progress: string) => void} [onProgress]
 */

/** A new worker takes about this long to get up to speed, so unwanted work that is younger may still finish. */
const graceMilliseconds = 1500;

export class Fault extends Error {
  /** @param {FaultReport} report */
  constructor({ kind, message, line = 0, column = 0 }) {
    super(message);
    this.kind = kind;
    this.line = line;
    this.column = column;
  }

  /** @param {unknown} error */
  static from(error) {
    return error instanceof Fault ? error : new Fault({ kind: "crash", message: error instanceof Error ? error.message : String(error) });
  }
}

/**
 * The worker's next value.
 * @param {Worker} worker
 * @param {(progress: string) => void} [onProgress]
 * @returns {Promise<unknown>}
 */
function nextValue(worker, onProgress) {
  return new Promise((resolve, reject) => {
    worker.onerror = (event) => reject(new Fault({ kind: "crash", message: event.message ?? "worker.js could not be loaded" }));
    worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data }) => {
      if ("progress" in data) onProgress?.(data.progress);
      else if ("fault" in data) reject(new Fault(data.fault));
      else resolve(data.value);
    };
  });
}

/**
 * Fails when work that begins now is to be cut off.
 * @param {Terms} terms
 * @param {AbortSignal} finished
 * @returns {Promise<never>}
 */
function cutOff({ signal, seconds }, finished) {
  const begun = performance.now();
  return new Promise((_, reject) => {
    /** @type {(milliseconds: number, reason: unknown) => void} */
    const failAfter = (milliseconds, reason) => {
      const timer = setTimeout(() => reject(reason), milliseconds);
      finished.addEventListener("abort", () => clearTimeout(timer));
    };
    if (seconds) failAfter(1000 * seconds, new Fault({ kind: "time", message: `it takes more than ${seconds} seconds here` }));
    signal.addEventListener("abort", () => failAfter(begun + graceMilliseconds - performance.now(), signal.reason), { signal: finished });
  });
}

/** A worker that answers one request after another, and is replaced when it has to be stopped. */
export class Lane {
  /** @type {Promise<Worker> | null} */
  #worker = null;

  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * Fails with a Fault; or, if the signal was aborted, with anything. It never gives an answer that is no longer wanted.
   * @template {keyof Answers} Question
   * @param {Request<Question>} request
   * @param {Terms} terms
   * @returns {Promise<Answers[Question]>}
   */
  async ask(request, terms) {
    const turn = this.#queue.then(() => this.#run(request, terms));
    this.#queue = Promise.allSettled([turn]);
    const value = await turn;
    terms.signal.throwIfAborted();
    return /** @type {Answers[Question]} */ (value);
  }

  /** Starts the worker ahead of need. If that fails, the first request tries again and reports it. */
  prepare() {
    this.#queue = Promise.allSettled([this.#queue, this.#started()]);
  }

  #started() {
    this.#worker ??= this.#start();
    return this.#worker;
  }

  async #start() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    try {
      await nextValue(worker);
      return worker;
    } catch (error) {
      this.#discard(worker);
      throw error;
    }
  }

  /** @param {Worker} worker */
  #discard(worker) {
    worker.onmessage = null;
    worker.terminate();
    this.#worker = null;
  }

  /**
   * @param {Request} request
   * @param {Terms} terms
   */
  async #run(request, terms) {
    terms.signal.throwIfAborted();
    const worker = await this.#started();
    terms.signal.throwIfAborted();
    const finished = new AbortController();
    try {
      worker.postMessage(request);
      return await Promise.race([nextValue(worker, terms.onProgress), cutOff(terms, finished.signal)]);
    } catch (error) {
      // After anything else the worker is still busy, or broken, or holds memory that WebAssembly never gives back.
      const isSound = error instanceof Fault && (error.kind === "input" || error.kind === "limit");
      if (!isSound) this.#discard(worker);
      throw error;
    } finally {
      finished.abort();
    }
  }
}
