import { NOT_1998, SINCE_2008, SINCE_2018, topic } from "./rule.js";

const common = { title: "Cosubscripts and cobounds", dialects: SINCE_2008, source: "Fortran 2008" };

export const cosubscripts = topic("cosubscripts", common, {
  order: {
    sentence: "Cosubscripts count through the images as subscripts count through the elements of an array.",
  },
  count: {
    sentence:
      "An image selector follows the name of a coarray, and has one scalar integer cosubscript for each codimension.",
    breach: "constraint",
  },
  subscripts: {
    sentence: "An array has subscripts before its image selector, if only colons.",
    dialects: NOT_1998,
    breach: "constraint",
  },
  range: {
    sentence: "Each cosubscript lies within its cobounds, and together they name an image of the team.",
    breach: "dynamic",
  },
  "this-image": {
    sentence: "THIS_IMAGE of a coarray gives the cosubscripts that name the executing image.",
  },
  "image-index": {
    sentence: "IMAGE_INDEX gives the image that some cosubscripts name, or zero if they name none.",
  },
  cobounds: {
    sentence: "LCOBOUND and UCOBOUND give the cobounds, the last upper one being that of the team's last image.",
  },
  coshape: {
    sentence: "COSHAPE gives the extent of each codimension.",
    dialects: SINCE_2018,
    source: "Reid 5.13",
  },
  "inquiry-argument": {
    sentence:
      "An inquiry about cobounds or cosubscripts is made of a coarray that can have cosubscripts, with a DIM or SUB that fits its corank.",
    breach: "static",
    source: "Reid 5.12",
  },
});
