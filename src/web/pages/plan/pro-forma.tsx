// When a service calls where.
import type { ReactElement } from "react";
import type { TimetableFragment } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { dateText, weekTimeText } from "../../format/time.js";
import { windowsText } from "../../grid/spans.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { Loaded } from "../../ui/loaded.js";
import { Table } from "../../ui/table.js";
import { useInput } from "./use-input.js";

const HOUR_MS = 3_600_000;

type Call = TimetableFragment["calls"][number];

const timeText = ({ hours, local }: Call["departure"]): string =>
  local ? weekTimeText(local) : `Day ${number(hours / 24, 1)}`;

const hoursText = (hours: number | null): string => (hours === null ? "" : `${number(hours, 1)} h`);

/** The day in the port's own time, of the minute that its arrival is rounded to. */
function localDate({ arrival, utcOffsetHours }: Call): string | null {
  if (!arrival.at) return null;
  const local = Date.parse(arrival.at) + utcOffsetHours * HOUR_MS + HOUR_MS / 120;
  return dateText(new Date(local).toISOString().slice(0, 10));
}

export function Calls({ runId, service }: { runId: string; service: TimetableFragment }): ReactElement {
  const { name, calls, legs, departureHourOfWeek } = service;
  const hasClock = departureHourOfWeek !== null;
  const zone = calls.some(({ utcOffsetHours }) => utcOffsetHours !== 0) ? "In local time. " : "In UTC. ";
  const days = `Days count from leaving ${legs[0].from}.`;
  return (
    <Card title="Timetable" note={`${hasClock ? zone : ""}${days} Hours in hand are the delay that a leg can make up.`}>
      <Table
        label="Timetable"
        rows={calls}
        rowKey={({ leg }) => leg}
        columns={[
          { header: "Call", cell: ({ port }) => <strong>{port}</strong> },
          { header: "Arrives", isFigure: true, cell: ({ arrival }) => timeText(arrival) },
          calls.some(({ arrival, berthing }) => berthing.hours > arrival.hours) && {
            header: "Berths",
            isFigure: true,
            cell: ({ berthing }) => timeText(berthing),
          },
          { header: "Leaves", isFigure: true, cell: ({ departure }) => timeText(departure) },
          hasClock && { header: "Day", isFigure: true, cell: ({ arrival }) => number(arrival.hours / 24, 1) },
          calls.some(localDate) && { header: "First arrival", isFigure: true, cell: localDate },
          calls.some(({ window }) => window) && {
            header: "Window",
            isFigure: true,
            cell: ({ window }) => window && windowsText([window]),
          },
          { header: "Stay", isFigure: true, cell: ({ berthHours }) => hoursText(berthHours) },
          { header: "Waiting", isFigure: true, cell: ({ waitingHours }) => hoursText(waitingHours) },
          { header: "In hand", isFigure: true, cell: ({ hoursInHand }) => hoursText(hoursInHand) },
        ]}
      />
      {hasClock && <Week runId={runId} service={service} />}
      <Chart
        define={(charts) => charts.timeDistanceChart(service)}
        description={`One round trip of ${name}. The tables have its figures.`}
      />
    </Card>
  );
}

function Week({ runId, service }: { runId: string; service: TimetableFragment }): ReactElement {
  const input = useInput(runId);
  return (
    <Loaded query={input}>
      {({ routes }) => {
        const route = routes.find(({ name }) => name === service.name)!;
        return (
          <Chart
            define={(charts) => charts.weekChart(route, service)}
            description="Each call's stay within the week. The timetable has its times."
          />
        );
      }}
    </Loaded>
  );
}

export function TransitTimes({ service: { transitTimes } }: { service: TimetableFragment }): ReactElement | null {
  if (transitTimes.length === 0) return null;
  const ports = [...new Set(transitTimes.map(({ from }) => from))];
  const days = new Map(transitTimes.map(({ from, to, hours }) => [`${from}\n${to}`, number(hours / 24, 1)]));
  return (
    <Card title="Transit times" note="In days, from departure to berthing">
      <Table
        label="Transit times"
        rows={ports}
        rowKey={(port) => port}
        columns={[
          { header: "From", cell: (port) => <strong>{port}</strong> },
          ...ports.map((to) => ({
            header: `to ${to}`,
            isFigure: true,
            cell: (from: string) => days.get(`${from}\n${to}`),
          })),
        ]}
      />
    </Card>
  );
}
