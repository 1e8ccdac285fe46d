import type { NextConfig } from 'next';

const config: NextConfig = {
  agentRules: false,
  poweredByHeader: false,
  // `gatehouse start` leaves type checking to the editor and CI, which halves its wait.
  typescript: { ignoreBuildErrors: Boolean(process.env.GATEHOUSE_QUICK_BUILD) },
  // Room for an attachment of 5 MB.
  experimental: { serverActions: { bodySizeLimit: '6mb' } },
  turbopack: { root: import.meta.dirname },
};

export default config;
