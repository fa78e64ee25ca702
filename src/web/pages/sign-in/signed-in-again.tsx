import { useEffect, type ReactElement } from "react";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Doorway } from "./doorway.js";

/** The end of a company sign-in that another tab is waiting for. A browser may refuse to close it. */
export function SignedInAgain(): ReactElement {
  useEffect(() => window.close(), []);
  return (
    <Doorway title="You are signed in">
      <p>Close this tab, and go on in the one that you were working in.</p>
      <ButtonLink href={paths.home}>Go to Home</ButtonLink>
    </Doorway>
  );
}
