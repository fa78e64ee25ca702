-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "team_role" AS ENUM ('OWNER', 'PLANNER', 'VIEWER');

-- CreateEnum
CREATE TYPE "curve_source" AS ENUM ('DESIGN_POINT', 'SPEED_TABLE', 'NOON_REPORTS');

-- CreateEnum
CREATE TYPE "fuel_accounting" AS ENUM ('WEEKLY', 'FULL_ROUND_TRIP');

-- CreateEnum
CREATE TYPE "run_kind" AS ENUM ('SOLVE', 'SWEEP', 'EXPLAIN', 'PRICE');

-- CreateEnum
CREATE TYPE "run_status" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "plan_status" AS ENUM ('OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN');

-- CreateEnum
CREATE TYPE "algorithm" AS ENUM ('AUTO', 'ENUMERATION', 'OUTER_APPROXIMATION');

-- CreateEnum
CREATE TYPE "fuel" AS ENUM ('HFO', 'LFO', 'MGO', 'LNG', 'METHANOL');

-- CreateEnum
CREATE TYPE "cii_rating" AS ENUM ('A', 'B', 'C', 'D', 'E');

-- CreateEnum
CREATE TYPE "port_status" AS ENUM ('EU', 'EXCLUDED_TRANSSHIPMENT');

-- CreateTable
CREATE TABLE "installations" (
    "id" UUID NOT NULL,

    CONSTRAINT "installations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "teams" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "teams_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "users" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "is_admin" BOOLEAN NOT NULL DEFAULT false,
    "default_team_id" UUID,
    "service_team_id" UUID,
    "oidc_subject" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memberships" (
    "team_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "role" "team_role" NOT NULL,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("team_id","user_id")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "from_setting" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "fleets" (
    "id" UUID NOT NULL,
    "team_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archived_at" TIMESTAMPTZ(3),

    CONSTRAINT "fleets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ships" (
    "id" UUID NOT NULL,
    "team_id" UUID NOT NULL,
    "fleet_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "weekly_cost" DOUBLE PRECISION NOT NULL,
    "min_speed_knots" DOUBLE PRECISION NOT NULL,
    "max_speed_knots" DOUBLE PRECISION NOT NULL,
    "idle_tonnes_per_day" DOUBLE PRECISION,
    "version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archived_at" TIMESTAMPTZ(3),
    "capacity_teu" DOUBLE PRECISION,
    "deadweight_tonnes" DOUBLE PRECISION,
    "draft_metres" DOUBLE PRECISION,
    "undeployed_weekly_cost" DOUBLE PRECISION,
    "unavailable" JSONB,

    CONSTRAINT "ships_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "noon_reports" (
    "id" BIGSERIAL NOT NULL,
    "ship_id" UUID NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "file_row" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3),
    "steaming_hours" DOUBLE PRECISION,
    "speed_knots" DOUBLE PRECISION,
    "fuel_tonnes" DOUBLE PRECISION,
    "wind_beaufort" DOUBLE PRECISION,
    "draft_metres" DOUBLE PRECISION,
    "fault" TEXT,
    "route" TEXT,
    "leg" INTEGER,
    "from_port" TEXT,
    "to_port" TEXT,

    CONSTRAINT "noon_reports_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "fuel_curves" (
    "id" BIGSERIAL NOT NULL,
    "ship_id" UUID NOT NULL,
    "leg_id" UUID,
    "alpha" DOUBLE PRECISION NOT NULL,
    "beta" DOUBLE PRECISION NOT NULL,
    "source" "curve_source",
    "source_detail" TEXT,
    "fitted_min_knots" DOUBLE PRECISION,
    "fitted_max_knots" DOUBLE PRECISION,

    CONSTRAINT "fuel_curves_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "routes" (
    "id" UUID NOT NULL,
    "team_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "min_ships" INTEGER,
    "max_ships" INTEGER,
    "version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archived_at" TIMESTAMPTZ(3),
    "transit_limits" JSONB,
    "required_capacity_teu" DOUBLE PRECISION,
    "buffer_hours" DOUBLE PRECISION,
    "first_departure" TEXT,

    CONSTRAINT "routes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "legs" (
    "id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "number" INTEGER,
    "from_port" TEXT NOT NULL,
    "to_port" TEXT NOT NULL,
    "distance_nm" DOUBLE PRECISION NOT NULL,
    "berth_hours" DOUBLE PRECISION NOT NULL,
    "min_speed_knots" DOUBLE PRECISION,
    "max_speed_knots" DOUBLE PRECISION,
    "eca_share" DOUBLE PRECISION,
    "port_status" "port_status",
    "ets_share" DOUBLE PRECISION,
    "cargo_cost_per_hour" DOUBLE PRECISION,
    "max_draft_metres" DOUBLE PRECISION,
    "port_fee" DOUBLE PRECISION,
    "canal_fee" DOUBLE PRECISION,

    CONSTRAINT "legs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "scenarios" (
    "id" UUID NOT NULL,
    "team_id" UUID NOT NULL,
    "fleet_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "bunker_price_per_tonne" DOUBLE PRECISION NOT NULL,
    "fuel_accounting" "fuel_accounting" NOT NULL,
    "use_leg_curves" BOOLEAN NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "archived_at" TIMESTAMPTZ(3),
    "bunker_fuel" "fuel",
    "eca_fuel" "fuel",
    "eca_price_per_tonne" DOUBLE PRECISION,
    "carbon_price_per_tonne_co2" DOUBLE PRECISION,
    "year" INTEGER,
    "currency_per_euro" DOUBLE PRECISION,
    "methane_slip" DOUBLE PRECISION,
    "worst_cii_rating" "cii_rating",
    "planning_date" TEXT,

    CONSTRAINT "scenarios_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "scenario_routes" (
    "scenario_id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "scenario_routes_pkey" PRIMARY KEY ("scenario_id","route_id")
);

