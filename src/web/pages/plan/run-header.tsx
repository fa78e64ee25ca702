import { useState, type ReactElement, type ReactNode } from "react";
import { paths } from "../../paths.js";
import { RunBadge } from "../../runs/run-badge.js";
import { KIND_NAMES } from "../../runs/run-words.js";
import { Ago } from "../../ui/ago.js";
import { Badge } from "../../ui/badge.js";
import { Button } from "../../ui/button.js";
import { PageHeader } from "../../ui/page-header.js";
import { LabelsDialog } from "./labels.js";
import type { Run } from "./run.js";

interface RunHeaderProps {
  run: Run;
  answer: ReactNode;
  actions?: ReactNode;
  canPlan: boolean;
}

export function RunHeader({ run, answer, actions, canPlan }: RunHeaderProps): ReactElement {
  const { name, kind, scenario, adoption, createdBy, createdAt, tags, notes } = run;
  const [isLabelling, setIsLabelling] = useState(false);
  const inForce = kind === "SOLVE" ? "In force" : `${adoption?.plan === "PRICED" ? "Given" : "Best"} plan in force`;
  return (
    <>
      <PageHeader
        title={name ?? KIND_NAMES[kind]}
        parent={{ label: scenario.name, href: paths.scenario(scenario.id) }}
        answer={answer}
        actions={actions}
      >
        <div className="row">
          <RunBadge run={run} />
          {adoption && <Badge tone="good">{inForce}</Badge>}
          {scenario.archivedAt && <Badge tone="warning">Its scenario is archived</Badge>}
          {tags.map((tag) => (
            <Badge key={tag}>{tag}</Badge>
          ))}
          <span>
            Started by {createdBy.name} <Ago at={createdAt} />
          </span>
          {canPlan && (
            <Button variant="quiet" isSmall onClick={() => setIsLabelling(true)}>
              Name and notes
            </Button>
          )}
        </div>
      </PageHeader>
      {notes && <p className="plan-notes">{notes}</p>}
      {isLabelling && <LabelsDialog run={run} onClose={() => setIsLabelling(false)} />}
    </>
  );
}
