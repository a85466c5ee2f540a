/** @import { Source } from "./messages.js" */

/**
 * The first is what the page opens with.
 * @type {{ group: string, examples: Record<string, Source> }[]}
 */
export const exampleGroups = [
  {
    group: "From the paper",
    examples: {
      "A standard set with two decompositions": { input: "[[3,2,2],[2,1,1],[2,1,1]]" },
      "A standard graph with two decompositions": {
        input: "digraph {\n  b [label=1]; l [label=2]; r [label=2]; t [label=3]\n  b -> {l r} -> t\n}",
      },
      "A graph with four decompositions": {
        input: "digraph {\n  a [label=3]; b [label=2]; c [label=2]; d [label=2]; e [label=1]; f [label=1]\n"
          + "  {b c d f} -> a; c -> d; e -> {b c}; f -> d\n}",
      },
      "A standard set in four dimensions": {
        input: "(0,0,0,0), (0,0,0,1), (0,0,0,2), (1,0,0,0), (1,0,0,1), (0,1,0,0), (0,1,0,1),\n"
          + "(0,0,1,0), (0,0,1,1), (0,1,1,0), (0,1,1,1), (1,1,0,0), (1,0,1,0)",
        as: "cells",
      },
    },
  },
  {
    group: "More",
    examples: {
      "A count that depends on the axis": { input: "[[5,3,1],[2,1]]" },
      "A Macaulay2 script": { input: "R = QQ[x,y,z];\nI = (ideal vars R)^5" },
      "A Singular script": { input: "ring r = 0,(a,b,c),dp;\nideal I = a2,ab2,b3,abc,ac2,bc2,c4;" },
      "The staircase of four points": { input: "[(0,0,0), (1,0,0), (0,1/2,0), (0,0,7)]", as: "points" },
      "More games than decompositions": { input: "QQ[x,y,z,w]/(x,y,z,w)^4" },
    },
  },
];
