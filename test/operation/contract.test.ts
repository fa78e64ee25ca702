import { breaks, liveContract, recordedContract } from "../../scripts/contract.mjs";
import { useService } from "../support/service.js";

const service = useService({}, ["--no-worker"]);

test("the schema and the BI views break nothing, and `npm run record-release` has recorded what is new", async () => {
  const live = await liveContract(service.api, service.databaseUrl);
  expect(breaks(recordedContract(), live)).toEqual([]);
  expect(live).toEqual(recordedContract());
});

test("a field that goes, or a column that changes, counts as a break", () => {
  const { schema, views } = recordedContract();
  const changed = {
    schema: schema.replace("  failureReason: String\n", ""),
    views: views.replace("runs 1 run_id uuid", "runs 1 run_id text"),
  };
  expect(breaks({ schema, views }, changed)).toEqual([
    "Run.failureReason was removed.",
    "The BI column runs 1 run_id uuid has changed or gone.",
  ]);
});
