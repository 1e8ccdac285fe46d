import { AppError } from '@/lib/server/errors';

export const MAX_BYTES = 10 * 1024 * 1024;
export const MAX_ROWS = 50_000;
/** How many rows a title and a header may take. */
export const MAX_PREAMBLE = 50;
/** A spreadsheet's own limit, and so the most blank rows that it can save. */
export const LAST_ROW = 1_048_576;

export const TOO_LARGE =
  'An import can be at most 10 MB. Split the file, or leave out the columns that are not needed.';
export const TOO_MANY_ROWS = 'An import can have at most 50,000 rows. Split the file.';

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

/** The rows that are not blank. A text file is one sheet with no name. */
export interface Sheet {
  name?: string;
  rows: Row[];
}

export interface Workbook {
  sheets: Sheet[];
  /** What had to be guessed, for a person to check. */
  notes: string[];
}

export function unreadable(message: string): AppError {
  return new AppError(400, 'unreadable_file', message, 'file');
}

export function overLimit(message: string): AppError {
  return new AppError(400, 'limit_reached', message, 'file');
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnIndex(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
