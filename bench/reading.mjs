import assert from "node:assert/strict";
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { csvText } from "../dist/tables/write-csv.js";
import { xlsxStream } from "../dist/tables/write-xlsx.js";
import { launch, MAIN } from "../scripts/harness.mjs";
import { figure, show, target, timed } from "./report.mjs";

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** A thousand days for each ship, from 0.012 v^2.9 with noise, a ninth of them in port. */
function* reports(count) {
  for (let start = 0; start < count; start += 1000)
    yield Array.from({ length: 1000 }, (_, day) => {
      const speed = 11 + 9 * (((start + day) * 0.618034) % 1);
      const fuel = 0.012 * speed ** 2.9 * (0.93 + 0.14 * (((start + day) * 0.414214) % 1));
      return [
        `Ship ${start / 1000}`,
        new Date(Date.UTC(2022, 0, day + 1)),
        day % 9 ? 24 : 0,
        Number(speed.toFixed(2)),
        Number(fuel.toFixed(1)),
        day % 6,
      ];
    });
}

export default async function reading() {
  const folder = mkdtempSync(join(tmpdir(), "linerplan-bench-"));
  try {
    for (const format of ["csv", "xlsx"]) {
      const measured = [];
      for (const count of [100_000, 1_000_000]) {
        const path = join(folder, `${count}.${format}`);
        const table = {
          name: "Reports",
          columns: ["Vessel", "Date", "Steaming hours", "Speed", "Fuel", "Wind"],
          batches: reports(count),
        };
        await pipeline(format === "csv" ? csvText(table) : xlsxStream([table]), createWriteStream(path));
        const { ms, result } = await timed(
          () => launch(process.execPath, ["--import", REPORT_PEAK, MAIN, "fit", path, "--json"]).exit,
        );
        assert.equal(
          JSON.parse(result.stdout).curves.filter(({ beta }) => Math.abs(beta - 2.9) < 0.05).length,
          count / 1000,
        );
        const megabytes = /peak (\d+)/.exec(result.stderr)[1] / 1024;
        show(
          `fit, ${figure(count)} reports in ${figure(statSync(path).size / 2 ** 20)} MB of ${format}`,
          `${figure(ms / 1000)} s, ${figure(megabytes)} MB`,
        );
        measured.push({ ms, megabytes });
      }
      target(`  time for ten times the rows of ${format}`, measured[1].ms / measured[0].ms, { atMost: 11 }, "×");
      target(
        `  memory for ten times the rows of ${format}`,
        measured[1].megabytes / measured[0].megabytes,
        { atMost: 11 },
        "×",
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
