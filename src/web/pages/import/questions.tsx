import { useState, type ReactElement } from "react";
import type { ImportReadingFragment as Reading, ReadOptionsInput } from "../../../generated/web/graphql.js";
import { plainWords } from "../../format/reader-words.js";
import { Badge } from "../../ui/badge.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { Form } from "../../ui/form.js";
import type { Answer } from "./answers.js";
import { fieldWords, readerWords } from "./words.js";

type Question = Reading["questions"][number];

const OFFERED_AT_ONCE = 5;

interface OwnAnswer {
  label: string;
  optionsOf: (field: string, text: string) => ReadOptionsInput;
}

/** The topics on which a planner can say more than the reader offers. */
const OWN_ANSWERS: Partial<Record<Question["topic"], OwnAnswer>> = {
  COLUMN: { label: "Header or letter of its column", optionsOf: (field, header) => ({ columns: [{ field, header }] }) },
  UNIT: { label: "Another unit", optionsOf: (field, unit) => ({ units: [{ field, unit }] }) },
  VALUE: { label: "Value for the rows without one", optionsOf: (field, value) => ({ values: [{ field, value }] }) },
};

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
            {question.field && OWN_ANSWERS[question.topic] && (
              <Own field={question.field} own={OWN_ANSWERS[question.topic]!} onAnswer={onAnswer} />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The likeliest come first, and the rest are folded away. */
function Answers({ question, onAnswer }: { question: Question; onAnswer: (answer: Answer) => void }): ReactElement {
  const { field, place, answers } = question;
  if (answers.length === 0)
    return <p className="quiet">Correct the file and drop it in again, or drop in the table that it lacks.</p>;
  const subject = field ? fieldWords(field) : place;
  const buttons = answers.map(({ label, options, assumed }, k) => (
    <Button key={k} onClick={() => onAnswer({ label: `${subject}: ${plainWords(label)}`, options })}>
      {readerWords(label)}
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

function Own({
  field,
  own,
  onAnswer,
}: {
  field: string;
  own: OwnAnswer;
  onAnswer: (answer: Answer) => void;
}): ReactElement {
  const [text, setText] = useState("");
  return (
    <Form onSubmit={() => onAnswer({ label: `${fieldWords(field)}: ${text}`, options: own.optionsOf(field, text) })}>
      <div className="import-inline">
        <TextField label={own.label} name="answer" required value={text} onChange={setText} />
        <Button type="submit">Answer</Button>
      </div>
    </Form>
  );
}
