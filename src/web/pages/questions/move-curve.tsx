import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { MoveCurveAnswerQuery } from "../../../generated/web/graphql.js";
import { maybe, namesText } from "../../../report/format.js";
import { curveHeadline, gapsText, headlinePoint, pointNote, shareText } from "../../../report/move-curve.js";
import { useQuery } from "../../api/use-query.js";
import { periodText } from "../../format/money.js";
import { counted } from "../../format/words.js";
import { MovesTable } from "../../runs/moves-table.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { Loaded } from "../../ui/loaded.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { Money } from "../../ui/money.js";
import { LimitMoves } from "./limit-moves.js";
import { Incomplete, type Answer, type AnswerProps } from "./parts.js";

export const CURVE_POINT = graphql(`
  fragment MoveCurvePoint on MovePoint {
    maxMoves
    status
    totalCost
    lowerBound
    gap
    saving
    shareOfSaving
    moves {
      shipName
      fromName
      toName
    }
  }
`);

const MOVE_CURVE = graphql(`
  query MoveCurveAnswer($id: ID!) {
    run(id: $id) {
      currency
      fuelAccounting
      ...LimitedRun
      moveCurve {
        complete
        points {
          ...MoveCurvePoint
        }
        best {
          ...MoveCurvePoint
        }
      }
    }
  }
`);

type Run = NonNullable<MoveCurveAnswerQuery["run"]>;

export function MoveCurveAnswer({ runId, show }: AnswerProps): ReactElement {
  const query = useQuery(MOVE_CURVE, { id: runId });
  return <Loaded query={query}>{({ run }) => show(run?.moveCurve ? answerOf(run, run.moveCurve) : null)}</Loaded>;
}

function answerOf(run: Run, curve: NonNullable<Run["moveCurve"]>): Answer {
  const { complete, points, best } = curve;
  const { currency } = run;
  const period = periodText(run.fuelAccounting);
  const lead = `${curveHeadline(curve)}.`;
  const chosen = headlinePoint(curve);
  const doubt = best && gapsText(points[0], chosen, best);
  const baseline = points.at(0)?.maxMoves
    ? "the fewest moves that mend today's deployment"
    : "leaving the ships where they are";
  const rows = points.map((point, k) => ({ point, note: pointNote({ point, before: points[k - 1] }) }));
  const cards = (
    <>
      <Card>
        {!complete && <Incomplete>Numbers of moves may be missing, and fewer moves may give as much.</Incomplete>}
        {best && best.shareOfSaving !== null && (
          <p>
            With no limit, the best plan makes {counted(best.moves.length, "move")} and saves{" "}
            <Money value={best.saving} currency={currency} /> {period} on {baseline}.
          </p>
        )}
        {doubt && <p>{doubt}</p>}
        <Chart
          define={(charts) => charts.moveChart(curve, chosen, currency ?? undefined)}
          description={`${lead} The table below has the figures.`}
        />
      </Card>
      {chosen && (
        <Card
          title={chosen.moves.length === 1 ? "The best move" : `The best ${counted(chosen.moves.length, "move")}`}
          actions={<LimitMoves run={run} suggested={chosen.maxMoves} />}
        >
          <MovesTable label="The best moves" moves={chosen.moves} />
        </Card>
      )}
      {rows.length > 0 && (
        <Card title="The best plan for each number of moves">
          <GrowingTable
            label="Saving against moves"
            rows={rows}
            columns={[
              { header: "Moves allowed", cell: ({ point }) => point.maxMoves },
              {
                header: `Saving ${period}`,
                isFigure: true,
                cell: ({ point }) => <Money value={point.saving} currency={currency} />,
              },
              { header: "Share", isFigure: true, cell: ({ point }) => maybe(point.shareOfSaving, shareText) },
              {
                header: "Cost",
                isFigure: true,
                cell: ({ point }) => <Money value={point.totalCost} currency={currency} />,
              },
              {
                header: "Ships that move",
                cell: ({ point }) => (
                  <div className="questions-words">{namesText(point.moves.map(({ shipName }) => shipName))}</div>
                ),
              },
              rows.some(({ note }) => note) && {
                header: "Note",
                cell: ({ note }) => <div className="questions-words">{note}</div>,
              },
            ]}
          />
        </Card>
      )}
    </>
  );
  return { lead, cards };
}
