export interface ChosenFile {
  name: string;
  base64: string;
}

export const TABLES = [
  { value: "workbook", label: "A workbook with several tables" },
  { value: "ships", label: "Ships" },
  { value: "legs", label: "Rotations" },
  { value: "routes", label: "Services and their limits" },
  { value: "distances", label: "Distances between ports" },
  { value: "speedTable", label: "Consumption by speed" },
  { value: "legCurves", label: "Consumption by leg" },
  { value: "transitLimits", label: "Transit times" },
  { value: "unavailable", label: "Days when ships are unavailable" },
  { value: "fuels", label: "Fuels" },
  { value: "settings", label: "Prices and settings" },
] as const;

export type TableName = (typeof TABLES)[number]["value"];

const NAME_HINTS: [RegExp, TableName][] = [
  [/distance/i, "distances"],
  [/transit/i, "transitLimits"],
  [/unavailab|dock/i, "unavailable"],
  [/leg.?curve/i, "legCurves"],
  [/^(?!.*(ship|fleet|vessel).*speed).*speed/i, "speedTable"],
  [/ship|fleet|vessel|hire/i, "ships"],
  [/leg|rotation|pro.?forma|schedule|service|loop|route/i, "legs"],
  [/fuel/i, "fuels"],
  [/setting|price/i, "settings"],
];

/** An xlsx file is a zip archive, which lists its parts in plain text. */
const sheetCount = (base64: string): number => new Set(atob(base64).match(/xl\/worksheets\/\w+\.xml/g)).size;

/** A first guess at what a file holds, which the planner sees and can change. */
export function likelyTable({ name, base64 }: ChosenFile): TableName {
  const isWorkbook = /\.xlsx$/i.test(name);
  if (isWorkbook && sheetCount(base64) > 1) return "workbook";
  const hinted = NAME_HINTS.find(([hint]) => hint.test(name))?.[1];
  if (isWorkbook) return hinted ?? "ships";
  const beginning = atob(base64.slice(0, 800));
  const hasCalls = /dist|\b(port|from|miles|nm|eta)\b/i.test(beginning);
  // A file named for services has their calls, or else their limits.
  if (hinted === "legs" && !hasCalls && /route|service/i.test(name)) return "routes";
  return hinted ?? (/distance|\bport\b/i.test(beginning) ? "legs" : "ships");
}

export const seemsNoonReports = ({ name }: ChosenFile): boolean => /(^|[^a-z])noon/i.test(name);

/** Its bytes are sent as they are, since the reader works out the encoding. */
export function readFile(file: File): Promise<ChosenFile> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).replace(/^[^,]*,?/, "") });
    reader.onerror = () => reject(new Error(`${file.name} could not be opened.`));
    reader.readAsDataURL(file);
  });
}
