import { useState, type ReactElement } from "react";
import { Button } from "../../ui/button.js";
import { TextField } from "../../ui/field.js";
import { Form } from "../../ui/form.js";
import type { SigningIn } from "./use-sign-in.js";

interface KeyFormProps {
  signingIn: SigningIn;
  /** The link to company sign-in, if the server has it. */
  company: ReactElement | false;
}

export function KeyForm({ signingIn: { run, isBusy, problems }, company }: KeyFormProps): ReactElement {
  const [key, setKey] = useState("");
  return (
    <>
      {company}
      {company && <p className="doorway-or quiet">or</p>}
      <Form problems={problems} onSubmit={() => run({ key: key.trim() })}>
        <TextField
          label="Key"
          name="key"
          type="password"
          autoComplete="current-password"
          hint="No key? Ask your team's owner for an invitation."
          required
          value={key}
          onChange={setKey}
        />
        <Button type="submit" variant={company ? "plain" : "primary"} isBusy={isBusy}>
          Sign in
        </Button>
      </Form>
    </>
  );
}
