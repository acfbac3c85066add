import type { NextConfig } from "next";

const nextConfig: NextConfig = {
  // Nothing here is served to others.
  poweredByHeader: false,
};

export default nextConfig;
