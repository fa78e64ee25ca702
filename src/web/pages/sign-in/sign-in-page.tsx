import { useEffect, type ReactElement } from "react";
import { Redirect } from "wouter";
import { navigate, useLocationProperty } from "wouter/use-browser-location";
import type { Session } from "../../api/session.js";
import { isFilePath, paths, returnPath } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Notice } from "../../ui/notice.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { Doorway } from "./doorway.js";
import { Invitation } from "./invitation.js";
import { KeyForm } from "./key-form.js";
import { OpenFile } from "./open-file.js";
import { SignedInAgain } from "./signed-in-again.js";
import { useSignIn } from "./use-sign-in.js";

export function SignInPage({ session }: { session: Session }): ReactElement {
  const tokens = new URLSearchParams(useLocationProperty(() => location.hash).slice(1));
  const link = tokens.get("link");
  const invitation = tokens.get("invitation");
  const next = returnPath(useUrlState("next")[0]);
  const [companyError] = useUrlState("error");
  const signingIn = useSignIn();
  const { run } = signingIn;

  useEffect(() => {
    // The link works once, so it is taken out of the address whether or not it did.
    if (link) void run({ link }).then(() => navigate(paths.signIn + location.search, { replace: true }));
  }, [link, run]);

  if (invitation) return <Invitation key={invitation} code={invitation} session={session} />;
  if (link) return <Doorway title="Signing in…">{null}</Doorway>;
  if (session.signedIn && tokens.has("again")) return <SignedInAgain />;
  if (session.signedIn) return isFilePath(next) ? <OpenFile path={next} /> : <Redirect replace to={next} />;
  const company = (
    <ButtonLink toServer variant="primary" href={paths.companySignIn(next)}>
      Company sign-in
    </ButtonLink>
  );
  return (
    <Doorway title="Sign in">
      {companyError && (
        <Notice tone="bad" title="Company sign-in failed">
          {companyError}
        </Notice>
      )}
      <KeyForm signingIn={signingIn} company={session.companySignIn && company} />
    </Doorway>
  );
}
