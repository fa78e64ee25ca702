// `npm run bench` runs every section; `npm run bench -- NAME...` runs some.
import { cpus, totalmem } from "node:os";
import { missed } from "./report.mjs";

const SECTIONS = [
  "one-route",
  "network",
  "carriers",
  "real-costs",
  "timetables",
  "latency",
  "load",
  "history",
  "reading",
  "web",
];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SECTIONS;
if (!chosen.every((name) => SECTIONS.includes(name))) {
  console.error(`The sections are: ${SECTIONS.join(", ")}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`);
for (const name of chosen) {
  console.log(`\n== ${name}`);
  await (await import(`./${name}.mjs`)).default();
}
console.log(missed.length > 0 ? `\nMissed:\n${missed.join("\n")}` : "\nEvery target was met.");
