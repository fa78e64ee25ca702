import type { ReactElement } from "react";
import { Link } from "wouter";
import { percent } from "../../../report/format.js";
import { periodText } from "../../format/money.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { RunBadge } from "../../runs/run-badge.js";
import { runTitle } from "../../runs/run-words.js";
import { Ago } from "../../ui/ago.js";
import { Badge } from "../../ui/badge.js";
import { Card } from "../../ui/card.js";
import { Select } from "../../ui/field.js";
import { Money } from "../../ui/money.js";
import { useUrlState } from "../../ui/use-url-state.js";
import type { Comparison } from "./comparison.js";
import { choiceFor, PLAN_WORDS, sideNames, sideOf, type SideKey } from "./sides.js";

const PLANS = [
  { value: PLAN_WORDS.PRICED, label: "The plan that was given" },
  { value: PLAN_WORDS.BEST, label: "The best plan" },
];

export function SideCard({ comparison, side }: { comparison: Comparison; side: SideKey }): ReactElement {
  const [word, setWord] = useUrlState(side);
  const { run, choice, isAdopted, breaches, warnings, word: shownWord } = sideOf(comparison, side);
  const [baseName, otherName] = sideNames(comparison);
  const cost = comparison.totalCost[side];
  const isUnproven = choice === "BEST" && run.planStatus === "FEASIBLE";
  const badges = (
    <>
      {isAdopted && <Badge tone="good">In force</Badge>}
      {run.kind === "PRICE" && run.status === "SUCCEEDED" ? null : <RunBadge run={run} />}
    </>
  );
  return (
    <Card title={side === "base" ? baseName : otherName} actions={badges}>
      <div>
        <Link href={paths.run(run.id) + (shownWord ? `?plan=${shownWord}` : "")}>{runTitle(run)}</Link>
        <p className="quiet">
          {run.createdBy.name} ran <Link href={paths.scenario(run.scenario.id)}>{run.scenario.name}</Link>{" "}
          <Ago at={run.createdAt} />
        </p>
      </div>
      {cost !== null && (
        <p>
          <strong>
            <Money value={cost} currency={run.currency} />
          </strong>{" "}
          {periodText(run.fuelAccounting)}
          {isUnproven && `, proven within ${percent(run.plan!.gap!)} of the best`}
        </p>
      )}
      {run.kind === "PRICE" && (
        <Select
          label={side === "base" ? "Compare with" : "Plan to compare"}
          name={side}
          value={PLAN_WORDS[choiceFor(run, word)]}
          options={PLANS}
          onChange={setWord}
        />
      )}
      <Folded noun="broken limit" texts={breaches} />
      <Folded noun="warning" texts={warnings} />
    </Card>
  );
}

function Folded({ noun, texts }: { noun: string; texts: string[] }): ReactElement | null {
  if (texts.length === 0) return null;
  return (
    <details>
      <summary>{counted(texts.length, noun)}</summary>
      {texts.map((text, k) => (
        <p key={k}>{text}</p>
      ))}
    </details>
  );
}
