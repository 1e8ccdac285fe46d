export const CURRENCIES = ['USD', 'EUR', 'GBP', 'CAD', 'AUD'];

export function formatMoney(amount: number | null, currency?: string): string {
  return Number(amount).toLocaleString('en', currency ? { style: 'currency', currency } : { minimumFractionDigits: 2 });
}

/** A calendar day, which is the same in every zone. */
export function formatDay(day: string): string {
  return new Date(day).toLocaleDateString('en-GB', {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    timeZone: 'UTC',
  });
}
