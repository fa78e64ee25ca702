// Every address of the app. Links are built only from these. With ":id" for an id, each is its route's pattern.
export const paths = {
  home: "/",
  signIn: "/sign-in",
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
  compare: (baseId: string, otherId: string): string => `/compare/${baseId}/${otherId}`,
  compareWithAdopted: (runId: string): string => `/compare/${runId}`,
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
