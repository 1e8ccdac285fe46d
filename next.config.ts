import type { NextConfig } from 'next';

const config: NextConfig = {
  agentRules: false,
  poweredByHeader: false,
  // `gatehouse start` leaves type checking to the editor and CI, which halves its wait.
  typescript: { ignoreBuildErrors: Boolean(process.env.GATEHOUSE_QUICK_BUILD) },
  turbopack: { root: import.meta.dirname },
};

export default config;
