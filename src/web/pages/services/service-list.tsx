import { useDeferredValue, type ReactElement } from "react";
import { Link } from "wouter";
import type { ServiceRowFragment as Service } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { paths } from "../../paths.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { TextField } from "../../ui/field.js";
import { Table } from "../../ui/table.js";
import { useUrlState } from "../../ui/use-url-state.js";
import "./services.css";

const SEARCHED_FROM_SERVICES = 8;

const milesOf = ({ legs }: Service): number => legs.reduce((sum, leg) => sum + leg.distanceNm, 0);

/** Back to the first port. */
const rotationOf = ({ legs }: Service): string => [...legs, legs[0]].map(({ from }) => from).join(" – ");

export function ServiceList({ services }: { services: readonly Service[] }): ReactElement {
  const [search, setSearch] = useUrlState("find");
  const sought = useDeferredValue(search.trim().toLowerCase());
  const found = services.filter((service) => `${service.name}\n${rotationOf(service)}`.toLowerCase().includes(sought));
  return (
    <div className="stack services-list">
      <Card
        title="Where they call"
        actions={
          (search !== "" || services.length >= SEARCHED_FROM_SERVICES) && (
            <TextField label="Find a service or port" name="find" type="search" value={search} onChange={setSearch} />
          )
        }
      >
        {found.length === 0 ? (
          <Empty title="Nothing matches" />
        ) : (
          <Table
            label="Services"
            rows={found}
            rowKey={({ id }) => id}
            columns={[
              {
                header: "Service",
                sortBy: ({ name }) => name,
                cell: ({ id, name }) => <Link href={paths.service(id)}>{name}</Link>,
              },
              { header: "Rotation", cell: rotationOf },
              { header: "Miles", isFigure: true, sortBy: milesOf, cell: (service) => number(milesOf(service)) },
            ]}
          />
        )}
      </Card>
    </div>
  );
}
