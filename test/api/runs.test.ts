import { solve } from "../../src/planning/index.js";
import { endlessScenario, expectClose, makeInstance, paper, PAPER_OPTIMUM } from "../support/scenarios.js";
import { findProgram, places, startRedis, startWorker, until, useService } from "../support/service.js";

const WHOLE_PLAN = `plan { status reason fuelAccounting totalCost fuelCost operatingCost lowerBound gap
  routes { name ships totalCost fuelCost operatingCost seaFuelTonnes idleFuelTonnes sailingHours berthHours waitingHours
    legs { number from to distanceNm speedKnots sailingHours berthHours fuelTonnes fuelCost }
    shipPlans { name seaFuelTonnes idleFuelTonnes fuelCost operatingCost totalCost }
    fleetSizes { shipCount status reason ships totalCost lowerBound speedsKnots averageSpeedKnots waitingHours } } }`;

for (const backEnd of ["PostgreSQL", "Redis"])
  (backEnd === "Redis" && !findProgram("redis-server") ? describe.skip : describe)(`runs queued on ${backEnd}`, () => {
    let redis;
    beforeAll(async () => void (redis = backEnd === "Redis" ? await startRedis() : undefined));
    const service = useService(() => ({ REDIS_URL: redis?.url ?? "" }), ["--no-worker"]);
    let worker;
    const withWorker = async () => (worker ??= await startWorker(service.env));
    const withoutWorker = async () => void (await worker?.stop(), (worker = undefined));
    afterAll(async () => void (await withoutWorker(), await redis?.stop()));

    const start = async (document, options) => service.api.solve((await service.api.import(document)).id, options);
    const read = async (id, selection = "status") =>
      (await service.api.query(`query($id: ID!) { run(id: $id) { ${selection} } }`, { id })).run;
    const watch = (id) => {
      const watched = service.api.subscribe(
        "subscription($id: ID!) { runUpdated(id: $id) { status progress { bestCost lowerBound gap } } }",
        { id },
      );
      return { ...watched, states: () => watched.results.map(({ data }) => data.runUpdated) };
    };

    test("a run waits for a worker, solves the scenario as it was, and pushes its end", async () => {
      await withoutWorker();
      const scenario = await service.api.import(paper());
      const id = await service.api.solve(scenario.id);
      const { states, done } = watch(id);
      await until(() => states().length > 0);
      await service.api.mutate("shipArchive", { id: scenario.fleet.ships[0].id });
      await service.api.mutate("scenarioUpdate", { id: scenario.id, version: 1, bunkerPricePerTonne: 1 });
      await withWorker();
      expect(await done).toBeNull();
      expect([states()[0].status, states().at(-1).status]).toEqual(["QUEUED", "SUCCEEDED"]);
      expectClose(states().at(-1).progress.bestCost, PAPER_OPTIMUM);
      expect(await read(id, "input solverVersion createdBy { name }")).toEqual({
        input: paper({ useLegCurves: true }),
        solverVersion: expect.stringMatching(/^\d+\.\d+\.\d+/),
        createdBy: { name: "Administrator" },
      });
    });

    test("the stored plan is the library's to the last digit, and so are its rows", async () => {
      await withWorker();
      const id = await start(paper());
      const expected = await solve(paper());
      expect(expected).toMatchObject((await service.api.ended(id, WHOLE_PLAN)).plan);
      // A late subscriber gets the last state too.
      expect(expected).toMatchObject((await service.api.ended(id, WHOLE_PLAN)).plan);
      const legs = await service.sql("SELECT speed_knots FROM run_legs WHERE run_id = $1 ORDER BY number", [id]);
      expect(legs.map((leg) => leg.speed_knots)).toEqual(expected.routes[0].legs.map((leg) => leg.speedKnots));
      const ships = await service.sql(
        "SELECT s.name, r.total_cost FROM run_ships r JOIN ships s ON s.id = ship_id WHERE run_id = $1 ORDER BY 1",
        [id],
      );
      expect(ships).toEqual(
        expected.routes[0].shipPlans.map(({ name, totalCost }) => ({ name, total_cost: totalCost })),
      );
    });

    test("the algorithm and its N reach the solver", async () => {
      await withWorker();
      const { plan } = await service.api.ended(
        await start(paper(), { algorithm: "OUTER_APPROXIMATION", segments: 5 }),
        "plan { algorithm lowerBound }",
      );
      expect(plan.algorithm).toBe("OUTER_APPROXIMATION");
      expectClose(
        plan.lowerBound,
        (await solve(paper(), { algorithm: "outer-approximation", segments: 5 })).lowerBound,
      );
    });

    test("an infeasible scenario succeeds with a reason, and a time limit with a gap", async () => {
      await withWorker();
      const short = await service.api.ended(
        await start(paper({ ships: paper().ships.slice(0, 4) })),
        "status plan { status reason totalCost }",
      );
      expect(short).toEqual({
        status: "SUCCEEDED",
        plan: { status: "INFEASIBLE", totalCost: null, reason: expect.stringContaining("needs 5 ships") },
      });
      const limited = await service.api.ended(
        await start(endlessScenario(), { timeLimitSeconds: 0.2 }),
        "status plan { status gap }",
      );
      expect(limited).toMatchObject({ status: "SUCCEEDED", plan: { status: "FEASIBLE" } });
      expect(limited.plan.gap).toBeGreaterThan(1e-6);
    });

    test("a long solve reports progress, and cancelling keeps its best plan", async () => {
      await withWorker();
      const id = await start(endlessScenario());
      const { states, done } = watch(id);
      const { progress } = await until(() => states().find((state) => state.status === "RUNNING" && state.progress));
      expect(progress.lowerBound).toBeLessThan(progress.bestCost);
      const { run } = await service.api.mutate("runCancel", { id }, "run { status plan { status totalCost } }");
      expect(run).toMatchObject({ status: "CANCELLED", plan: { status: "FEASIBLE" } });
      expect(run.plan.totalCost).toBeLessThanOrEqual(progress.bestCost * (1 + 1e-12));
      await done;
      expect(states().at(-1).status).toBe("CANCELLED");
    });

    test("cancelling frees every thread even from inside GLPK", async () => {
      await withWorker();
      const { id: scenarioId } = await service.api.import(makeInstance(120, 1, 20));
      const ids = [
        await service.api.solve(scenarioId, { algorithm: "OUTER_APPROXIMATION" }),
        await service.api.solve(scenarioId, { algorithm: "OUTER_APPROXIMATION" }),
      ];
      for (const id of ids) await until(async () => (await read(id, "progress { lowerBound }")).progress);
      for (const id of ids)
        expect((await service.api.mutate("runCancel", { id }, "run { status }")).run.status).toBe("CANCELLED");
      expect((await service.api.ended(await start(paper()))).status).toBe("SUCCEEDED");
    });

    test("a cancelled run is never solved, and an ended one cannot be cancelled", async () => {
      await withoutWorker();
      const [cancelled, solved] = [await start(paper()), await start(paper())];
      await service.api.mutate("runCancel", { id: cancelled });
      await withWorker();
      await service.api.ended(solved);
      expect(await read(cancelled, "status startedAt plan { status }")).toEqual({
        status: "CANCELLED",
        startedAt: null,
        plan: null,
      });
      expect(places(await service.api.attempt("runCancel", { id: solved }))).toEqual(["id CONFLICT"]);
    });

    test("a worker that is stopped hands its run to the next", async () => {
      await withWorker();
      const id = await start(endlessScenario());
      await until(async () => (await read(id)).status === "RUNNING");
      await withoutWorker();
      expect(await read(id, "status progress { bestCost }")).toEqual({ status: "QUEUED", progress: null });
      await withWorker();
      await until(async () => (await read(id)).status === "RUNNING");
      await service.api.mutate("runCancel", { id });
    });

    test("runs of one scenario share one stored input", async () => {
      await withWorker();
      const { id } = await service.api.import(paper({ name: "Twenty times" }));
      const runs = await Promise.all(
        Array.from({ length: 20 }, async () => service.api.ended(await service.api.solve(id))),
      );
      for (const run of runs) expectClose(run.plan.totalCost, PAPER_OPTIMUM);
      expect(await service.sql("SELECT count(*)::int FROM run_inputs WHERE document LIKE '%Twenty times%'")).toEqual([
        { count: 1 },
      ]);
    });
  });