-- CreateTable
CREATE TABLE "scenario_exclusions" (
    "scenario_id" UUID NOT NULL,
    "ship_id" UUID NOT NULL,

    CONSTRAINT "scenario_exclusions_pkey" PRIMARY KEY ("scenario_id","ship_id")
);

-- CreateTable
CREATE TABLE "scenario_rules" (
    "scenario_id" UUID NOT NULL,
    "ship_id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "pinned" BOOLEAN NOT NULL,

    CONSTRAINT "scenario_rules_pkey" PRIMARY KEY ("scenario_id","ship_id","route_id")
);

-- CreateTable
CREATE TABLE "run_inputs" (
    "team_id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "document" TEXT NOT NULL,

    CONSTRAINT "run_inputs_pkey" PRIMARY KEY ("team_id","hash")
);

-- CreateTable
CREATE TABLE "solve_runs" (
    "id" UUID NOT NULL,
    "team_id" UUID NOT NULL,
    "scenario_id" UUID NOT NULL,
    "created_by_id" UUID NOT NULL,
    "status" "run_status" NOT NULL DEFAULT 'QUEUED',
    "input_hash" TEXT NOT NULL,
    "ship_ids" UUID[],
    "route_ids" UUID[],
    "scenario_name" TEXT NOT NULL,
    "bunker_price_per_tonne" DOUBLE PRECISION NOT NULL,
    "fuel_accounting" "fuel_accounting" NOT NULL,
    "algorithm" "algorithm" NOT NULL,
    "time_limit_seconds" DOUBLE PRECISION NOT NULL,
    "segments" INTEGER,
    "gap" DOUBLE PRECISION,
    "fleet_sizes" INTEGER,
    "kind" "run_kind" NOT NULL DEFAULT 'SOLVE',
    "question" TEXT,
    "steps_done" INTEGER,
    "steps_total" INTEGER,
    "idempotency_key" TEXT,
    "request_hash" TEXT,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "lost_attempts" INTEGER NOT NULL DEFAULT 0,
    "heartbeat_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "cancel_requested_at" TIMESTAMPTZ(3),
    "solver_version" TEXT,
    "failure_reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "started_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),
    "total_cost" DOUBLE PRECISION,
    "lower_bound" DOUBLE PRECISION,
    "plan_status" "plan_status",
    "fuel_cost" DOUBLE PRECISION,
    "operating_cost" DOUBLE PRECISION,
    "undeployed_cost" DOUBLE PRECISION,
    "fuel_eu_penalty_euros" DOUBLE PRECISION,
    "fuel_eu_intensity" DOUBLE PRECISION,
    "solve_ms" DOUBLE PRECISION,
    "name" TEXT,
    "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "notes" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "refresh_key" BIGINT,

    CONSTRAINT "solve_runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "run_plans" (
    "run_id" UUID NOT NULL,
    "plan" TEXT NOT NULL,
    "findings" TEXT,

    CONSTRAINT "run_plans_pkey" PRIMARY KEY ("run_id")
);

