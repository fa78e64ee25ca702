-- DropIndex
DROP INDEX "solve_runs_team_id_id_idx";

-- DropIndex
DROP INDEX "solve_runs_scenario_id_id_idx";

-- AlterTable
ALTER TABLE "users" ADD COLUMN     "oidc_subject" TEXT,
ADD COLUMN     "service_team_id" UUID;

-- AlterTable
ALTER TABLE "solve_runs" ADD COLUMN     "adopted" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "name" TEXT,
ADD COLUMN     "notes" TEXT,
ADD COLUMN     "refresh_key" BIGINT,
ADD COLUMN     "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1;

-- CreateTable
CREATE TABLE "audit_entries" (
    "id" UUID NOT NULL,
    "team_id" UUID,
    "actor_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "action" TEXT NOT NULL,
    "record_type" TEXT NOT NULL,
    "record_id" UUID NOT NULL,
    "record_name" TEXT,
    "changes" TEXT NOT NULL,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bi_logins" (
    "id" UUID NOT NULL,
    "team_id" UUID NOT NULL,
    "created_by_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role_name" TEXT NOT NULL,
    "timeout_seconds" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "bi_logins_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bi_clocks" (
    "team_id" UUID NOT NULL,
    "tick" BIGINT NOT NULL,

    CONSTRAINT "bi_clocks_pkey" PRIMARY KEY ("team_id")
);

-- CreateIndex
CREATE INDEX "audit_entries_team_id_id_idx" ON "audit_entries"("team_id", "id");

-- CreateIndex
CREATE INDEX "audit_entries_record_id_id_idx" ON "audit_entries"("record_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "bi_logins_role_name_key" ON "bi_logins"("role_name");

-- CreateIndex
CREATE INDEX "bi_logins_team_id_idx" ON "bi_logins"("team_id");

-- CreateIndex
CREATE UNIQUE INDEX "users_oidc_subject_key" ON "users"("oidc_subject");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_created_at_id_idx" ON "solve_runs"("team_id", "created_at", "id");

-- CreateIndex
CREATE INDEX "solve_runs_scenario_id_created_at_id_idx" ON "solve_runs"("scenario_id", "created_at", "id");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_created_by_id_created_at_id_idx" ON "solve_runs"("team_id", "created_by_id", "created_at", "id");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_status_created_at_id_idx" ON "solve_runs"("team_id", "status", "created_at", "id");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_finished_at_id_idx" ON "solve_runs"("team_id", "finished_at", "id");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_total_cost_id_idx" ON "solve_runs"("team_id", "total_cost", "id");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_bunker_price_per_tonne_id_idx" ON "solve_runs"("team_id", "bunker_price_per_tonne", "id");

-- CreateIndex
CREATE INDEX "solve_runs_team_id_refresh_key_idx" ON "solve_runs"("team_id", "refresh_key");

-- CreateIndex
CREATE INDEX "solve_runs_tags_idx" ON "solve_runs" USING GIN ("tags");

-- CreateIndex
CREATE INDEX "solve_runs_route_ids_idx" ON "solve_runs" USING GIN ("route_ids");

-- CreateIndex
CREATE UNIQUE INDEX "solve_runs_adopted_key" ON "solve_runs"("scenario_id") WHERE (adopted);

-- CreateIndex
CREATE INDEX "run_ships_ship_id_run_id_idx" ON "run_ships"("ship_id", "run_id");

-- AddForeignKey
ALTER TABLE "users" ADD CONSTRAINT "users_service_team_id_fkey" FOREIGN KEY ("service_team_id") REFERENCES "teams"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "audit_entries" ADD CONSTRAINT "audit_entries_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "audit_entries" ADD CONSTRAINT "audit_entries_actor_id_fkey" FOREIGN KEY ("actor_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bi_logins" ADD CONSTRAINT "bi_logins_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bi_logins" ADD CONSTRAINT "bi_logins_created_by_id_fkey" FOREIGN KEY ("created_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bi_clocks" ADD CONSTRAINT "bi_clocks_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Notifications. The channel's name comes from a table that BI logins cannot read.
CREATE FUNCTION event_channel() RETURNS text LANGUAGE sql STABLE
  AS $$ SELECT 'linerplan_' || md5(id::text) FROM installations $$;

CREATE FUNCTION announce(VARIADIC topics text[]) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify(event_channel(), topic) FROM unnest(topics) topic;
  RETURN true;
END $$;

-- A sequence or a time could commit out of order, and a refresh would then skip the late row. The lock
-- on the team's clock is held until commit, so its keys become visible in the order in which they rise.
CREATE FUNCTION tick_bi_clock() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO bi_clocks AS clock (team_id, tick) VALUES (NEW.team_id, 1)
  ON CONFLICT (team_id) DO UPDATE SET tick = clock.tick + 1
  RETURNING tick INTO NEW.refresh_key;
  RETURN NEW;
END $$;

CREATE TRIGGER tick_bi_clock BEFORE UPDATE ON solve_runs FOR EACH ROW
  WHEN (NEW.finished_at IS NOT NULL AND (OLD.refresh_key IS NULL OR NEW.version <> OLD.version OR NEW.adopted <> OLD.adopted))
  EXECUTE FUNCTION tick_bi_clock();

UPDATE solve_runs SET refresh_key = NULL WHERE finished_at IS NOT NULL;

-- A BI login sees its own team. Whoever may read the tables anyway sees every team.
CREATE VIEW bi_visible_teams AS
SELECT team_id AS id FROM bi_logins WHERE role_name = session_user AND revoked_at IS NULL
UNION
SELECT id FROM teams
WHERE has_table_privilege(session_user, 'solve_runs'::regclass, 'SELECT')
  AND NOT EXISTS (SELECT FROM bi_logins WHERE role_name = session_user);

CREATE SCHEMA bi;

CREATE VIEW bi.runs WITH (security_barrier) AS
SELECT run.id AS run_id,
       run.team_id,
       run.refresh_key,
       run.created_at AT TIME ZONE 'UTC' AS created_at_utc,
       run.fuel_accounting::text AS fuel_accounting,
       run.started_at AT TIME ZONE 'UTC' AS started_at_utc,
       run.finished_at AT TIME ZONE 'UTC' AS finished_at_utc,
       run.name AS run_name,
       array_to_string(run.tags, ',') AS tags,
       run.notes,
       run.adopted AS is_adopted,
       run.scenario_id,
       run.scenario_name,
       run.created_by_id AS author_id,
       author.name AS author_name,
       run.status::text AS status,
       run.plan_status::text AS plan_status,
       run.algorithm::text AS algorithm,
       run.solver_version,
       run.bunker_price_per_tonne,
       run.total_cost,
       run.fuel_cost,
       run.operating_cost,
       run.lower_bound AS lower_bound_cost,
       CASE WHEN run.total_cost > 0 THEN 1 - run.lower_bound / run.total_cost WHEN run.total_cost = 0 THEN 0 END AS gap_fraction,
       totals.ship_count,
       totals.sea_fuel_tonnes,
       totals.idle_fuel_tonnes,
       run.solve_ms
FROM solve_runs run
JOIN users author ON author.id = run.created_by_id
LEFT JOIN LATERAL (
  SELECT sum(ship_count)::int AS ship_count, sum(sea_fuel_tonnes) AS sea_fuel_tonnes, sum(idle_fuel_tonnes) AS idle_fuel_tonnes
  FROM run_routes WHERE run_id = run.id
) totals ON true
WHERE run.finished_at IS NOT NULL AND run.team_id IN (SELECT id FROM bi_visible_teams);

COMMENT ON VIEW bi.runs IS 'One row for each run that has ended.';
COMMENT ON COLUMN bi.runs.run_id IS 'The run.';
COMMENT ON COLUMN bi.runs.team_id IS 'Its team.';
COMMENT ON COLUMN bi.runs.refresh_key IS 'Rises within a team, in commit order, whenever a run ends or its labels change.';
COMMENT ON COLUMN bi.runs.created_at_utc IS 'When the run was queued.';
COMMENT ON COLUMN bi.runs.fuel_accounting IS 'WEEKLY or FULL_ROUND_TRIP: how all fuel and its cost are counted. Never add up across both.';
COMMENT ON COLUMN bi.runs.started_at_utc IS 'When a worker took it.';
COMMENT ON COLUMN bi.runs.finished_at_utc IS 'When it ended.';
COMMENT ON COLUMN bi.runs.run_name IS 'Its name, if it has one.';
COMMENT ON COLUMN bi.runs.tags IS 'Its tags, with commas between.';
COMMENT ON COLUMN bi.runs.notes IS 'Its notes.';
COMMENT ON COLUMN bi.runs.is_adopted IS 'Whether it is its scenario''s adopted plan.';
COMMENT ON COLUMN bi.runs.scenario_id IS 'The scenario.';
COMMENT ON COLUMN bi.runs.scenario_name IS 'The scenario''s name at the time.';
COMMENT ON COLUMN bi.runs.author_id IS 'Who started it.';
COMMENT ON COLUMN bi.runs.author_name IS 'Their name.';
COMMENT ON COLUMN bi.runs.status IS 'SUCCEEDED, FAILED or CANCELLED.';
COMMENT ON COLUMN bi.runs.plan_status IS 'OPTIMAL, FEASIBLE, INFEASIBLE or UNKNOWN. Without a plan the costs are null.';
COMMENT ON COLUMN bi.runs.algorithm IS 'How it was solved.';
COMMENT ON COLUMN bi.runs.solver_version IS 'The version of linerplan that solved it.';
COMMENT ON COLUMN bi.runs.bunker_price_per_tonne IS 'In the scenario''s currency.';
COMMENT ON COLUMN bi.runs.total_cost IS 'Fuel cost plus operating cost, in the scenario''s currency.';
COMMENT ON COLUMN bi.runs.fuel_cost IS 'The cost of sea fuel and idle fuel.';
COMMENT ON COLUMN bi.runs.operating_cost IS 'The weekly cost of the ships that sail.';
COMMENT ON COLUMN bi.runs.lower_bound_cost IS 'No plan costs less.';
COMMENT ON COLUMN bi.runs.gap_fraction IS 'The most by which the plan can be above the optimum, as a share of its cost.';
COMMENT ON COLUMN bi.runs.ship_count IS 'Ships deployed.';
COMMENT ON COLUMN bi.runs.sea_fuel_tonnes IS 'Burnt at sea.';
COMMENT ON COLUMN bi.runs.idle_fuel_tonnes IS 'Burnt at berth and while waiting.';
COMMENT ON COLUMN bi.runs.solve_ms IS 'Milliseconds in the solver.';

CREATE VIEW bi.run_routes WITH (security_barrier) AS
SELECT run.id AS run_id,
       run.team_id,
       run.refresh_key,
       run.created_at AT TIME ZONE 'UTC' AS created_at_utc,
       run.fuel_accounting::text AS fuel_accounting,
       route.route_id,
       route.name AS route_name,
       route.ship_count,
       route.total_cost,
       route.fuel_cost,
       route.operating_cost,
       route.sea_fuel_tonnes,
       route.idle_fuel_tonnes,
       route.sailing_hours,
       route.berth_hours,
       route.waiting_hours
FROM solve_runs run
JOIN run_routes route ON route.run_id = run.id
WHERE run.finished_at IS NOT NULL AND run.team_id IN (SELECT id FROM bi_visible_teams);

COMMENT ON VIEW bi.run_routes IS 'One row for each route of a plan.';
COMMENT ON COLUMN bi.run_routes.run_id IS 'The run.';
COMMENT ON COLUMN bi.run_routes.team_id IS 'Its team.';
COMMENT ON COLUMN bi.run_routes.refresh_key IS 'Rises within a team, in commit order, whenever a run ends or its labels change.';
COMMENT ON COLUMN bi.run_routes.created_at_utc IS 'When the run was queued.';
COMMENT ON COLUMN bi.run_routes.fuel_accounting IS 'WEEKLY or FULL_ROUND_TRIP: how all fuel and its cost are counted. Never add up across both.';
COMMENT ON COLUMN bi.run_routes.route_id IS 'The route.';
COMMENT ON COLUMN bi.run_routes.route_name IS 'Its name at the time.';
COMMENT ON COLUMN bi.run_routes.ship_count IS 'Ships deployed on it.';
COMMENT ON COLUMN bi.run_routes.total_cost IS 'Fuel cost plus operating cost, in the scenario''s currency.';
COMMENT ON COLUMN bi.run_routes.fuel_cost IS 'The cost of sea fuel and idle fuel.';
COMMENT ON COLUMN bi.run_routes.operating_cost IS 'The weekly cost of the ships that sail.';
COMMENT ON COLUMN bi.run_routes.sea_fuel_tonnes IS 'Burnt at sea.';
COMMENT ON COLUMN bi.run_routes.idle_fuel_tonnes IS 'Burnt at berth and while waiting.';
COMMENT ON COLUMN bi.run_routes.sailing_hours IS 'At sea on one round trip.';
COMMENT ON COLUMN bi.run_routes.berth_hours IS 'In port on one round trip.';
COMMENT ON COLUMN bi.run_routes.waiting_hours IS 'Left over on one round trip.';

CREATE VIEW bi.run_ships WITH (security_barrier) AS
SELECT run.id AS run_id,
       run.team_id,
       run.refresh_key,
       run.created_at AT TIME ZONE 'UTC' AS created_at_utc,
       run.fuel_accounting::text AS fuel_accounting,
       route.route_id,
       route.name AS route_name,
       ship.ship_id,
       ship.name AS ship_name,
       ship.total_cost,
       ship.fuel_cost,
       ship.operating_cost,
       ship.sea_fuel_tonnes,
       ship.idle_fuel_tonnes
FROM solve_runs run
JOIN run_routes route ON route.run_id = run.id
JOIN run_ships ship ON ship.run_id = route.run_id AND ship.route_id = route.route_id
WHERE run.finished_at IS NOT NULL AND run.team_id IN (SELECT id FROM bi_visible_teams);

COMMENT ON VIEW bi.run_ships IS 'One row for each ship that a plan deploys.';
COMMENT ON COLUMN bi.run_ships.run_id IS 'The run.';
COMMENT ON COLUMN bi.run_ships.team_id IS 'Its team.';
COMMENT ON COLUMN bi.run_ships.refresh_key IS 'Rises within a team, in commit order, whenever a run ends or its labels change.';
COMMENT ON COLUMN bi.run_ships.created_at_utc IS 'When the run was queued.';
COMMENT ON COLUMN bi.run_ships.fuel_accounting IS 'WEEKLY or FULL_ROUND_TRIP: how all fuel and its cost are counted. Never add up across both.';
COMMENT ON COLUMN bi.run_ships.route_id IS 'The route.';
COMMENT ON COLUMN bi.run_ships.route_name IS 'Its name at the time.';
COMMENT ON COLUMN bi.run_ships.ship_id IS 'The ship.';
COMMENT ON COLUMN bi.run_ships.ship_name IS 'Its name at the time.';
COMMENT ON COLUMN bi.run_ships.total_cost IS 'Fuel cost plus operating cost, in the scenario''s currency.';
COMMENT ON COLUMN bi.run_ships.fuel_cost IS 'The cost of sea fuel and idle fuel.';
COMMENT ON COLUMN bi.run_ships.operating_cost IS 'The weekly cost of the ships that sail.';
COMMENT ON COLUMN bi.run_ships.sea_fuel_tonnes IS 'Burnt at sea.';
COMMENT ON COLUMN bi.run_ships.idle_fuel_tonnes IS 'Burnt at berth and while waiting.';

CREATE VIEW bi.run_legs WITH (security_barrier) AS
SELECT run.id AS run_id,
       run.team_id,
       run.refresh_key,
       run.created_at AT TIME ZONE 'UTC' AS created_at_utc,
       run.fuel_accounting::text AS fuel_accounting,
       route.route_id,
       route.name AS route_name,
       leg.number AS leg_number,
       leg.from_port,
       leg.to_port,
       leg.distance_nm,
       leg.speed_knots,
       leg.sailing_hours,
       leg.berth_hours,
       leg.fuel_tonnes AS sea_fuel_tonnes,
       leg.fuel_cost AS sea_fuel_cost
FROM solve_runs run
JOIN run_routes route ON route.run_id = run.id
JOIN run_legs leg ON leg.run_id = route.run_id AND leg.route_id = route.route_id
WHERE run.finished_at IS NOT NULL AND run.team_id IN (SELECT id FROM bi_visible_teams);

COMMENT ON VIEW bi.run_legs IS 'One row for each leg of a plan.';
COMMENT ON COLUMN bi.run_legs.run_id IS 'The run.';
COMMENT ON COLUMN bi.run_legs.team_id IS 'Its team.';
COMMENT ON COLUMN bi.run_legs.refresh_key IS 'Rises within a team, in commit order, whenever a run ends or its labels change.';
COMMENT ON COLUMN bi.run_legs.created_at_utc IS 'When the run was queued.';
COMMENT ON COLUMN bi.run_legs.fuel_accounting IS 'WEEKLY or FULL_ROUND_TRIP: how all fuel and its cost are counted. Never add up across both.';
COMMENT ON COLUMN bi.run_legs.route_id IS 'The route.';
COMMENT ON COLUMN bi.run_legs.route_name IS 'Its name at the time.';
COMMENT ON COLUMN bi.run_legs.leg_number IS 'Its place in the rotation, from 1.';
COMMENT ON COLUMN bi.run_legs.from_port IS 'The port of departure.';
COMMENT ON COLUMN bi.run_legs.to_port IS 'The port of arrival.';
COMMENT ON COLUMN bi.run_legs.distance_nm IS 'In nautical miles.';
COMMENT ON COLUMN bi.run_legs.speed_knots IS 'Distance over sailing hours.';
COMMENT ON COLUMN bi.run_legs.sailing_hours IS 'At sea.';
COMMENT ON COLUMN bi.run_legs.berth_hours IS 'In the port of arrival.';
COMMENT ON COLUMN bi.run_legs.sea_fuel_tonnes IS 'Burnt on it by all the route''s ships.';
COMMENT ON COLUMN bi.run_legs.sea_fuel_cost IS 'The cost of that fuel.';

-- The views decide for themselves whom they show rows to.
GRANT USAGE ON SCHEMA bi TO PUBLIC;
GRANT SELECT ON ALL TABLES IN SCHEMA bi TO PUBLIC;
