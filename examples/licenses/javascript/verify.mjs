// Checks a Tollport licence offline. Copy it into your program.

import { createPublicKey, verify as verifySignature } from "node:crypto";

const DAY_MS = 86_400_000;

/**
 * Returns the capabilities that are held now, or throws.
 *
 * `build` is { product, published, version, channel }: fix it, and `keySet`, when you build your
 * program. `published` is a Date, and `version` only the numbers: "2.1.0" for 2.1.0-rc1.
 */
export function verify(text, keySet, build, now = new Date()) {
  const claims = signedClaims(text.replace(/\s/g, ""), keySet);
  if (!claims) throw new Error("the licence is not genuine");
  if (claims.aud !== build.product) throw new Error("the licence is for another product");
  if (now < claims.nbf * 1000) throw new Error("the licence has not begun: check the clock");
  if ("exp" in claims && now >= claims.exp * 1000) throw new Error("the licence has expired");

  const isOver = (end) => end !== null && now - new Date(end) >= claims.grace_days * DAY_MS;
  if (!claims.terms.some((term) => covers(term, build) && !isOver(term.expires_at))) {
    throw new Error("the licence does not cover this build");
  }
  return (claims.later_capabilities.findLast((later) => isOver(later.after)) ?? claims).capabilities;
}

// The claims, or null unless one of the keys signed them as a licence.
function signedClaims(token, keySet) {
  const parts = token.split(".");
  if (parts.length !== 3) return null;
  const [header, payload, signature] = parts.map((part) => Buffer.from(part, "base64url"));
  try {
    const { alg, typ, kid } = JSON.parse(header);
    const jwk = keySet.keys.find((key) => key.kid === kid);
    if (alg !== "EdDSA" || typ !== "tollport-license+jwt" || !jwk) return null;
    const key = createPublicKey({ key: jwk, format: "jwk" });
    const signed = Buffer.from(`${parts[0]}.${parts[1]}`);
    return verifySignature(null, signed, key, signature) ? JSON.parse(payload) : null;
  } catch {
    return null;
  }
}

// One term must cover all three. A null sets no limit, but an empty list allows nothing.
function covers({ updates_until: until, versions, channels }, build) {
  return (
    (until === null || build.published <= new Date(until)) &&
    (versions === null || versions.split(",").every((clause) => satisfies(build.version, clause))) &&
    (channels === null || channels.includes(build.channel))
  );
}

// A clause is like >=2, <3.1, ==2.*, !=2.0.1 or ~=2.1.
function satisfies(version, clause) {
  if (!/^\d+(\.\d+)*$/.test(version)) return false;
  const [, operator, bound, star] = clause.match(/^([<>=!~]+)([\d.]*\d)(\.\*)?$/);
  const [ours, theirs] = [version, bound].map((text) => text.split(".").map(BigInt));
  const order = compare(ours, theirs, star ? theirs.length : Math.max(ours.length, theirs.length));
  switch (operator) {
    case "==": return order === 0;
    case "!=": return order !== 0;
    case "<": return order < 0;
    case "<=": return order <= 0;
    case ">": return order > 0;
    case ">=": return order >= 0;
    case "~=": return order >= 0 && compare(ours, theirs, theirs.length - 1) === 0;
    default: return false;
  }
}

// Compares the first `count` numbers. One that is missing is zero.
function compare(ours, theirs, count) {
  for (let i = 0; i < count; i++) {
    const [a, b] = [ours[i] ?? 0n, theirs[i] ?? 0n];
    if (a !== b) return a < b ? -1 : 1;
  }
  return 0;
}
