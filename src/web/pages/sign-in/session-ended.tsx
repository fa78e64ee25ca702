import { useEffect, useRef, type ReactElement } from "react";
import type { Session } from "../../api/session.js";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Notice } from "../../ui/notice.js";
import { Doorway } from "./doorway.js";
import { KeyForm } from "./key-form.js";
import { useSignIn } from "./use-sign-in.js";

/** Stands in for a page whose session has ended. Company sign-in would lose that page, so it gets a tab of its own. */
export function SessionEnded({ session }: { session: Session }): ReactElement {
  const signingIn = useSignIn();
  const notice = useRef<HTMLDivElement>(null);
  // Not the key's field: the user may be in the middle of typing something else.
  useEffect(() => notice.current!.focus(), []);
  const company = (
    <>
      <Button
        variant="primary"
        onClick={() => window.open(paths.companySignIn(paths.signedInAgain), "_blank", "noopener")}
      >
        Company sign-in
      </Button>
      <p className="quiet">It opens in a new tab. Leave this one open.</p>
    </>
  );
  return (
    <Doorway title="Sign in">
      <div ref={notice} className="doorway-notice" tabIndex={-1}>
        <Notice title="Your session has ended">
          Sign in again to get your page back, with anything that you had not saved. That is lost if you close or reload
          this tab, or if someone else signs in.
        </Notice>
      </div>
      <KeyForm signingIn={signingIn} company={session.companySignIn && company} />
    </Doorway>
  );
}
