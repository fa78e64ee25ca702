import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { number } from "../../../report/format.js";
import { useQuery } from "../../api/use-query.js";
import { labelOf } from "../../../report/words/field-words.js";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Loaded } from "../../ui/loaded.js";
import { Table } from "../../ui/table.js";
import { valueText } from "./fields.js";
import { fieldOf, subjectOf } from "./overrides.js";

/** The API gives no more than `most`. */
const SHOWN = { first: 25, most: 10_000 };

const DIFFERENCES = graphql(`
  query ScenarioDifferences($id: ID!, $first: Int!) {
    scenario(id: $id) {
      currency
      parent {
        currency
      }
      differenceCount
      differences(first: $first) {
        change
        ship {
          name
        }
        route {
          name
        }
        leg {
          from
          to
        }
        field
        parentValue
        value
      }
    }
  }
`);

export function Differences({ id, parent }: { id: string; parent: { id: string; name: string } }): ReactElement {
  const [first, setFirst] = useState(SHOWN.first);
  const query = useQuery(DIFFERENCES, { id, first });
  const presence = (isThere: boolean): string => (isThere ? "Included" : "Not included");
  return (
    <Card
      title="Differences from its parent"
      note={
        <>
          Branched from <Link href={paths.scenario(parent.id)}>{parent.name}</Link>
        </>
      }
    >
      <Loaded query={query} empty={({ scenario }) => !scenario?.differenceCount && <p className="quiet">None.</p>}>
        {({ scenario }) => {
          const { differences, differenceCount, currency } = scenario!;
          const rows = differences.map((row) => ({
            ...row,
            field: row.field && fieldOf({ ship: row.ship, field: row.field }),
          }));
          const isWhole = first >= Math.min(differenceCount, SHOWN.most);
          return (
            <>
              <Table
                label="Differences"
                rows={rows}
                rowKey={(_, k) => k}
                columns={[
                  {
                    header: "What",
                    cell: (row) => [subjectOf(row), row.field && labelOf(row.field)].filter(Boolean).join(": "),
                  },
                  {
                    header: "Parent",
                    cell: ({ field, parentValue, change }) =>
                      field
                        ? valueText(field, parentValue, scenario!.parent?.currency)
                        : presence(change === "REMOVED"),
                  },
                  {
                    header: "Here",
                    cell: ({ field, value, change }) =>
                      field ? valueText(field, value, currency) : presence(change === "ADDED"),
                  },
                ]}
              />
              {differenceCount > SHOWN.first && (
                <div className="paging">
                  <span className="quiet" role="status">
                    {number(rows.length)} of {number(differenceCount)}
                  </span>
                  <Button
                    isSmall
                    aria-disabled={isWhole}
                    onClick={() => isWhole || setFirst(Math.min(4 * first, SHOWN.most))}
                  >
                    Show more
                  </Button>
                </div>
              )}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
