import { resolve } from "node:path";
import { z } from "zod";
import { nearest } from "../planning/input.js";
import { SetupError } from "./setup-error.js";

function whole(min: number, max: number, byDefault: number): z.ZodType<number, string | undefined> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, message)
    .transform(Number)
    .pipe(z.number().min(min, message).max(max, message))
    .default(byDefault);
}

function url(...protocols: string[]): z.ZodOptional<z.ZodString> {
  const message = `must be a URL that starts with ${protocols.map((protocol) => `${protocol}://`).join(" or ")}`;
  return z
    .string()
    .regex(new RegExp(`^(${protocols.join("|")})://`), message)
    .optional();
}

/** In the form that a browser sends. */
function origin(message: string): z.ZodType<string, string> {
  const isOrigin = (text: string): boolean => /^https?:\/\/[^/?#@*\s]+\/?$/i.test(text) && URL.canParse(text);
  return z
    .string()
    .trim()
    .refine(isOrigin, message)
    .transform((text) => new URL(text).origin);
}

/** A list with commas. */
function origins(): z.ZodType<string[], string | undefined> {
  const entry = origin("must be origins such as https://app.example.com, with commas between and no path or *");
  return z
    .string()
    .transform((list) => list.split(","))
    .pipe(z.array(entry))
    .default([]);
}

/** Whether what is read from there can be believed: it comes over TLS, or from this machine. */
export function isSafeUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname } = new URL(text);
  return protocol === "https:" || (protocol === "http:" && ["127.0.0.1", "localhost"].includes(hostname));
}

/** Each setting with the environment variable that gives it. */
const SETTINGS = {
  databaseUrl: ["DATABASE_URL", url("postgresql", "postgres")],
  redisUrl: ["REDIS_URL", url("redis", "rediss")],
  host: ["LINERPLAN_HOST", z.string().default("127.0.0.1")],
  port: ["LINERPLAN_PORT", whole(0, 65535, 4000)],
  publicUrl: [
    "LINERPLAN_PUBLIC_URL",
    origin("must be an address such as https://plan.example.com, with no path").optional(),
  ],
  proxies: ["LINERPLAN_PROXIES", whole(0, 10, 0)],
  sessionIdleMinutes: ["LINERPLAN_SESSION_IDLE_MINUTES", whole(1, 525_600, 720)],
  sessionHours: ["LINERPLAN_SESSION_HOURS", whole(1, 8760, 168)],
  companySessionHours: ["LINERPLAN_COMPANY_SESSION_HOURS", whole(1, 12, 8)],
  corsOrigins: ["LINERPLAN_CORS_ORIGINS", origins()],
  // A proxy must be the one to close an idle connection, or it may send a request just as we do. Some wait ten minutes.
  keepAliveSeconds: ["LINERPLAN_KEEP_ALIVE_SECONDS", whole(1, 86_400, 620)],
  dataDir: [
    "LINERPLAN_DATA_DIR",
    z
      .string()
      .default(".linerplan")
      .transform((path) => resolve(path)),
  ],
  adminKey: [
    "LINERPLAN_ADMIN_KEY",
    z
      .string()
      .regex(/^[!-~]{1,500}$/, "must be printable ASCII without spaces")
      .optional(),
  ],
  workerThreads: ["LINERPLAN_WORKER_THREADS", whole(1, 256, 2)],
  spareThreads: ["LINERPLAN_SPARE_THREADS", whole(0, 256, 4)],
  solverMemoryMb: ["LINERPLAN_SOLVER_MEMORY_MB", whole(64, 1_000_000, 2048)],
  // Room for a document with a million leg curves.
  maxBodyMb: ["LINERPLAN_MAX_BODY_MB", whole(1, 500, 128)],
  maxQueryCost: ["LINERPLAN_MAX_QUERY_COST", whole(1000, 1e9, 500_000)],
  requestsPerMinute: ["LINERPLAN_REQUESTS_PER_MINUTE", whole(1, 1e9, 30_000)],
  maxSubscriptions: ["LINERPLAN_MAX_SUBSCRIPTIONS", whole(1, 1e6, 2000)],
  maxQueuedRuns: ["LINERPLAN_MAX_QUEUED_RUNS", whole(1, 1e6, 5000)],
  maxSolveSeconds: ["LINERPLAN_MAX_SOLVE_SECONDS", whole(1, 1_000_000, 3600)],
  oidcIssuer: ["LINERPLAN_OIDC_ISSUER", z.string().optional()],
  oidcAudience: ["LINERPLAN_OIDC_AUDIENCE", z.string().optional()],
  oidcJwksUrl: ["LINERPLAN_OIDC_JWKS_URL", z.string().refine(isSafeUrl, "must be an https URL").optional()],
  oidcClientId: ["LINERPLAN_OIDC_CLIENT_ID", z.string().optional()],
  oidcClientSecret: ["LINERPLAN_OIDC_CLIENT_SECRET", z.string().optional()],
  oidcScopes: [
    "LINERPLAN_OIDC_SCOPES",
    z
      .string()
      .regex(/(^| )openid( |$)/, "must include openid, with spaces between")
      .default("openid profile email"),
  ],
  oidcEmailClaim: [
    "LINERPLAN_OIDC_EMAIL_CLAIM",
    z.string().regex(/^\S+$/, "must be the name of one claim").default("email"),
  ],
  oidcTrustEmail: ["LINERPLAN_OIDC_TRUST_EMAIL", z.stringbool("must be true or false").default(false)],
  biHost: [
    "LINERPLAN_BI_HOST",
    z
      .string()
      .regex(/^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i, "must be a host, or host:port")
      .optional(),
  ],
  logLevel: [
    "LINERPLAN_LOG_LEVEL",
    z.enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent").default("warn"),
  ],
} as const;