-- CreateTable
CREATE TABLE "run_routes" (
    "run_id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "ship_count" INTEGER NOT NULL,
    "total_cost" DOUBLE PRECISION NOT NULL,
    "fuel_cost" DOUBLE PRECISION NOT NULL,
    "operating_cost" DOUBLE PRECISION NOT NULL,
    "sea_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "idle_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "sailing_hours" DOUBLE PRECISION NOT NULL,
    "berth_hours" DOUBLE PRECISION NOT NULL,
    "waiting_hours" DOUBLE PRECISION NOT NULL,
    "carbon_cost" DOUBLE PRECISION NOT NULL,
    "fuel_eu_cost" DOUBLE PRECISION NOT NULL,
    "cargo_cost" DOUBLE PRECISION NOT NULL,
    "fee_cost" DOUBLE PRECISION NOT NULL,
    "co2_tonnes" DOUBLE PRECISION NOT NULL,
    "eca_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "buffer_hours" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "run_routes_pkey" PRIMARY KEY ("run_id","route_id")
);

-- CreateTable
CREATE TABLE "run_ships" (
    "run_id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "ship_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "sea_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "idle_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "fuel_cost" DOUBLE PRECISION NOT NULL,
    "operating_cost" DOUBLE PRECISION NOT NULL,
    "total_cost" DOUBLE PRECISION NOT NULL,
    "carbon_cost" DOUBLE PRECISION NOT NULL,
    "fuel_eu_cost" DOUBLE PRECISION NOT NULL,
    "co2_tonnes" DOUBLE PRECISION NOT NULL,
    "eca_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "cii_attained" DOUBLE PRECISION,
    "cii_required" DOUBLE PRECISION,
    "cii_rating" "cii_rating",

    CONSTRAINT "run_ships_pkey" PRIMARY KEY ("run_id","ship_id")
);

-- CreateTable
CREATE TABLE "run_legs" (
    "run_id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "from_port" TEXT NOT NULL,
    "to_port" TEXT NOT NULL,
    "distance_nm" DOUBLE PRECISION NOT NULL,
    "speed_knots" DOUBLE PRECISION NOT NULL,
    "sailing_hours" DOUBLE PRECISION NOT NULL,
    "berth_hours" DOUBLE PRECISION NOT NULL,
    "fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "fuel_cost" DOUBLE PRECISION NOT NULL,
    "carbon_cost" DOUBLE PRECISION NOT NULL,
    "fuel_eu_cost" DOUBLE PRECISION NOT NULL,
    "cargo_cost" DOUBLE PRECISION NOT NULL,
    "fee_cost" DOUBLE PRECISION NOT NULL,
    "co2_tonnes" DOUBLE PRECISION NOT NULL,
    "eca_fuel_tonnes" DOUBLE PRECISION NOT NULL,
    "ets_share" DOUBLE PRECISION NOT NULL,
    "eca_speed_knots" DOUBLE PRECISION,
    "non_eca_speed_knots" DOUBLE PRECISION,
    "departs_at" TIMESTAMPTZ(3),
    "arrives_at" TIMESTAMPTZ(3),

    CONSTRAINT "run_legs_pkey" PRIMARY KEY ("run_id","route_id","number")
);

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

-- CreateTable
CREATE TABLE "sweep_points" (
    "run_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "bunker_price_per_tonne" DOUBLE PRECISION NOT NULL,
    "carbon_price_per_tonne_co2" DOUBLE PRECISION NOT NULL,
    "hire_factor" DOUBLE PRECISION NOT NULL,
    "port_time_factor" DOUBLE PRECISION NOT NULL,
    "status" "plan_status" NOT NULL,
    "total_cost" DOUBLE PRECISION,
    "fuel_cost" DOUBLE PRECISION,
    "operating_cost" DOUBLE PRECISION,
    "carbon_cost" DOUBLE PRECISION,
    "co2_tonnes" DOUBLE PRECISION,
    "gap" DOUBLE PRECISION,
    "average_speed_knots" DOUBLE PRECISION,
    "ships" TEXT[],

    CONSTRAINT "sweep_points_pkey" PRIMARY KEY ("run_id","number")
);

-- CreateTable
CREATE TABLE "sweep_breakpoints" (
    "run_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "bunker_price_per_tonne" DOUBLE PRECISION NOT NULL,
    "carbon_price_per_tonne_co2" DOUBLE PRECISION NOT NULL,
    "hire_factor" DOUBLE PRECISION NOT NULL,
    "port_time_factor" DOUBLE PRECISION NOT NULL,
    "total_cost" DOUBLE PRECISION NOT NULL,
    "ships_in" TEXT[],
    "ships_out" TEXT[],

    CONSTRAINT "sweep_breakpoints_pkey" PRIMARY KEY ("run_id","number")
);

