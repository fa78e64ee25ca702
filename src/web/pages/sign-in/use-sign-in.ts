import { useCallback, useState } from "react";
import type { Problem } from "../../api/problems.js";
import { signIn, type Credential } from "../../api/session.js";

export interface SigningIn {
  /** Null if it was refused. */
  run: (credential: Credential) => Promise<{ key?: string } | null>;
  isBusy: boolean;
  problems: Problem[];
}

/** A refused key is a problem of its field. A refused link or invitation has none. */
export function useSignIn(): SigningIn {
  const [isBusy, setIsBusy] = useState(false);
  const [problems, setProblems] = useState<Problem[]>([]);
  const run = useCallback(async (credential: Credential) => {
    setIsBusy(true);
    try {
      return await signIn(credential);
    } catch (error) {
      setProblems([{ path: "key" in credential ? "key" : "", code: "FAILED", message: (error as Error).message }]);
      return null;
    } finally {
      setIsBusy(false);
    }
  }, []);
  return { run, isBusy, problems };
}
