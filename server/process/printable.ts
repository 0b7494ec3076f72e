/** A line for a terminal. A file may come from anyone, and its text must not inject escape codes. */
export const printable = (line: string): string => line.replace(/\p{Cc}/gu, "\uFFFD");
