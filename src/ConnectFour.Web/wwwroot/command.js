/** @import { Source } from "./messages.js" */

const longestInlineInput = 200;

/**
 * For a POSIX shell. Values may come from a link, so nothing in them may act when the command is pasted.
 * @param {string} word
 */
function quoted(word) {
  const printable = word.replace(/\p{C}/gu, " ");
  return /^[\w,]+$/.test(printable) ? printable : `'${printable.replaceAll("'", "'\\''")}'`;
}

/**
 * How to ask c4 itself, as the end of a sentence.
 * @param {string} command
 * @param {Source} source
 * @param {string[]} more Arguments that follow the input.
 */
export function describeCommand(command, { input = "", ...options }, ...more) {
  const text = input.trim();
  const isInline = text.length <= longestInlineInput && !/^-|['\p{C}]/u.test(text);
  const flags = Object.entries(options).map(([name, value]) => (name === "reverse" ? "--reverse" : `--${name} ${quoted(value)}`));
  return {
    lead: isInline ? "run:" : "save the input as input.txt, and run:",
    line: ["c4", command, isInline ? quoted(text) : "input.txt", ...flags, ...more].join(" "),
  };
}
