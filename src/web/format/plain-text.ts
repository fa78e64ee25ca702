/** A sentence of the server's, as the page would say it. */
export const plainText = (text: string): string => text.replace(/^[a-z](?=[a-z]*\b)/, (first) => first.toUpperCase());
