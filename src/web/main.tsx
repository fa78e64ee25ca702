import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/surfaces.css";
import "./styles/tables.css";
import "./styles/shell.css";
import { createRoot } from "react-dom/client";
import { checkSession } from "./api/session.js";
import { App } from "./shell/app.js";
import { guardPageTurns } from "./ui/use-back-guard.js";

checkSession();
guardPageTurns();
createRoot(document.getElementById("app")!).render(<App />);
