import { destination, pino, type Logger } from "pino";

export type Log = Logger;

/** JSON lines on standard error. */
export function createLog(level: string): Log {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // Drivers hang connections and query parameters on their errors; only these parts are safe to keep.
      serializers: {
        err: (error: Error & { code?: string }) => ({ message: error.message, code: error.code, stack: error.stack }),
      },
    },
    destination({ fd: 2, sync: true }),
  );
}
