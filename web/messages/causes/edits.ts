// Changes to a design that cannot be made.
/* eslint max-len: ["error", { code: 100, ignoreStrings: true, ignoreTemplateLiterals: true }] */
import { Catalogue } from "../catalogue";

export const EDITS: Catalogue = {
  "bad-edit": {
    say: "The design cannot be changed in that way.",
    causes: {
      "the design cannot be changed so: {reason}": "That cannot be done: {reason}.",
    },
  },
};
