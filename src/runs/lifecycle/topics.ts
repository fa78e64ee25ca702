export const runTopic = (runId: string): string => `run ${runId}`;
export const teamRunsTopic = (teamId: string): string => `runs ${teamId}`;

/** An expression on a row of `solve_runs` named `run`. Listeners hear it when the transaction commits. */
export const NOTIFY_RUN = "announce('run ' || run.id, 'runs ' || run.team_id || ':' || run.id)";
