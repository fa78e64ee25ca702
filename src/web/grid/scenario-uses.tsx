// The scenarios that use a fleet or a service: they set its currency, and archiving it stops them.
import { useMemo, type ReactElement } from "react";
import { graphql } from "../../generated/web/gql.js";
import type { ScenarioUsesQuery } from "../../generated/web/graphql.js";
import { namesText } from "../../report/format.js";
import type { Mutation } from "../api/use-mutation.js";
import type { QueryState } from "../api/use-query.js";
import { useWholeList } from "../api/use-whole-list.js";
import { counted } from "../format/words.js";
import { FormDialog } from "../ui/form-dialog.js";
import { Loaded } from "../ui/loaded.js";
import { Notice } from "../ui/notice.js";

const USES = graphql(`
  query ScenarioUses($teamId: ID!, $after: String) {
    list: scenarios(teamId: $teamId, first: 25, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        name
        currency
        fleet {
          id
        }
        routes {
          id
        }
      }
    }
  }
`);

type Use = ScenarioUsesQuery["list"]["nodes"][number];

/** The team's scenarios, but for archived ones, that use any of these fleets or services. */
function useUses(teamId: string, ids: readonly string[]): QueryState<Use[]> {
  const query = useWholeList(USES, teamId);
  const data = query.data?.filter(({ fleet, routes }) => [fleet, ...routes].some(({ id }) => ids.includes(id)));
  return { ...query, data };
}

/** The currencies that the money of a fleet or a service is taken to be in. */
export function useCurrencies(teamId: string, id: string): string[] {
  const codes = useUses(teamId, [id]).data?.flatMap(({ currency }) => currency ?? []);
  const joined = [...new Set(codes)].sort().join();
  return useMemo(() => (joined ? joined.split(",") : []), [joined]);
}

/** For fleets or services that are about to be archived. It shows nothing if no scenario uses them. */
export function InUseWarning({ teamId, ids }: { teamId: string; ids: readonly string[] }): ReactElement {
  const query = useUses(teamId, ids);
  return (
    <div role="status">
      <Loaded query={query}>
        {(uses) =>
          uses.length > 0 && (
            <Notice tone="warning" title={`Archiving stops ${counted(uses.length, "scenario")} from being solved`}>
              {namesText(uses.map(({ name }) => name))} can be solved again once what is archived is restored, or is no
              longer used there.
            </Notice>
          )
        }
      </Loaded>
    </div>
  );
}

interface ArchiveDialogProps {
  noun: "fleet" | "service";
  record: { id: string; team: { id: string } };
  archive: Mutation<{ id: string }, unknown>;
  onClose: () => void;
}

export function ArchiveDialog({ noun, record, archive, onClose }: ArchiveDialogProps): ReactElement {
  function close(): void {
    archive.reset();
    onClose();
  }
  async function save(): Promise<void> {
    if ((await archive.run({ id: record.id })).ok) onClose();
  }
  return (
    <FormDialog title={`Archive this ${noun}`} action="Archive it" mutation={archive} onSubmit={save} onClose={close}>
      <p>It moves to “Archived {noun}s”, for the whole team. Past runs stay, and it can be restored.</p>
      <InUseWarning teamId={record.team.id} ids={[record.id]} />
    </FormDialog>
  );
}
