#!/usr/bin/env node
// Each command's code is loaded only when it runs, so that `solve` starts without the server.
import { Command, CommanderError, Option } from "commander";
import { ALGORITHMS } from "../planning/options.js";
import { VERSION } from "../platform/package-info.js";
import { decimal, EXIT, reportFailure, share } from "./exit.js";

const dataDir = (): Option => new Option("--data-dir <dir>", "where the embedded database lives (default: .linerplan)");

const program = new Command("linerplan")
  .description("Finds which ships should sail each weekly service, and how fast, at the least cost.")
  .version(VERSION)
  .exitOverride();

program
  .command("solve")
  .description("solve a scenario document; needs no database")
  .argument("<file>", "the document, or - for standard input")
  .option("--json", "print the plan as JSON")
  .addOption(new Option("--algorithm <name>", "how to solve").choices(ALGORITHMS).default("auto"))
  .option(
    "--time-limit <seconds>",
    "stop with the best plan so far (default: 60 for several routes, unless --gap is given)",
    decimal,
  )
  .option("--gap <share>", "stop once proven within this share of the optimum, such as 0.001 or 0.1%", share)
  .option("--segments <n>", "pieces per curve in outer-approximation, the paper's N (default: 150)", decimal)
  .option("--fleet-sizes <n>", "how many workable fleet sizes to compare (default: 60)", decimal)
  .action(async (file, flags) => (await import("./solve.js")).solveCommand(file, flags));

program
  .command("serve")
  .description("run the API and a worker, on embedded PostgreSQL unless DATABASE_URL is set")
  .option("--port <n>", "0 picks a free one (default: 4000)")
  .option("--host <host>", "the address to listen on (default: 127.0.0.1)")
  .addOption(dataDir())
  .option("--no-worker", "leave solving to `linerplan worker`")
  .option("--example", "with no scenario stored yet, solve the paper's example")
  .action(async (flags) => (await import("./serve.js")).serveCommand(flags));

program
  .command("worker")
  .description("solve queued runs, on DATABASE_URL or on the embedded database of a running `serve`")
  .addOption(dataDir())
  .action(async (flags) => (await import("./worker.js")).workerCommand(flags));

program
  .command("admin-key")
  .description("print a new key for the administrator")
  .addOption(dataDir())
  .action(async (flags) => (await import("./admin-key.js")).adminKeyCommand(flags));

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exitCode = reportFailure(error);
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode =
    error instanceof CommanderError ? (error.exitCode === 0 ? EXIT.done : EXIT.badInput) : reportFailure(error);
}
