-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "team_role" AS ENUM ('OWNER', 'PLANNER', 'VIEWER');

-- CreateEnum
CREATE TYPE "fuel_accounting" AS ENUM ('WEEKLY', 'FULL_ROUND_TRIP');

-- CreateEnum
CREATE TYPE "run_status" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "plan_status" AS ENUM ('OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN');

-- CreateEnum
CREATE TYPE "algorithm" AS ENUM ('AUTO', 'ENUMERATION', 'OUTER_APPROXIMATION');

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

    CONSTRAINT "ships_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "fuel_curves" (
    "id" BIGSERIAL NOT NULL,
    "ship_id" UUID NOT NULL,
    "leg_id" UUID,
    "alpha" DOUBLE PRECISION NOT NULL,
    "beta" DOUBLE PRECISION NOT NULL,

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
    "fleet_sizes" INTEGER,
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
    "solve_ms" DOUBLE PRECISION,

    CONSTRAINT "solve_runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "run_plans" (
    "run_id" UUID NOT NULL,
    "plan" TEXT NOT NULL,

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

    CONSTRAINT "run_legs_pkey" PRIMARY KEY ("run_id","route_id","number")
);

-- CreateIndex
CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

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
CREATE INDEX "solve_runs_team_id_id_idx" ON "solve_runs"("team_id", "id");

-- CreateIndex
CREATE INDEX "solve_runs_scenario_id_id_idx" ON "solve_runs"("scenario_id", "id");

-- CreateIndex
CREATE INDEX "solve_runs_unfinished_idx" ON "solve_runs"("heartbeat_at") WHERE (finished_at IS NULL);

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

INSERT INTO "installations" ("id") VALUES (gen_random_uuid());
