import { randomBytes } from "node:crypto";
import type { Tx } from "../platform/database.js";
import { hashKey } from "./caller.js";

/** Makes a key and returns its text, which is not kept. At 256 random bits, a fast hash is safe. */
export async function issueKey(tx: Tx, userId: string, name: string): Promise<string> {
  const key = `lp_${randomBytes(32).toString("base64url")}`;
  await tx.apiKey.create({ data: { userId, name, hash: hashKey(key) } });
  return key;
}
