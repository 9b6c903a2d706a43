import { SINCE_2018, topic } from "./rule.js";

const common = { title: "Collective subroutines", dialects: SINCE_2018, source: "Reid 3.19" };

export const collectives = topic("collectives", common, {
  sum: {
    sentence:
      "CO_SUM adds the values of all images of the current team, element by element, and gives each the same result.",
  },
  "min-max": {
    sentence:
      "CO_MIN and CO_MAX give the least and greatest integer, real or character value of the current team, element by element.",
  },
  broadcast: {
    sentence:
      "CO_BROADCAST copies a value of any type from one image to the rest of the current team, as assignment would.",
  },
  reduce: {
    sentence: "CO_REDUCE combines the values of the current team with the program's own associative function.",
  },
  "reduce-components": {
    sentence: "The type that CO_REDUCE combines has no allocatable or pointer component, at any depth.",
    breach: "static",
    source: "J3/21-137",
  },
  "result-image": {
    sentence: "With RESULT_IMAGE, only that image gets the result.",
  },
  arguments: {
    sentence:
      "The argument A of a collective is a variable of a type that suits it, and neither it nor STAT nor ERRMSG is coindexed.",
    breach: "static",
  },
  operation: {
    sentence:
      "The operation of CO_REDUCE is a pure function with two plain scalar arguments and a result, all of the type of A.",
    breach: "static",
  },
  agreement: {
    sentence:
      "All images of the team call the same collectives in the same order, with the same shape, type and source or result image.",
    breach: "dynamic",
  },
  image: {
    sentence: "SOURCE_IMAGE and RESULT_IMAGE are indices of images of the current team.",
    breach: "dynamic",
  },
});