export type Settings = { [Name in keyof typeof SETTINGS]: z.output<(typeof SETTINGS)[Name][1]> };

/** Settings from flags, else the environment. Errors never quote a value, which may hold a password. */
export function readSettings(flags: Partial<Record<keyof Settings, string>> = {}, env = process.env): Settings {
  const errors: string[] = [];
  const entries = Object.entries(SETTINGS).map(([name, [variable, schema]]) => {
    const flag = flags[name as keyof Settings];
    const { data, error } = schema.safeParse((flag ?? env[variable]) || undefined);
    const source = flag === undefined ? variable : `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    if (error) errors.push(`${source} ${error.issues[0].message}`);
    return [name, data];
  });
  const oidc = [SETTINGS.oidcIssuer[0], SETTINGS.oidcAudience[0], SETTINGS.oidcJwksUrl[0]];
  if (new Set(oidc.map((variable) => !env[variable])).size > 1) errors.push(`${oidc.join(", ")} must be set together`);
  const settings = Object.fromEntries(entries) as Settings;
  if (settings.oidcEmailClaim && settings.oidcEmailClaim !== "email" && settings.oidcTrustEmail === false)
    errors.push(
      "LINERPLAN_OIDC_EMAIL_CLAIM needs LINERPLAN_OIDC_TRUST_EMAIL=true, because email_verified vouches only for email. " +
        "Name a claim that users cannot choose for themselves",
    );
  if (settings.oidcClientSecret && !settings.oidcClientId)
    errors.push("LINERPLAN_OIDC_CLIENT_SECRET needs LINERPLAN_OIDC_CLIENT_ID");
  if (settings.oidcClientId && !isSafeUrl(settings.oidcIssuer ?? ""))
    errors.push("LINERPLAN_OIDC_CLIENT_ID needs a LINERPLAN_OIDC_ISSUER that is an https URL");
  if (errors.length > 0) throw new SetupError(errors.join("\n"));
  return settings;
}

/** Variables that look like settings but are none, each with the one that may be meant. */
export function strayVariables(env = process.env): { variable: string; nearest: string }[] {
  const known: string[] = Object.values(SETTINGS).map(([variable]) => variable);
  const stray = Object.keys(env).filter((variable) => variable.startsWith("LINERPLAN_") && !known.includes(variable));
  return stray.map((variable) => ({ variable, nearest: nearest(variable, known) }));
}
