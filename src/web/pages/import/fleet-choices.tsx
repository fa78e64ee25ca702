import type { ReactElement } from "react";
import { counted } from "../../format/words.js";
import { Checkbox } from "../../ui/field.js";
import { Notice } from "../../ui/notice.js";

/** What an update of a fleet does only when it is told to. */
export interface Choices {
  replacesFits: boolean;
  archivesMissing: boolean;
}

export const CAUTIOUS: Choices = { replacesFits: false, archivesMissing: false };

const NAMED_AT_ONCE = 12;
const AND = new Intl.ListFormat("en-GB");

interface FleetChoicesProps {
  fitted: readonly string[];
  missing: readonly string[];
  choices: Choices;
  onChange: (choices: Choices) => void;
}

export function FleetChoices({ fitted, missing, choices, onChange }: FleetChoicesProps): ReactElement {
  const { replacesFits, archivesMissing } = choices;
  return (
    <>
      {fitted.length > 0 && (
        <Notice
          tone={replacesFits ? "warning" : "info"}
          title={`The curves from noon reports ${replacesFits ? "will be replaced" : "are kept"} for ${counted(fitted.length, "ship")}`}
        >
          <Names names={fitted} />
          <Checkbox
            label="Use the files' consumption and auxiliaries instead"
            checked={replacesFits}
            onChange={(checked) => onChange({ ...choices, replacesFits: checked })}
          />
        </Notice>
      )}
      {missing.length > 0 && (
        <Notice
          tone={archivesMissing ? "warning" : "info"}
          title={`The files lack ${counted(missing.length, "ship")} of this fleet, which ${archivesMissing ? "will be archived" : "plans can still use"}`}
        >
          <Names names={missing} />
          <Checkbox
            label={`This is the whole fleet: archive ${missing.length > 1 ? "these ships" : "this ship"}`}
            checked={archivesMissing}
            onChange={(checked) => onChange({ ...choices, archivesMissing: checked })}
          />
        </Notice>
      )}
    </>
  );
}

function Names({ names }: { names: readonly string[] }): ReactElement {
  const all = <p>{AND.format(names)}</p>;
  if (names.length <= NAMED_AT_ONCE) return all;
  return (
    <details>
      <summary>Their names</summary>
      {all}
    </details>
  );
}
