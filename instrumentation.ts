export async function register(): Promise<void> {
  // In development, Next.js's own output is the easier to read.
  if (process.env.NEXT_RUNTIME === 'nodejs' && process.env.NODE_ENV === 'production') {
    (await import('@/lib/server/logging')).startLogging();
    (await import('@/lib/server/heap')).limitHeapGrowth();
  }
}
