// Ways to look into input that has not been checked, passing over whatever has the wrong type.

export type Fields = Record<string, unknown>;

export const fieldsOf = (value: unknown): Fields =>
  typeof value === "object" && value !== null ? (value as Fields) : {};

export const entriesOf = (value: unknown): Fields[] => (Array.isArray(value) ? Array.from(value, fieldsOf) : []);
