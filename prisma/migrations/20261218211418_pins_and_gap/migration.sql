-- AlterTable
ALTER TABLE "solve_runs" ADD COLUMN     "gap" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "scenario_rules" (
    "scenario_id" UUID NOT NULL,
    "ship_id" UUID NOT NULL,
    "route_id" UUID NOT NULL,
    "pinned" BOOLEAN NOT NULL,

    CONSTRAINT "scenario_rules_pkey" PRIMARY KEY ("scenario_id","ship_id","route_id")
);

-- AddForeignKey
ALTER TABLE "scenario_rules" ADD CONSTRAINT "scenario_rules_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_rules" ADD CONSTRAINT "scenario_rules_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_rules" ADD CONSTRAINT "scenario_rules_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
