export const DB_URL = ['--db-url <url>', 'a database other than the embedded one'] as const;

export const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];
