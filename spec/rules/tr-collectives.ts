import { TR, topic } from "./rule.js";

const common = { title: "Collective subroutines of the TR", dialects: TR, source: "TR 4.1" };

export const trCollectives = topic("tr-collectives", common, {
  all: {
    sentence: "CO_ALL says, element by element, whether the mask is true on every image of the team.",
    source: "TR 4.3.1",
  },
  any: {
    sentence: "CO_ANY says, element by element, whether the mask is true on some image of the team.",
    source: "TR 4.3.2",
  },
  count: {
    sentence: "CO_COUNT counts, element by element, the images of the team where the mask is true.",
    source: "TR 4.3.3",
  },
  findloc: {
    sentence: "CO_FINDLOC gives the first image of the team that has a value, or with BACK the last, or zero.",
    source: "TR 4.3.4",
  },
  maxloc: {
    sentence: "CO_MAXLOC gives the first image of the team that has the greatest value.",
    source: "TR 4.3.5",
  },
  maxval: {
    sentence: "CO_MAXVAL gives the greatest integer, real or character value of the team.",
    source: "TR 4.3.6",
  },
  minloc: {
    sentence: "CO_MINLOC gives the first image of the team that has the least value.",
    source: "TR 4.3.7",
  },
  minval: {
    sentence: "CO_MINVAL gives the least integer, real or character value of the team.",
    source: "TR 4.3.8",
  },
  product: {
    sentence: "CO_PRODUCT multiplies the values of the team.",
    source: "TR 4.3.9",
  },
  sum: {
    sentence: "CO_SUM adds the values of the team into RESULT, and leaves SOURCE alone.",
    source: "TR 4.3.10",
  },
  team: {
    sentence: "A collective involves the images of its TEAM argument, or all images if there is none.",
    source: "TR 4.1.1",
  },
  synchronises: {
    sentence: "A collective synchronises its team at its beginning and at its end.",
    source: "TR 2.2, 4.1.1",
  },
  arguments: {
    sentence: "The source and the result of a collective are coarrays of one shape, and of the types that it asks for.",
    breach: "static",
    source: "TR 4.3",
  },
  agreement: {
    sentence:
      "All images of the team execute the same call, on corresponding coarrays with the same bounds and lengths.",
    breach: "dynamic",
    source: "TR 4.1.1, 4.1.2",
  },
});
