/** One of a run's two plans, as an address names it. */
export type PlanWord = "given" | "best";

function withQuery(path: string, parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

// Every address of the app. Links are built only from these. With ":id" for an id, each is its route's pattern.
export const paths = {
  home: "/",
  signIn: "/sign-in",
  signedInAgain: "/sign-in#again",
  companySignIn: (next: string): string => withQuery("/session/company", { next }),
  fleets: "/fleet",
  fleet: (id: string): string => `/fleets/${id}`,
  ship: (id: string): string => `/ships/${id}`,
  services: "/services",
  service: (id: string): string => `/services/${id}`,
  import: "/import",
  scenarios: "/scenarios",
  scenario: (id: string): string => `/scenarios/${id}`,
  scenarioWorkbook: (id: string): string => `/scenarios/${id}.xlsx`,
  run: (id: string): string => `/runs/${id}`,
  compare: (baseId: string, otherId: string, plans: { base?: PlanWord; other?: PlanWord } = {}): string =>
    withQuery(`/compare/${baseId}/${otherId}`, plans),
  compareWithAdopted: (runId: string, other?: PlanWord): string => withQuery(`/compare/${runId}`, { other }),
  history: "/history",
  team: "/team",
  invitation: (code: string): string => `/sign-in#invitation=${encodeURIComponent(code)}`,
} as const;

/** Where to go after signing in. Anyone can write such a link, so it may only lead within the app. */
export function returnPath(next: string | null): string {
  const isWithinApp = next !== null && /^\/(?![/\\])[^\s\\]*$/.test(next);
  return isWithinApp && !next.startsWith(paths.signIn) ? next : paths.home;
}

/** Whether it is a report or a download, which the server gives and the app has no page for. */
export function isFilePath(path: string): boolean {
  const file =
    /^\/(reports\/[\w-]+(\.xlsx|(\/against\/[\w-]+)?\.html)|scenarios\/[\w-]+\.xlsx|template\.xlsx|bi\/\w+\.\w+)$/;
  return file.test(path.split(/[?#]/)[0]);
}
