import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { dateTimeText } from "../../format/time.js";
import { counted } from "../../format/words.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Paging, usePages } from "../../ui/paging.js";
import { told, type Entry } from "./audit-words.js";

const PAGE_SIZE = 25;
/** Of an entry's lines: as many as stand open, and as many as are shown at all. */
const LINES = { open: 3, most: 200 };

const AUDIT_LOG = graphql(`
  query TeamAuditLog($teamId: ID!, $first: Int!, $after: String) {
    auditLog(teamId: $teamId, first: $first, after: $after) {
      totalCount
      nodes {
        id
        at
        action
        recordType
        recordId
        recordName
        actor {
          id
          name
        }
        mentions {
          id
          name
        }
        run {
          name
          kind
          scenario {
            name
          }
        }
        changes {
          field
          from
          to
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function AuditLog(): ReactElement {
  const { team } = useViewer();
  const pages = usePages(PAGE_SIZE);
  const query = useQuery(AUDIT_LOG, { teamId: team.id, ...pages.variables }, { live: "runs" });
  return (
    <Card title="Audit log" note="Who changed what, newest first.">
      <Loaded
        query={query}
        empty={({ auditLog }) => auditLog.totalCount === 0 && <Empty title="Nothing has been changed yet" />}
      >
        {({ auditLog }) => (
          <>
            <ol className="list" aria-label="Audit log">
              {auditLog.nodes.map((entry) => (
                <Logged key={entry.id} entry={entry} />
              ))}
            </ol>
            <Paging pages={pages} list={auditLog} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Logged({ entry }: { entry: Entry }): ReactElement {
  const { did, subject, href, lines } = told(entry);
  const shown = lines.slice(0, LINES.most).map((line, k) => <p key={k}>{line}</p>);
  const isOpen = entry.action === "UPDATE" && lines.length <= LINES.open;
  return (
    <li className="team-entry">
      <p>
        <strong>{entry.actor.name}</strong> {did} {href ? <Link href={href}>{subject}</Link> : subject}
      </p>
      <time className="quiet" dateTime={entry.at}>
        {dateTimeText(entry.at)}
      </time>
      {lines.length > 0 && isOpen && <div className="quiet">{shown}</div>}
      {lines.length > 0 && !isOpen && (
        <details className="quiet">
          <summary>{counted(lines.length, "detail")}</summary>
          {shown}
          {lines.length > LINES.most && <p>And {counted(lines.length - LINES.most, "more change")}.</p>}
        </details>
      )}
    </li>
  );
}
