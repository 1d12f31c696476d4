// Tries the verifier: node main.mjs KEYS.json LICENSE PRODUCT PUBLISHED VERSION CHANNEL

import { readFileSync } from "node:fs";

import { verify } from "./verify.mjs";

const [keysFile, licenseFile, product, published, version, channel] = process.argv.slice(2);
try {
  const keySet = JSON.parse(readFileSync(keysFile, "utf8"));
  const build = { product, published: new Date(published), version, channel };
  console.log(JSON.stringify(verify(readFileSync(licenseFile, "utf8"), keySet, build)));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
