import { useState, type ReactElement } from "react";
import type { ImportReadingFragment as Reading, ReadOptionsInput } from "../../../generated/web/graphql.js";
import { plainWords } from "../../format/reader-words.js";
import { Badge } from "../../ui/badge.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { Form } from "../../ui/form.js";
import type { Answer } from "./answers.js";
import { fieldWords, readerWords, unitAnswer, unitWords } from "./words.js";

type Question = Reading["questions"][number];

const OFFERED_AT_ONCE = 5;

interface OwnAnswer {
  label: string;
  hint?: string;
  optionsOf: (field: string, text: string) => ReadOptionsInput;
}

/** The topics on which a planner can say more than the reader offers. */
const OWN_ANSWERS: Partial<Record<Question["topic"], OwnAnswer>> = {
  COLUMN: { label: "Header or letter of its column", optionsOf: (field, header) => ({ columns: [{ field, header }] }) },
  UNIT: { label: "Another unit", optionsOf: (field, unit) => ({ units: [{ field, unit }] }) },
  VALUE: { label: "Value for the rows without one", optionsOf: (field, value) => ({ values: [{ field, value }] }) },
};

const SCRUBBER_FUEL: OwnAnswer = {
  label: "The fuel that they burn",
  hint: "A scenario asks for its price. If this import makes one, drop in a table of fuels with that price too.",
  optionsOf: (field, value) => ({ values: [{ field, value }] }),
};

const ownAnswerTo = ({ topic, field }: Question): OwnAnswer | undefined =>
  field === "scrubberFuel" ? SCRUBBER_FUEL : OWN_ANSWERS[topic];

/** How an answer stands in the list of those given. */
function recorded({ topic, field, place }: Question, answer: string): string {
  if (topic === "UNIT" && field) return unitAnswer(field, answer);
  return `${field ? fieldWords(field, topic === "VALUE") : place}: ${answer}`;
}

export function Questions({
  questions,
  onAnswer,
}: {
  questions: Question[];
  onAnswer: (answer: Answer) => void;
}): ReactElement | null {
  if (questions.length === 0) return null;
  return (
    <Card title="Questions about your files">
      <ul className="list">
        {questions.map((question, k) => (
          <li key={k + question.text} className="import-question">
            <p className="quiet">
              {question.blocking ? <Badge tone="bad">Needs an answer</Badge> : <Badge tone="warning">Check this</Badge>}{" "}
              {plainWords(question.place)}
            </p>
            <p>{readerWords(question.text)}</p>
            <Answers question={question} onAnswer={onAnswer} />
            <Own question={question} onAnswer={onAnswer} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The likeliest come first, and the rest are folded away. */
function Answers({ question, onAnswer }: { question: Question; onAnswer: (answer: Answer) => void }): ReactElement {
  const { topic, answers } = question;
  if (answers.length === 0)
    return <p className="quiet">Correct the file and drop it in again, or drop in the table that it lacks.</p>;
  const buttons = answers.map(({ label, options, assumed }, k) => (
    <Button key={k} onClick={() => onAnswer({ label: recorded(question, plainWords(label)), options })}>
      {readerWords(topic === "UNIT" ? unitWords(label) : label)}
      {assumed && " (assumed)"}
    </Button>
  ));
  return (
    <>
      <div className="row">{buttons.slice(0, OFFERED_AT_ONCE)}</div>
      {buttons.length > OFFERED_AT_ONCE && (
        <details>
          <summary>More answers ({buttons.length - OFFERED_AT_ONCE})</summary>
          <div className="row">{buttons.slice(OFFERED_AT_ONCE)}</div>
        </details>
      )}
    </>
  );
}

function Own({ question, onAnswer }: { question: Question; onAnswer: (answer: Answer) => void }): ReactElement | null {
  const [text, setText] = useState("");
  const { field } = question;
  const own = ownAnswerTo(question);
  if (!field || !own) return null;
  return (
    <Form onSubmit={() => onAnswer({ label: recorded(question, text), options: own.optionsOf(field, text) })}>
      <div className="import-inline">
        <TextField label={own.label} name="answer" required value={text} onChange={setText} />
        <Button type="submit">Answer</Button>
      </div>
      {own.hint && <p className="quiet">{own.hint}</p>}
    </Form>
  );
}
