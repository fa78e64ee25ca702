// The same findings are told to two readers: one who has the document's fields before them, and one who knows the app.
import { amount, namesText } from "./format.js";
import { moneyText } from "./words/money.js";
import { outsideQuotes, plainText } from "./words/plain-text.js";
import { NO_SERVICE } from "./words/ship-changes.js";

export interface Voice {
  /** Money in a sentence. Tables always have it to the cent. */
  amount(value: number, currency?: string): string;
  /** A sentence that may speak of routes and name fields. */
  sentence(text: string): string;
  /** One of our own headings or labels, and never a user's name. */
  term(text: string): string;
  names(names: readonly string[]): string;
  /** Several statements in one cell. */
  lines(lines: readonly string[]): string;
}

/** For the terminal, and for the workbook but for its warnings. */
export const DOCUMENT_VOICE: Voice = {
  amount,
  sentence: (text) => text,
  term: (text) => text,
  names: namesText,
  lines: (lines) => lines.join("; "),
};

const APP_TERMS = new Map(
  Object.entries({
    Route: "Service",
    Routes: "Services",
    "no route": NO_SERVICE,
    "Ships left out": "Ships that the plan leaves unused",
    "Fuel cost": "Bunkers",
    "Weekly cost": "Hire",
    "CO2 t": "CO₂ t",
    "Balance t CO2e": "Balance t CO₂e",
    "FuelEU balance t CO2e": "FuelEU balance t CO₂e",
  }),
);

/** For HTML reports. */
export const APP_VOICE: Voice = {
  amount: (value, currency) => moneyText(value, currency),
  sentence: (text) => outsideQuotes(plainText(text), (part) => part.replace(/(?<=\b(t|of) )CO2/g, "CO₂")),
  term: (text) => APP_TERMS.get(text) ?? text,
  names: (names) => names.join(", "),
  lines: (lines) => lines.join("\n"),
};
