import { EVENT_CHANNEL } from "../../platform/events.js";

export const runTopic = (runId: string): string => `run ${runId}`;

/** An expression on a row of `solve_runs` named `run`. Listeners hear it when the transaction commits. */
export const NOTIFY_RUN = `pg_notify('${EVENT_CHANNEL}', 'run ' || run.id)`;
