// Judges each case on standard input with the example's verifier.

import { json } from "node:stream/consumers";

import { verify } from "../../../examples/licenses/javascript/verify.mjs";

const { keys, cases } = await json(process.stdin);
const answers = cases.map(({ text, build, now }) => {
  try {
    return verify(text, keys, { ...build, published: new Date(build.published) }, new Date(now));
  } catch (error) {
    return error.message;
  }
});
console.log(JSON.stringify(answers));