-- CreateIndex
CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

-- CreateIndex
CREATE UNIQUE INDEX "users_oidc_subject_key" ON "users"("oidc_subject");

-- CreateIndex
CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE INDEX "api_keys_user_id_idx" ON "api_keys"("user_id");

-- CreateIndex
CREATE INDEX "fleets_team_id_id_idx" ON "fleets"("team_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "ships_fleet_id_name_key" ON "ships"("fleet_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "noon_reports_fingerprint_key" ON "noon_reports"("fingerprint");

-- CreateIndex
CREATE INDEX "noon_reports_ship_id_id_idx" ON "noon_reports"("ship_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "fuel_curves_ship_id_leg_id_key" ON "fuel_curves"("ship_id", "leg_id");

-- CreateIndex
CREATE UNIQUE INDEX "fuel_curves_own_key" ON "fuel_curves"("ship_id") WHERE (leg_id IS NULL);

-- CreateIndex
CREATE INDEX "routes_team_id_id_idx" ON "routes"("team_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "legs_route_id_number_key" ON "legs"("route_id", "number");

-- CreateIndex
CREATE INDEX "scenarios_team_id_id_idx" ON "scenarios"("team_id", "id");

-- CreateIndex
CREATE INDEX "scenario_routes_route_id_idx" ON "scenario_routes"("route_id");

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
CREATE INDEX "solve_runs_unfinished_idx" ON "solve_runs"("status", "team_id") WHERE (finished_at IS NULL);

-- CreateIndex
CREATE UNIQUE INDEX "solve_runs_adopted_key" ON "solve_runs"("scenario_id") WHERE (adopted);

-- CreateIndex
CREATE UNIQUE INDEX "solve_runs_team_id_idempotency_key_key" ON "solve_runs"("team_id", "idempotency_key");

-- CreateIndex
CREATE INDEX "run_ships_ship_id_run_id_idx" ON "run_ships"("ship_id", "run_id");

-- CreateIndex
CREATE INDEX "audit_entries_team_id_id_idx" ON "audit_entries"("team_id", "id");

-- CreateIndex
CREATE INDEX "audit_entries_record_id_id_idx" ON "audit_entries"("record_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "bi_logins_role_name_key" ON "bi_logins"("role_name");

-- CreateIndex
CREATE INDEX "bi_logins_team_id_idx" ON "bi_logins"("team_id");

-- AddForeignKey
ALTER TABLE "users" ADD CONSTRAINT "users_service_team_id_fkey" FOREIGN KEY ("service_team_id") REFERENCES "teams"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "users" ADD CONSTRAINT "users_default_team_id_fkey" FOREIGN KEY ("default_team_id") REFERENCES "teams"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "fleets" ADD CONSTRAINT "fleets_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ships" ADD CONSTRAINT "ships_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ships" ADD CONSTRAINT "ships_fleet_id_fkey" FOREIGN KEY ("fleet_id") REFERENCES "fleets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "noon_reports" ADD CONSTRAINT "noon_reports_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "fuel_curves" ADD CONSTRAINT "fuel_curves_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "fuel_curves" ADD CONSTRAINT "fuel_curves_leg_id_fkey" FOREIGN KEY ("leg_id") REFERENCES "legs"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routes" ADD CONSTRAINT "routes_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "legs" ADD CONSTRAINT "legs_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_fleet_id_fkey" FOREIGN KEY ("fleet_id") REFERENCES "fleets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_routes" ADD CONSTRAINT "scenario_routes_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_routes" ADD CONSTRAINT "scenario_routes_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_exclusions" ADD CONSTRAINT "scenario_exclusions_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_exclusions" ADD CONSTRAINT "scenario_exclusions_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_rules" ADD CONSTRAINT "scenario_rules_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_rules" ADD CONSTRAINT "scenario_rules_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_rules" ADD CONSTRAINT "scenario_rules_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_inputs" ADD CONSTRAINT "run_inputs_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "solve_runs" ADD CONSTRAINT "solve_runs_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "solve_runs" ADD CONSTRAINT "solve_runs_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "solve_runs" ADD CONSTRAINT "solve_runs_created_by_id_fkey" FOREIGN KEY ("created_by_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "solve_runs" ADD CONSTRAINT "solve_runs_team_id_input_hash_fkey" FOREIGN KEY ("team_id", "input_hash") REFERENCES "run_inputs"("team_id", "hash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_plans" ADD CONSTRAINT "run_plans_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "solve_runs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_routes" ADD CONSTRAINT "run_routes_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "solve_runs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_routes" ADD CONSTRAINT "run_routes_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_ships" ADD CONSTRAINT "run_ships_run_id_route_id_fkey" FOREIGN KEY ("run_id", "route_id") REFERENCES "run_routes"("run_id", "route_id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_ships" ADD CONSTRAINT "run_ships_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_legs" ADD CONSTRAINT "run_legs_run_id_route_id_fkey" FOREIGN KEY ("run_id", "route_id") REFERENCES "run_routes"("run_id", "route_id") ON DELETE RESTRICT ON UPDATE CASCADE;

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

-- AddForeignKey
ALTER TABLE "sweep_points" ADD CONSTRAINT "sweep_points_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "solve_runs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sweep_breakpoints" ADD CONSTRAINT "sweep_breakpoints_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "solve_runs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

INSERT INTO installations (id) VALUES (gen_random_uuid());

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

-- A BI login sees its own team. Whoever may read the tables anyway sees every team.
CREATE VIEW bi_visible_teams AS
SELECT team_id AS id FROM bi_logins WHERE role_name = session_user AND revoked_at IS NULL
UNION
SELECT id FROM teams
WHERE has_table_privilege(session_user, 'solve_runs'::regclass, 'SELECT')
  AND NOT EXISTS (SELECT FROM bi_logins WHERE role_name = session_user);

CREATE SCHEMA bi;

-- Near the limit, a team's requests take turns until they commit, so that none slips past it.
CREATE FUNCTION has_room_for_run(team uuid, most int) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT count(*) FROM solve_runs WHERE finished_at IS NULL AND status = 'QUEUED' AND team_id = team) < most - 500 THEN
    RETURN true;
  END IF;
  PERFORM FROM teams WHERE id = team FOR NO KEY UPDATE;
  RETURN (SELECT count(*) FROM solve_runs WHERE finished_at IS NULL AND status = 'QUEUED' AND team_id = team) < most;
END $$;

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
       (run.total_cost - run.lower_bound) / greatest(1, abs(run.total_cost)) AS gap_fraction,
       totals.ship_count,
       totals.sea_fuel_tonnes,
       totals.idle_fuel_tonnes,
       run.solve_ms,
       totals.carbon_cost,
       totals.fuel_eu_cost,
       totals.cargo_cost,
       totals.fee_cost,
       totals.co2_tonnes,
       totals.eca_fuel_tonnes,
       run.undeployed_cost,
       run.fuel_eu_penalty_euros,
       run.fuel_eu_intensity AS fuel_eu_intensity_grams_per_mj,
       run.kind::text AS run_kind
FROM solve_runs run
JOIN users author ON author.id = run.created_by_id
LEFT JOIN LATERAL (
  SELECT sum(ship_count)::int AS ship_count,
         sum(sea_fuel_tonnes) AS sea_fuel_tonnes,
         sum(idle_fuel_tonnes) AS idle_fuel_tonnes,
         sum(carbon_cost) AS carbon_cost,
         sum(fuel_eu_cost) AS fuel_eu_cost,
         sum(cargo_cost) AS cargo_cost,
         sum(fee_cost) AS fee_cost,
         sum(co2_tonnes) AS co2_tonnes,
         sum(eca_fuel_tonnes) AS eca_fuel_tonnes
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
COMMENT ON COLUMN bi.runs.total_cost IS 'The sum of the seven other costs, in the scenario''s currency.';
COMMENT ON COLUMN bi.runs.fuel_cost IS 'The cost of sea fuel and idle fuel.';
COMMENT ON COLUMN bi.runs.operating_cost IS 'The weekly cost of the ships that sail.';
COMMENT ON COLUMN bi.runs.lower_bound_cost IS 'No plan costs less.';
COMMENT ON COLUMN bi.runs.gap_fraction IS 'No plan saves more than this share of the cost.';
COMMENT ON COLUMN bi.runs.ship_count IS 'Ships deployed.';
COMMENT ON COLUMN bi.runs.sea_fuel_tonnes IS 'Burnt at sea.';
COMMENT ON COLUMN bi.runs.idle_fuel_tonnes IS 'Burnt at berth and while waiting.';
COMMENT ON COLUMN bi.runs.solve_ms IS 'Milliseconds in the solver.';
COMMENT ON COLUMN bi.runs.carbon_cost IS 'EU ETS allowances.';
COMMENT ON COLUMN bi.runs.fuel_eu_cost IS 'The FuelEU penalty, where it is part of the cost.';
COMMENT ON COLUMN bi.runs.cargo_cost IS 'The time value of the cargo.';
COMMENT ON COLUMN bi.runs.fee_cost IS 'Port and canal fees.';
COMMENT ON COLUMN bi.runs.co2_tonnes IS 'CO2 from the fuel burnt.';
COMMENT ON COLUMN bi.runs.eca_fuel_tonnes IS 'The part of the sea fuel that is ECA fuel.';
COMMENT ON COLUMN bi.runs.undeployed_cost IS 'Lay-up less charter income, of the ships that join no route.';
COMMENT ON COLUMN bi.runs.fuel_eu_penalty_euros IS 'The FuelEU penalty, whether or not it is part of the cost.';
COMMENT ON COLUMN bi.runs.fuel_eu_intensity_grams_per_mj IS 'Of the fuel burnt within FuelEU.';
COMMENT ON COLUMN bi.runs.run_kind IS 'SOLVE, SWEEP, EXPLAIN or PRICE. For every kind, its figures are those of the best plan for the scenario as it stands.';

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
       route.waiting_hours,
       route.carbon_cost,
       route.fuel_eu_cost,
       route.cargo_cost,
       route.fee_cost,
       route.co2_tonnes,
       route.eca_fuel_tonnes,
       route.buffer_hours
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
COMMENT ON COLUMN bi.run_routes.total_cost IS 'The sum of its other costs.';
COMMENT ON COLUMN bi.run_routes.fuel_cost IS 'The cost of sea fuel and idle fuel.';
COMMENT ON COLUMN bi.run_routes.operating_cost IS 'The weekly cost of the ships that sail.';
COMMENT ON COLUMN bi.run_routes.sea_fuel_tonnes IS 'Burnt at sea.';
COMMENT ON COLUMN bi.run_routes.idle_fuel_tonnes IS 'Burnt at berth and while waiting.';
COMMENT ON COLUMN bi.run_routes.sailing_hours IS 'At sea on one round trip.';
COMMENT ON COLUMN bi.run_routes.berth_hours IS 'In port on one round trip.';
COMMENT ON COLUMN bi.run_routes.waiting_hours IS 'Left over on one round trip.';
COMMENT ON COLUMN bi.run_routes.carbon_cost IS 'EU ETS allowances.';
COMMENT ON COLUMN bi.run_routes.fuel_eu_cost IS 'The FuelEU penalty, where it is part of the cost.';
COMMENT ON COLUMN bi.run_routes.cargo_cost IS 'The time value of the cargo.';
COMMENT ON COLUMN bi.run_routes.fee_cost IS 'Port and canal fees.';
COMMENT ON COLUMN bi.run_routes.co2_tonnes IS 'CO2 from the fuel burnt.';
COMMENT ON COLUMN bi.run_routes.eca_fuel_tonnes IS 'The part of the sea fuel that is ECA fuel.';
COMMENT ON COLUMN bi.run_routes.buffer_hours IS 'Kept in reserve on one round trip.';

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
       ship.idle_fuel_tonnes,
       ship.carbon_cost,
       ship.fuel_eu_cost,
       ship.co2_tonnes,
       ship.eca_fuel_tonnes,
       ship.cii_attained AS cii_attained_grams_per_dwt_nm,
       ship.cii_required AS cii_required_grams_per_dwt_nm,
       ship.cii_rating::text AS cii_rating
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
COMMENT ON COLUMN bi.run_ships.total_cost IS 'The sum of its other costs. The route''s cargo cost and fees are not shared out.';
COMMENT ON COLUMN bi.run_ships.fuel_cost IS 'The cost of sea fuel and idle fuel.';
COMMENT ON COLUMN bi.run_ships.operating_cost IS 'The weekly cost of the ships that sail.';
COMMENT ON COLUMN bi.run_ships.sea_fuel_tonnes IS 'Burnt at sea.';
COMMENT ON COLUMN bi.run_ships.idle_fuel_tonnes IS 'Burnt at berth and while waiting.';
COMMENT ON COLUMN bi.run_ships.carbon_cost IS 'EU ETS allowances.';
COMMENT ON COLUMN bi.run_ships.fuel_eu_cost IS 'The FuelEU penalty, where it is part of the cost.';
COMMENT ON COLUMN bi.run_ships.co2_tonnes IS 'CO2 from the fuel burnt.';
COMMENT ON COLUMN bi.run_ships.eca_fuel_tonnes IS 'The part of the sea fuel that is ECA fuel.';
COMMENT ON COLUMN bi.run_ships.cii_attained_grams_per_dwt_nm IS 'Its CO2 per deadweight tonne and mile.';
COMMENT ON COLUMN bi.run_ships.cii_required_grams_per_dwt_nm IS 'The same as required in the scenario''s year.';
COMMENT ON COLUMN bi.run_ships.cii_rating IS 'A to E.';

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
       leg.fuel_cost AS sea_fuel_cost,
       leg.carbon_cost,
       leg.fuel_eu_cost,
       leg.cargo_cost,
       leg.fee_cost,
       leg.co2_tonnes,
       leg.eca_fuel_tonnes,
       leg.eca_speed_knots,
       leg.non_eca_speed_knots,
       leg.ets_share AS ets_share_fraction,
       leg.departs_at AT TIME ZONE 'UTC' AS departs_at_utc,
       leg.arrives_at AT TIME ZONE 'UTC' AS arrives_at_utc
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
COMMENT ON COLUMN bi.run_legs.carbon_cost IS 'EU ETS allowances.';
COMMENT ON COLUMN bi.run_legs.fuel_eu_cost IS 'The FuelEU penalty, where it is part of the cost.';
COMMENT ON COLUMN bi.run_legs.cargo_cost IS 'The time value of the cargo.';
COMMENT ON COLUMN bi.run_legs.fee_cost IS 'Port and canal fees.';
COMMENT ON COLUMN bi.run_legs.co2_tonnes IS 'CO2 from the fuel burnt.';
COMMENT ON COLUMN bi.run_legs.eca_fuel_tonnes IS 'The part of the sea fuel that is ECA fuel.';
COMMENT ON COLUMN bi.run_legs.eca_speed_knots IS 'Inside the emission control area.';
COMMENT ON COLUMN bi.run_legs.non_eca_speed_knots IS 'Outside it.';
COMMENT ON COLUMN bi.run_legs.ets_share_fraction IS 'The share under the EU ETS and FuelEU.';
COMMENT ON COLUMN bi.run_legs.departs_at_utc IS 'On the first round trip, if the route has a schedule.';
COMMENT ON COLUMN bi.run_legs.arrives_at_utc IS 'On the first round trip, if the route has a schedule.';

CREATE VIEW bi.sweep_points WITH (security_barrier) AS
SELECT run.id AS run_id,
       run.team_id,
       run.refresh_key,
       run.created_at AT TIME ZONE 'UTC' AS created_at_utc,
       run.fuel_accounting::text AS fuel_accounting,
       point.number AS point_number,
       point.bunker_price_per_tonne,
       point.carbon_price_per_tonne_co2,
       point.hire_factor,
       point.port_time_factor,
       point.total_cost,
       point.status::text AS plan_status,
       point.fuel_cost,
       point.operating_cost,
       point.carbon_cost,
       point.co2_tonnes,
       point.average_speed_knots,
       point.gap AS gap_fraction,
       nullif(cardinality(point.ships), 0) AS ship_count,
       array_to_string(point.ships, ', ') AS ship_names
FROM solve_runs run
JOIN sweep_points point ON point.run_id = run.id
WHERE run.finished_at IS NOT NULL AND run.team_id IN (SELECT id FROM bi_visible_teams);

COMMENT ON VIEW bi.sweep_points IS 'One row for each point of a sweep.';
COMMENT ON COLUMN bi.sweep_points.run_id IS 'The run.';
COMMENT ON COLUMN bi.sweep_points.team_id IS 'Its team.';
COMMENT ON COLUMN bi.sweep_points.refresh_key IS 'Rises within a team, in commit order, whenever a run ends or its labels change.';
COMMENT ON COLUMN bi.sweep_points.created_at_utc IS 'When the run was queued.';
COMMENT ON COLUMN bi.sweep_points.fuel_accounting IS 'WEEKLY or FULL_ROUND_TRIP: how all fuel and its cost are counted. Never add up across both.';
COMMENT ON COLUMN bi.sweep_points.point_number IS 'Its place in the sweep, from 1.';
COMMENT ON COLUMN bi.sweep_points.bunker_price_per_tonne IS 'In the scenario''s currency.';
COMMENT ON COLUMN bi.sweep_points.carbon_price_per_tonne_co2 IS 'In the scenario''s currency.';
COMMENT ON COLUMN bi.sweep_points.hire_factor IS 'Multiplies every ship''s weekly cost.';
COMMENT ON COLUMN bi.sweep_points.port_time_factor IS 'Multiplies every berth time.';
COMMENT ON COLUMN bi.sweep_points.total_cost IS 'Of the best plan there.';
COMMENT ON COLUMN bi.sweep_points.plan_status IS 'OPTIMAL, FEASIBLE, INFEASIBLE or UNKNOWN.';
COMMENT ON COLUMN bi.sweep_points.fuel_cost IS 'At sea and idle.';
COMMENT ON COLUMN bi.sweep_points.operating_cost IS 'The ships'' weekly costs.';
COMMENT ON COLUMN bi.sweep_points.carbon_cost IS 'EU ETS allowances.';
COMMENT ON COLUMN bi.sweep_points.co2_tonnes IS 'CO2 from the fuel burnt.';
COMMENT ON COLUMN bi.sweep_points.average_speed_knots IS 'Miles over hours at sea.';
COMMENT ON COLUMN bi.sweep_points.gap_fraction IS 'No plan saves more than this share of the cost.';
COMMENT ON COLUMN bi.sweep_points.ship_count IS 'Ships deployed.';
COMMENT ON COLUMN bi.sweep_points.ship_names IS 'Their names.';

CREATE VIEW bi.sweep_breakpoints WITH (security_barrier) AS
SELECT run.id AS run_id,
       run.team_id,
       run.refresh_key,
       run.created_at AT TIME ZONE 'UTC' AS created_at_utc,
       run.fuel_accounting::text AS fuel_accounting,
       breakpoint.number AS breakpoint_number,
       breakpoint.bunker_price_per_tonne,
       breakpoint.carbon_price_per_tonne_co2,
       breakpoint.hire_factor,
       breakpoint.port_time_factor,
       breakpoint.total_cost,
       array_to_string(breakpoint.ships_in, ', ') AS ships_in,
       array_to_string(breakpoint.ships_out, ', ') AS ships_out
FROM solve_runs run
JOIN sweep_breakpoints breakpoint ON breakpoint.run_id = run.id
WHERE run.finished_at IS NOT NULL AND run.team_id IN (SELECT id FROM bi_visible_teams);

COMMENT ON VIEW bi.sweep_breakpoints IS 'One row for each bunker price at which the best ships change.';
COMMENT ON COLUMN bi.sweep_breakpoints.run_id IS 'The run.';
COMMENT ON COLUMN bi.sweep_breakpoints.team_id IS 'Its team.';
COMMENT ON COLUMN bi.sweep_breakpoints.refresh_key IS 'Rises within a team, in commit order, whenever a run ends or its labels change.';
COMMENT ON COLUMN bi.sweep_breakpoints.created_at_utc IS 'When the run was queued.';
COMMENT ON COLUMN bi.sweep_breakpoints.fuel_accounting IS 'WEEKLY or FULL_ROUND_TRIP: how all fuel and its cost are counted. Never add up across both.';
COMMENT ON COLUMN bi.sweep_breakpoints.breakpoint_number IS 'Its place in the sweep, from 1.';
COMMENT ON COLUMN bi.sweep_breakpoints.bunker_price_per_tonne IS 'In the scenario''s currency.';
COMMENT ON COLUMN bi.sweep_breakpoints.carbon_price_per_tonne_co2 IS 'In the scenario''s currency.';
COMMENT ON COLUMN bi.sweep_breakpoints.hire_factor IS 'Multiplies every ship''s weekly cost.';
COMMENT ON COLUMN bi.sweep_breakpoints.port_time_factor IS 'Multiplies every berth time.';
COMMENT ON COLUMN bi.sweep_breakpoints.total_cost IS 'Of the best plan there.';
COMMENT ON COLUMN bi.sweep_breakpoints.ships_in IS 'The ships that join as the price rises past it.';
COMMENT ON COLUMN bi.sweep_breakpoints.ships_out IS 'The ships that leave.';

-- The views decide for themselves whom they show rows to.
GRANT USAGE ON SCHEMA bi TO PUBLIC;
GRANT SELECT ON ALL TABLES IN SCHEMA bi TO PUBLIC;
