// What passes between the page and a worker. Program.cs and Exploration.cs are the other side.
import type { Slide } from "./viewer.js";

/** The page's fields that are not empty: `input`, and the reading options under the names of their flags. */
export type Source = Record<string, string>;

export interface Reading {
  readAs: string;
  notes: string[];
  isStandard: boolean;
  /** Null for a graph. The last is the axis. */
  variables: string[] | null;
  /** A square table, if the input is a plane partition that fits the builder. */
  heights: number[][] | null;
}

/** For each question, its answer. */
export interface Answers {
  reading: Reading;
  overview: { description: string; input: string; nodes: string[] };
  graph: string | null;
  decompositions: string;
  games: string;
  slide: Slide | null;
  sample: Slide;
}

export interface Request<Question extends keyof Answers = keyof Answers> {
  question: Question;
  source: Source;
  /** Of a slide or a sample, from 0; and the pixels that it has. */
  place?: number;
  width?: number;
}

export interface FaultReport {
  kind: "input" | "limit" | "memory" | "time" | "crash";
  message: string;
  /** From 1; absent or 0 if the fault has no one place. */
  line?: number;
  column?: number;
}

/** A worker's first value says that it has started. */
export type Reply = { progress: string } | { value: unknown } | { fault: FaultReport };
