import { skipDurability, Throwaway } from '@/cli/throwaway';

/** What `npm start` starts, on a throwaway database and free ports. */
export default async function globalSetup() {
  const throwaway = await Throwaway.create();
  try {
    const { appUrl, apiUrl, dbUrl, publishableKey } = await throwaway.start(['start']);
    await skipDurability(dbUrl);
    process.env.GATEHOUSE_TEST_STACK = JSON.stringify({ home: throwaway.home, appUrl, apiUrl, dbUrl, publishableKey });
  } catch (error) {
    await throwaway.destroy();
    throw error;
  }
  return () => throwaway.destroy();
}
