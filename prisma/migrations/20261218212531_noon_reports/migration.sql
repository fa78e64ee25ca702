-- CreateEnum
CREATE TYPE "curve_source" AS ENUM ('DESIGN_POINT', 'SPEED_TABLE', 'NOON_REPORTS');

-- AlterTable
ALTER TABLE "fuel_curves" ADD COLUMN     "fitted_max_knots" DOUBLE PRECISION,
ADD COLUMN     "fitted_min_knots" DOUBLE PRECISION,
ADD COLUMN     "source" "curve_source",
ADD COLUMN     "source_detail" TEXT;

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

-- CreateIndex
CREATE UNIQUE INDEX "noon_reports_fingerprint_key" ON "noon_reports"("fingerprint");

-- CreateIndex
CREATE INDEX "noon_reports_ship_id_id_idx" ON "noon_reports"("ship_id", "id");

-- AddForeignKey
ALTER TABLE "noon_reports" ADD CONSTRAINT "noon_reports_ship_id_fkey" FOREIGN KEY ("ship_id") REFERENCES "ships"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
