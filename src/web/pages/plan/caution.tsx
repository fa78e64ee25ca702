import type { ReactElement } from "react";
import { number } from "../../../report/format.js";
import { plainText } from "../../../report/words/plain-text.js";
import { Notice } from "../../ui/notice.js";

const SHOWN = 3;

/** The first few of the server's sentences, and the rest on request. Nothing if there are none. */
export function Caution({ title, texts = [] }: { title: string; texts?: readonly string[] }): ReactElement | null {
  if (texts.length === 0) return null;
  const paragraphs = texts.map((text, k) => <p key={k}>{plainText(text)}</p>);
  return (
    <Notice tone="warning" title={title}>
      {paragraphs.slice(0, SHOWN)}
      {texts.length > SHOWN && (
        <details>
          <summary>{number(texts.length - SHOWN)} more</summary>
          {paragraphs.slice(SHOWN)}
        </details>
      )}
    </Notice>
  );
}
