import { readInstallation } from '@/cli/backend/installation';
import { skipDurability, Throwaway } from '@/cli/throwaway';

/** A backend with the demo data, on the Data API that the Vitest project names. */
export default async function setup(project) {
  const throwaway = await Throwaway.create({ GATEHOUSE_DATA_API: project.config.provide.dataApi });
  try {
    const { apiUrl, dbUrl, publishableKey } = await throwaway.start(['backend']);
    await skipDurability(dbUrl);
    const { home } = throwaway;
    project.provide('backend', { home, apiUrl, dbUrl, publishableKey, secretKey: readInstallation(home).secretKey });
  } catch (error) {
    await throwaway.destroy();
    throw error;
  }
  return () => throwaway.destroy();
}
