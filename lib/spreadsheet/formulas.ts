// A spreadsheet runs a cell that starts with one of these, also after spaces and in their full-width forms. An
// apostrophe in front makes it text. Text that already looks guarded gets one more, so that guarding can be undone.
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
